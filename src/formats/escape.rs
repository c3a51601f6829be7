//! Keeps users' text from being run as a formula when a spreadsheet opens a CSV file.

use std::borrow::Cow;

fn looks_like_formula(text: &str) -> bool {
    let bare = text.trim_start_matches('\'');
    let is_number =
        bare.strip_prefix('-').is_some_and(|rest| super::number::decimal(rest).is_some());
    bare.trim_start_matches(' ').starts_with(['=', '+', '-', '@', '\t', '\r']) && !is_number
}

/// Puts an apostrophe before text that a spreadsheet would take for a formula.
///
/// ```
/// use treecut::formats::{escape_cell, unescape_cell};
///
/// assert_eq!(escape_cell("=1+1"), "'=1+1");
/// assert_eq!(unescape_cell(&escape_cell("'=1+1")), "'=1+1");
/// ```
pub fn escape_cell(text: &str) -> Cow<'_, str> {
    if looks_like_formula(text) { format!("'{text}").into() } else { text.into() }
}

/// Undoes [`escape_cell`].
pub fn unescape_cell(cell: &str) -> &str {
    cell.strip_prefix('\'').filter(|text| looks_like_formula(text)).unwrap_or(cell)
}
