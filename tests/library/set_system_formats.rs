//! OR-Library and PACE hitting set files.

use treecut::formats::{ReadError, ReadOptions, Source, read_set_system};
use treecut::set_cover::SetSystem;

fn read(text: &str) -> Result<SetSystem, ReadError> {
    let source = Source::from_bytes("file", text)?;
    read_set_system(&source, &ReadOptions::default()).map(|loaded| loaded.value)
}

#[test]
fn layout_and_format_do_not_change_the_system() {
    let expected = SetSystem::new(vec![1; 4], [vec![0, 1], vec![2]]).unwrap();
    for text in [
        "p hs 4 2\n1 2\n3\n",
        "\u{feff}My system\r\nc note\r\nP HS 4 2\r\n\r\n 2\t1 2 # twice\r\nc note\r\n3",
        "2 4\n1 1 1 1\n2 1 2\n1 3\n",
        "2 4 1 1 1 1 2 1 2 1 3",
        "2\n4\n1\n1\n1.0\n1\n2\n1\n2\n1\n3\n",
        "2024 data\n# note\n\n 2 4 \n 1 1 1\n\n 1 3 2\n 1 2 1 # twice\n3\n",
    ] {
        assert_eq!(read(text).as_ref(), Ok(&expected), "{text}");
    }
}

#[test]
fn faults_name_their_line_and_cause() {
    for (text, line, cause) in [
        ("", None, "there is no header"),
        ("p edge 2 1\ne 1 2", Some(1), "not the header of a set system"),
        ("p hs 2\n", Some(1), "ends too early"),
        ("p hs 2 2\n1 2\n", Some(1), "promises 2 elements, but the file has 1"),
        ("p hs 2 1\n1 2\n1\n", Some(1), "promises 1 elements, but the file has 2"),
        ("p hs 2 3\n1\n\n2\n", Some(3), "it is in no set"),
        ("p hs 2 1\n1 3\n", Some(2), "there is no set `3`"),
        ("p hs 2 1\n0 1\n", Some(2), "there is no set `0`"),
        ("p hs 99999999 1\n1\n", Some(1), "the elements name at most 1"),
        ("1 99999999\n1 1\n", Some(2), "promises 99999999 costs, but the file has 2"),
        ("1 999999999999\n", Some(1), "more than the limit"),
        ("1 2\n1 -1\n1 1\n", Some(2), "is negative"),
        ("1 2\n1 0.5\n1 1\n", Some(2), "`scale = 10`"),
        ("2 2\n1 1\n1 1\n0\n", Some(4), "element 2 is in no set"),
        ("2 2\n1 1\n1 1\n", Some(3), "promises 2 elements, but the file has 1"),
        ("1 2\n1 1\n2\n1\n", Some(4), "element 1 promises 2 sets, but the file has 1"),
        ("1 2\n1 1\n2\n1 x\n", Some(4), "there is no set `x`"),
        ("1 2\n1 1\n1 1\n1 2\n", Some(4), "`1` follows them"),
        ("0 2\n9223372036854775807 1\n", None, "the costs add up"),
    ] {
        let error = read(text).unwrap_err();
        assert!(error.line() == line && error.to_string().contains(cause), "{text}: {error}");
    }
}

#[test]
fn a_file_that_lacks_only_the_keyword_is_told_so() {
    let source = Source::from_bytes("triples", "4 2\n1 2 3\n2 3 4\n").unwrap();
    let error = read_set_system(&source, &ReadOptions::default()).unwrap_err();
    assert!(error.to_string().contains("write `p hs 4 2`"), "{error}");
}
