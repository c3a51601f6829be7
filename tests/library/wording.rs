//! The library speaks in its own terms, and lets a program put them in its.

use std::path::PathBuf;

use treecut::formats::{ReadOption, ReadOptions, Term};

use crate::named_formats::load;

fn in_brackets(term: &Term) -> String {
    match term {
        Term::Setting(option, value) => format!("[{}: {value}]", option.field()),
        _ => "[term]".into(),
    }
}

#[test]
fn an_error_carries_the_setting_that_settles_it() {
    let error = load("from,to,cost\na,b,0.25", "", &ReadOptions::default()).unwrap_err();
    let scale = ReadOption::Scale;
    let expected = [Term::Option(scale), Term::Setting(scale, "100".into())];
    assert_eq!(Vec::from_iter(error.terms().cloned()), expected);
}

#[test]
fn a_users_text_is_never_taken_for_a_term() {
    let error = load("from,to,cost\na,b,scale = 10", "", &ReadOptions::default()).unwrap_err();
    assert!(error.worded(in_brackets).contains("the capacity `scale = 10` is not a number"));
}

#[test]
fn notes_are_worded_as_they_stand_after_pairs_and_edits() {
    let mut loaded = load("from,to,km\na,b,7", "a,b", &ReadOptions::default()).unwrap();
    loaded.notes[1] = "my own note".into();
    let notes = loaded.worded_notes(in_brackets);
    assert!(notes[0].ends_with("every capacity is 1 ([capacity: km] would use that instead)"));
    assert_eq!(notes[1..], ["my own note"]);
}

/// Whether a line of code has a word such as `--scale`, or a subcommand after `treecut`.
fn speaks_of_the_command(line: &str) -> bool {
    let starts_word = |at: usize| at == 0 || line[..at].ends_with([' ', '`', '"', '(']);
    let has = |prefix: &str| {
        line.match_indices(prefix).any(|(at, _)| {
            starts_word(at)
                && line[at + prefix.len()..].starts_with(|c: char| c.is_ascii_lowercase())
        })
    };
    !line.trim_start().starts_with("//") && (has("--") || has("`treecut "))
}

#[test]
fn no_string_in_the_library_names_a_flag() {
    assert!(speaks_of_the_command(r#"fault("use --scale")"#));
    assert!(speaks_of_the_command(r#""it is for `treecut solve`""#));
    let mut paths = vec![PathBuf::from(env!("CARGO_MANIFEST_DIR")).join("src")];
    let mut found = Vec::new();
    while let Some(path) = paths.pop() {
        if path.is_dir() {
            paths.extend(path.read_dir().unwrap().map(|entry| entry.unwrap().path()));
        } else if path.extension().is_some_and(|extension| extension == "rs") {
            let text = std::fs::read_to_string(&path).unwrap();
            for line in text.lines().filter(|line| speaks_of_the_command(line)) {
                found.push(format!("{}: {}", path.display(), line.trim()));
            }
        }
    }
    assert!(found.is_empty(), "{}", found.join("\n"));
}
