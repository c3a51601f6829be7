//! What release 0.1.0 gave to users stays: its commands, its flags and the files that it wrote.

use std::collections::BTreeMap;
use std::path::Path;

use crate::sandbox::Sandbox;

/// One paragraph for each command. `--flag=` takes a value, and `--flag=a|b` takes these.
const RELEASED_FLAGS: &str = include_str!("released_flags.txt");

const FORMAT_1_DIGESTS: [(&str, u64); 6] = [
    ("instance.mc", 0x8f96361dff2259f2),
    ("results/claims.csv", 0x563ba3008e358505),
    ("results/manifest.json", 0xb8ac4d50fe30e41c),
    ("results/runs.csv", 0xb5a6ab61a1d4262a),
    ("solution.json", 0xb7bacf94f520d1ef),
    ("suite.toml", 0x65d4c3b143f43795),
];

/// 64-bit FNV-1a.
fn digest(bytes: &[u8]) -> u64 {
    bytes.iter().fold(0xcbf2_9ce4_8422_2325, |hash, &byte| {
        (hash ^ u64::from(byte)).wrapping_mul(0x100_0000_01b3)
    })
}

#[test]
fn the_fixtures_of_format_1_are_the_bytes_that_were_released() {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/fixtures/format-1");
    let (mut found, mut waiting) = (BTreeMap::new(), vec![root.clone()]);
    while let Some(path) = waiting.pop() {
        if path.is_dir() {
            waiting.extend(path.read_dir().unwrap().map(|entry| entry.unwrap().path()));
        } else {
            let name = path.strip_prefix(&root).unwrap().display().to_string();
            found.insert(name, digest(&std::fs::read(&path).unwrap()));
        }
    }
    assert_eq!(found, BTreeMap::from(FORMAT_1_DIGESTS.map(|(name, sum)| (name.to_owned(), sum))));
}

/// The parser stops at a flag or a choice that it does not know, and else reaches `--help`.
#[test]
fn every_released_command_flag_and_choice_is_still_accepted() {
    let sandbox = Sandbox::with(&[]);
    sandbox.refuse("solve --no-such-flag --help", "unexpected argument");
    sandbox.refuse("solve --algorithm=no-such-choice --help", "invalid value");
    sandbox.succeed("worker --help");
    for paragraph in RELEASED_FLAGS.split("\n\n") {
        let (command, flags) = paragraph.split_once(':').unwrap();
        sandbox.succeed(&format!("{command} --help"));
        for entry in flags.split_whitespace() {
            match entry.split_once('=') {
                None => _ = sandbox.succeed(&format!("{command} {entry} --help")),
                Some((flag, "")) => {
                    sandbox.refuse(&format!("{command} {flag}"), "a value is required")
                }
                Some((flag, choices)) => {
                    for choice in choices.split('|') {
                        sandbox.succeed(&format!("{command} {flag} {choice} --help"));
                    }
                }
            }
        }
    }
}
