//! JSON as people and other programs write it.

use treecut::Instance;
use treecut::formats::{Source, read_solution_and_ignored_keys, write_solution};

use crate::saved_forms::{ANSWER, CUT_SYSTEM, CUTS, SOLUTION, read};

/// Rewrites each bare number.
fn with_numbers(text: &str, rewrite: fn(&str) -> String) -> String {
    let rewrite_piece = |piece: &str| {
        let word = piece.trim_end_matches([' ', ',', '[', ']', '}']);
        word.parse::<f64>().map_or(piece.to_owned(), |_| rewrite(word) + &piece[word.len()..])
    };
    text.split_inclusive([' ', ',', '[', ']', '}']).map(rewrite_piece).collect()
}

#[test]
fn loose_json_gives_the_strict_result() {
    for (reader, text) in [(SOLUTION, ANSWER), (CUTS, CUT_SYSTEM)] {
        for loose in [
            format!("Here it is:\n```json\n{text}```\nThat is all.\n"),
            text.replace('\n', " // \"a note\", [\n"),
            text.replace('}', ", }").replace("\"]", "\",]"),
            text.replace("\"1\"", "1.0"),
            with_numbers(text, |number| format!("{number}e0")),
            with_numbers(text, |number| format!("\"{number}\"")),
            with_numbers(text, |n| format!("{n}{}0", if n.contains('.') { "" } else { "." })),
        ] {
            assert_ne!(loose, text);
            assert_eq!(read(reader, loose.clone()), Ok(read(reader, text).unwrap()), "{loose}");
        }
    }
}

#[test]
fn names_are_left_as_they_are() {
    let system = read(CUTS, r##"{"edges": [["1.0", "#A, ]\\"], [-1, "// \"B\": "]], "cuts": []}"##);
    assert!(system.unwrap().contains(r##"["1.0", "#A, ]\\", "-1", "// \"B\": "]"##));
}

#[test]
fn faults_name_their_line_and_cause() {
    for (text, message) in [
        (ANSWER.replace("0.5", "NaN"), "line 4: this is not JSON: expected value at `NaN"),
        (ANSWER.replace("0.5", "\"1,5\""), "line 4: `1,5` is not a number"),
        (ANSWER.replace("\"pair\": 1", "\"pair\": 1.5"), "line 3: invalid type: floating point"),
        (ANSWER[..40].to_owned(), "line 2: the JSON ends too early"),
        (ANSWER.repeat(2), "line 6: `{ "),
        (format!("```\n{ANSWER}```\n{ANSWER}"), "follows the JSON object"),
        (format!("{{\n\"notes\": {}", "[".repeat(100)), "line 2: the JSON is nested deeper"),
    ] {
        let error = read(SOLUTION, text.clone()).expect_err(&text);
        assert!(error.contains(message), "{text}: {error}");
    }
}

#[test]
fn a_solutions_remarks_are_read_and_are_never_an_error() {
    use treecut::formats::{Source, read_solution};

    let edge = treecut::Instance::new(2, [(0, 1, 1)], []).unwrap();
    let remarks_in = |fields: &str| {
        let text = format!(r#"{{"multicut": {{"edges": []}}, {fields}}}"#);
        let solution = read_solution(&edge, &Source::from_bytes("a.json", text).unwrap()).unwrap();
        (solution.warm_start(), solution.notes().to_vec())
    };
    let read = remarks_in(r#""warm_start": true, "notes": ["slow"]"#);
    assert_eq!(read, (Some(true), vec!["slow".to_owned()]));
    assert_eq!(remarks_in(r#""warm_start": "maybe", "notes": 7"#), (None, vec![]));
}

#[test]
fn statistics_are_written_as_they_were_read() {
    let instance = Instance::new(2, [(0, 1, 1)], [(0, 1)]).unwrap();
    let row = r#"{"worker": "lp", "work": 1.5, "turns": 7, "gains": 2, "seconds": 0.25}"#;
    let text = format!(r#"{{"flow": {{"routes": []}}, "statistics": [{row}]}}"#);
    let source = Source::from_bytes("a.json", text).unwrap();
    let (solution, ignored) = read_solution_and_ignored_keys(&instance, &source).unwrap();
    assert!(ignored.is_empty(), "{ignored:?}");
    let mut written = Vec::new();
    write_solution(&instance, &solution, &mut written).unwrap();
    assert!(String::from_utf8(written).unwrap().contains(row));
}
