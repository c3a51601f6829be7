//! A table of plain text, which each page escapes in its own way.

use serde::Serialize;

#[derive(Serialize)]
pub(super) struct Table {
    pub title: &'static str,
    pub caption: &'static str,
    pub header: Vec<&'static str>,
    /// How many columns hold words. The rest hold numbers, and align right.
    pub word_columns: usize,
    pub rows: Vec<Vec<String>>,
}
