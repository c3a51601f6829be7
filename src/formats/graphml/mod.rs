//! GraphML.

mod parse;
mod write;

pub(super) use parse::parse;
pub use write::write_graphml;

use super::source::Source;

/// Any XML counts, so that other kinds are refused by name. Below a title, only GraphML does.
pub(super) fn resembles(source: &Source) -> bool {
    let starts =
        |line: &str, tag: &str| line.get(..tag.len()).is_some_and(|s| s.eq_ignore_ascii_case(tag));
    let lines = source.lines().map(|line| line.1).filter(|line| !line.is_empty());
    let is_markup =
        |line: &str| ["<?xml", "<graphml", "<!doctype", "<!--"].iter().any(|tag| starts(line, tag));
    let last_tag = source.text().trim_end().rsplit('<').next().unwrap_or_default();
    last_tag.eq_ignore_ascii_case("/graphml>") && lines.clone().take(20).any(is_markup)
        || lines.take(1).any(is_markup)
}
