//! Splits a table into rows and cells.
//!
//! The `csv` crate takes `a, "b,c"` for three cells and lets an unclosed quote swallow the rest
//! of the file, so it would misread what people type.

use std::borrow::Cow;

use super::fault::Fault;
use super::text::unquote;

/// The separator that stands for any run of spaces and tabs.
pub const SPACES: char = ' ';

#[derive(Clone, Debug, Default)]
pub struct Row<'a> {
    pub line: usize,
    /// Without the spaces around each, and without the empty ones at the end.
    pub cells: Vec<Cow<'a, str>>,
    /// The number of cells, with the empty ones at the end.
    pub width: usize,
    /// A comment's cells are those after its mark.
    pub is_comment: bool,
    /// Whether it starts like a comment but has the shape of a row, as `#1,#2` does.
    pub is_marked: bool,
    /// What is wrong with its quotes. That is no error in a title.
    pub fault: Option<Fault>,
}

impl Row<'_> {
    pub fn cell(&self, column: usize) -> &str {
        self.cells.get(column).map_or("", |cell| cell)
    }

    pub fn filled(&self) -> usize {
        self.cells.iter().filter(|cell| !cell.is_empty()).count()
    }
}

/// The rows that are not blank.
#[derive(Clone)]
pub struct Rows<'a> {
    rest: &'a str,
    line: usize,
    separator: char,
}

impl<'a> Rows<'a> {
    pub fn new(text: &'a str, separator: char) -> Self {
        Self { rest: text, line: 1, separator }
    }

    fn row(&mut self) -> Row<'a> {
        let (start, mut row) = (self.rest, Row { line: self.line, ..Row::default() });
        let (line, below) = start.split_once('\n').unwrap_or((start, ""));
        if matches!(line.trim(), "```" | "```csv" | "```tsv") {
            // A table that was copied from Markdown.
            (self.rest, self.line) = (below, self.line + 1);
            return row;
        }
        let after_mark = ["#", "%", "//"].iter().find_map(|mark| line.trim().strip_prefix(mark));
        if let Some(text) = after_mark {
            row.is_comment = self.separator == SPACES
                || text.starts_with([' ', '#', '%'])
                || !text.trim_end_matches(self.separator).contains(self.separator);
            row.is_marked = !row.is_comment;
        }
        self.rest = match after_mark.filter(|_| row.is_comment) {
            Some(text) => text.trim_start_matches(['#', '%']),
            None => start,
        };
        if let Err(fault) = self.cells(&mut row.cells) {
            (row.cells, row.fault) = (vec![line.trim().into()], Some(fault));
        }
        if row.is_comment || row.fault.is_some() {
            (self.rest, self.line) = (below, row.line);
        }
        self.line += 1;
        row.width = row.cells.len();
        row.cells
            .truncate(row.cells.iter().rposition(|cell| !cell.is_empty()).map_or(0, |i| i + 1));
        row
    }

    /// Reads past the end of the row.
    fn cells(&mut self, cells: &mut Vec<Cow<'a, str>>) -> Result<(), Fault> {
        loop {
            self.skip_padding();
            if self.separator == SPACES && self.rest.starts_with("# ") {
                self.rest = self.rest.trim_start_matches(|c| c != '\n');
            }
            cells.push(if self.rest.starts_with('"') { self.quoted()? } else { self.plain() });
            let mut rest = self.rest.chars();
            let end = rest.next();
            self.rest = rest.as_str();
            if end.is_none_or(|end| end == '\n') {
                return Ok(());
            }
        }
    }

    fn ends_cell(&self, c: char) -> bool {
        c == '\n' || c == self.separator || (self.separator == SPACES && c.is_whitespace())
    }

    fn skip_padding(&mut self) {
        let keeps_tabs = self.separator == '\t';
        let is_padding = |c: char| c.is_whitespace() && c != '\n' && !(keeps_tabs && c == '\t');
        self.rest = self.rest.trim_start_matches(is_padding);
    }

    fn plain(&mut self) -> Cow<'a, str> {
        let length = self.rest.find(|c| self.ends_cell(c)).unwrap_or(self.rest.len());
        let cell;
        (cell, self.rest) = self.rest.split_at(length);
        cell.trim().into()
    }

    fn quoted(&mut self) -> Result<Cow<'a, str>, Fault> {
        let fault = |cause| {
            Fault::new(cause, "put the whole cell in quotes, and double each quote inside it")
        };
        let (cell, rest) =
            unquote(self.rest, '"').ok_or_else(|| fault("a quote is never closed"))?;
        self.rest = rest;
        self.line += cell.matches('\n').count();
        if self.separator != SPACES {
            self.skip_padding();
        }
        if self.rest.starts_with(|c| !self.ends_cell(c)) {
            return Err(fault("there is text after a closing quote"));
        }
        Ok(match cell {
            Cow::Borrowed(cell) => cell.trim().into(),
            Cow::Owned(cell) => cell.trim().to_owned().into(),
        })
    }
}

impl<'a> Iterator for Rows<'a> {
    type Item = Row<'a>;

    fn next(&mut self) -> Option<Row<'a>> {
        std::iter::from_fn(|| (!self.rest.is_empty()).then(|| self.row()))
            .find(|row| !row.cells.is_empty())
    }
}
