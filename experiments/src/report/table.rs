//! A table of plain text, which each page escapes in its own way.

use serde::Serialize;

use super::text::printable;

#[derive(Default, Serialize)]
pub(super) struct Table {
    /// For its file and its label in a paper.
    pub name: &'static str,
    pub title: &'static str,
    pub caption: &'static str,
    pub header: Vec<&'static str>,
    /// How many columns hold words. The rest hold numbers, and align right.
    pub word_columns: usize,
    pub rows: Vec<Vec<String>>,
}

impl Table {
    /// Its header and rows, with spaces between the columns.
    pub fn aligned(&self) -> String {
        let header = Vec::from_iter(self.header.iter().map(|&name| name.to_owned()));
        let lines = || [&header].into_iter().chain(&self.rows);
        let width = |column: usize| lines().map(|line| line[column].chars().count()).max();
        let widths = Vec::from_iter((0..header.len()).filter_map(width));
        let pad = |(column, cell): (usize, &String)| {
            let (cell, width) = (printable(cell), widths[column]);
            if column < self.word_columns {
                format!("{cell:<width$}")
            } else {
                format!("{cell:>width$}")
            }
        };
        let join = |line: &Vec<String>| Vec::from_iter(line.iter().enumerate().map(pad)).join("  ");
        lines().map(|line| join(line) + "\n").collect()
    }
}
