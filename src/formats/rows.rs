//! Splits a table into rows and cells.
//!
//! The `csv` crate takes `a, "b,c"` for three cells and lets an unclosed quote swallow the rest
//! of the file, so it would misread what people type.

use std::borrow::Cow;

use super::cell::FAILED_FORMULAS;
use super::fault::Fault;
use super::text::unquote;

/// The separator that stands for any run of spaces and tabs.
pub const SPACES: char = ' ';

#[derive(Clone, Debug, Default)]
pub struct Row<'a> {
    pub line: usize,
    /// Its first line, without the spaces around it.
    pub text: &'a str,
    /// Without the spaces around each, and without the empty ones at the end.
    pub cells: Vec<Cow<'a, str>>,
    /// The number of cells, with the empty ones at the end.
    pub width: usize,
    /// A comment's cells are those after its mark.
    pub is_comment: bool,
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

    /// The rows from this line on.
    pub fn from_line(text: &'a str, separator: char, line: usize) -> Self {
        let above: usize = text.split_inclusive('\n').take(line - 1).map(str::len).sum();
        Self { rest: &text[above..], line, separator }
    }

    /// Puts the next row in `row`, whose memory it reuses, and says whether there was one.
    pub fn advance(&mut self, row: &mut Row<'a>) -> bool {
        while !self.rest.is_empty() {
            self.read_row(row);
            if !row.cells.is_empty() {
                return true;
            }
        }
        false
    }

    fn read_row(&mut self, row: &mut Row<'a>) {
        let (line, below) = self.rest.split_once('\n').unwrap_or((self.rest, ""));
        row.line = self.line;
        row.text = line.trim();
        row.cells.clear();
        let is_markdown_fence = matches!(row.text, "```" | "```csv" | "```tsv");
        let comment = self.comment_in(row.text);
        row.is_comment = comment.is_some();
        if let Some(comment) = comment {
            self.rest = comment;
        }
        row.fault = if is_markdown_fence { None } else { self.cells(&mut row.cells).err() };
        if row.fault.is_some() {
            row.cells = vec![row.text.into()];
        }
        if is_markdown_fence || row.is_comment || row.fault.is_some() {
            // These end with their line, whatever quotes they have.
            (self.rest, self.line) = (below, row.line);
        }
        self.line += 1;
        row.width = row.cells.len();
        while row.cells.last().is_some_and(|cell| cell.is_empty()) {
            row.cells.pop();
        }
    }

    /// The text of a comment. A line with a mark and the shape of a row, such as `#1,#2`, is none.
    fn comment_in(&self, line: &'a str) -> Option<&'a str> {
        let text = after_comment_mark(line)?;
        let is_comment = self.separator == SPACES
            || text.starts_with([' ', '#', '%'])
            || !text.trim_end_matches(self.separator).contains(self.separator);
        is_comment.then(|| text.trim_start_matches(['#', '%']))
    }

    /// Reads past the end of the row.
    fn cells(&mut self, cells: &mut Vec<Cow<'a, str>>) -> Result<(), Fault> {
        loop {
            self.skip_padding();
            if self.separator == SPACES && self.rest.starts_with("# ") {
                self.rest = self.rest.trim_start_matches(|c| c != '\n');
            }
            // The first two cells are most often the ends. Later ones may hold any text.
            let may_be_free_text = cells.len() >= 2;
            cells.push(match self.rest.as_bytes() {
                [b'"', ..] => self.quoted(may_be_free_text)?,
                [b'{', b'\'' | b'"', ..] if may_be_free_text && self.ends_in_a_brace() => {
                    self.attributes()
                }
                [b'(', ..] => self.tuple().unwrap_or_else(|| self.plain()),
                _ => self.plain(),
            });
            let mut rest = self.rest.chars();
            let end = rest.next();
            self.rest = rest.as_str();
            if end.is_none_or(|end| end == '\n') {
                return Ok(());
            }
        }
    }

    /// NetworkX ends a row with a dictionary, such as `{'weight': 4}`, which has spaces in it.
    fn attributes(&mut self) -> Cow<'a, str> {
        let cell;
        (cell, self.rest) = self.rest.split_at(self.rest.find('\n').unwrap_or(self.rest.len()));
        cell.trim().into()
    }

    fn ends_in_a_brace(&self) -> bool {
        let line = self.rest.lines().next().unwrap_or_default();
        self.separator == SPACES || line.trim_end().ends_with('}')
    }

    /// NetworkX writes a node such as `(0, 1)` with no quotes around it.
    fn tuple(&mut self) -> Option<Cow<'a, str>> {
        let (cell, rest) = self.rest.split_at(tuple_length(self.rest)?);
        rest.chars().next().is_none_or(|c| self.ends_cell(c)).then(|| {
            self.rest = rest;
            cell.into()
        })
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

    fn quoted(&mut self, may_be_free_text: bool) -> Result<Cow<'a, str>, Fault> {
        let fault = |cause| {
            Fault::new(cause, "put the whole cell in quotes, and double each quote inside it")
        };
        let (cell, rest) =
            unquote(self.rest, '"').ok_or_else(|| fault("a quote is never closed"))?;
        let start = std::mem::replace(&mut self.rest, rest);
        self.line += cell.matches('\n').count();
        if self.separator != SPACES {
            self.skip_padding();
        }
        if self.rest.starts_with(|c| !self.ends_cell(c)) {
            if !may_be_free_text || cell.contains('\n') {
                return Err(fault("there is text after a closing quote"));
            }
            // In `"Oslo" by night`, the quotes are part of the text.
            self.plain();
            return Ok(start[..start.len() - self.rest.len()].trim().into());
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
        let mut row = Row::default();
        self.advance(&mut row).then_some(row)
    }
}

/// What follows the `#`, `%` or `//` that starts a line.
pub fn after_comment_mark(line: &str) -> Option<&str> {
    let text = line.strip_prefix(['#', '%']).or_else(|| line.strip_prefix("//"))?;
    let is_value = FAILED_FORMULAS.iter().any(|value| line.starts_with(value));
    (!is_value).then_some(text)
}

/// The length of the tuple that `text` starts with, as Python prints one.
pub fn tuple_length(text: &str) -> Option<usize> {
    /// Keeps a row with many open parentheses from taking quadratic time.
    const LONGEST: usize = 1000;
    let mut depth = 0;
    for (place, byte) in text.bytes().enumerate().take(LONGEST) {
        depth += i32::from(byte == b'(') - i32::from(byte == b')');
        if depth <= 0 || byte == b'\n' {
            return (depth == 0 && byte == b')' && text[..place].contains(", "))
                .then_some(place + 1);
        }
    }
    None
}
