//! A file with two plausible readings gets a warning or an error, and an option settles it.

use treecut::formats::{Doubt, HasHeader, InstanceFormat, ReadOptions, Source, read_instance};

use crate::named_formats::{expect, load, options};

fn doubts(edges: &str, pairs: &str, options: &ReadOptions) -> Vec<Doubt> {
    load(edges, pairs, options).expect(edges).warnings.iter().map(|it| it.doubt()).collect()
}

#[test]
fn a_doubtful_first_row_is_kept_with_a_warning_until_an_option_settles_it() {
    let [yes, no] = [HasHeader::Yes, HasHeader::No].map(|it| options(|o| o.header = Some(it)));
    for (text, without_it) in [
        ("0,1\n1,2\n2,3", "[1-2:1 2-3:1]"),
        ("0,1,2\n5,6,7", "[5-6:7]"),
        ("Von,Nach\na,b", "[a-b:1]"),
        ("4 2\n1 2\n2 3", "[1-2:1 2-3:1]"),
    ] {
        assert_eq!(doubts(text, "", &ReadOptions::default()), [Doubt::Header], "{text}");
        expect(text, "", &ReadOptions::default(), "`header = yes` to skip it");
        expect(text, "", &yes, without_it);
        assert_eq!([doubts(text, "", &yes), doubts(text, "", &no)], [[], []], "{text}");
    }
    for text in ["0 1\n1 2", "0,1\n0,2\n1,3", "a,b\nb,c"] {
        assert_eq!(doubts(text, "", &ReadOptions::default()), [], "{text}");
    }
}

#[test]
fn the_headings_of_pandas_above_pairs_are_doubted() {
    let (path, pairs) = ("0 1\n1 2\n2 3", "0,1\n2,3");
    expect(path, pairs, &ReadOptions::default(), "`pair_header = yes` to skip it");
    expect(path, pairs, &options(|o| o.pair_header = Some(HasHeader::Yes)), ":1 2>3]");
    assert_eq!(doubts(path, pairs, &options(|o| o.pair_header = Some(HasHeader::No))), []);
}

#[test]
fn a_line_that_counts_the_rest_is_refused() {
    for text in [
        "4 4 3\n1 2 1\n2 3 1\n3 4 1",
        "4 3\n1 2\n2 3\n3 4",
        "4\n1 2\n2 3\n3 4",
        "4 3\n1 2 1\n2 3 1\n3 4 1",
    ] {
        expect(text, "", &ReadOptions::default(), "error: tree, line 1: this line may be an edge");
        expect(text, "", &options(|o| o.header = Some(HasHeader::Yes)), "[1-2:1 2-3:1 3-4:1]");
    }
}

#[test]
fn other_doubts_have_their_kinds() {
    for (text, doubt) in [
        ("from to\n1 5 6\n2 6 7", Doubt::Columns),
        ("1 binds 2\n2 binds 3", Doubt::Format),
        ("a b 5\nb a 6", Doubt::Directions),
        ("a b\nb a\nb c", Doubt::Directions),
        ("0 2 3\n2 0 4\n3 4 0", Doubt::Format),
    ] {
        assert!(doubts(text, "", &ReadOptions::default()).contains(&doubt), "{text}");
    }
}

#[test]
fn an_extension_counts_against_a_table_with_no_header() {
    let read = |name, text, options: &ReadOptions| {
        read_instance(&Source::from_bytes(name, text).unwrap(), options)
    };
    let (plain, as_table) =
        (ReadOptions::default(), options(|o| o.format = Some(InstanceFormat::Csv)));
    assert!(read("g.sif", "1 binds 2", &plain).unwrap_err().to_string().contains("SIF"));
    assert_eq!(read("g.gml", "1 2", &plain).unwrap().warnings[0].doubt(), Doubt::Format);
    assert!(read("g.gml", "1 2", &as_table).unwrap().warnings.is_empty());
    assert!(read("g.sif", "from to\n1 2", &plain).unwrap().warnings.is_empty());
}
