//! The rows below a table's header, and what each says.

use super::header::Content;
use super::layout::Table;
use super::numbered::{is_dimacs_comment, is_remark};
use crate::formats::cell::Missing;
use crate::formats::error::ReadError;
use crate::formats::escape::unescape_cell;
use crate::formats::fault::Fault;
use crate::formats::rows::{Row, Rows, after_comment_mark};
use crate::formats::text::{is_digits, quote};

/// What a row of an edge table gives.
pub enum Entry<'r> {
    Edge([&'r str; 2]),
    /// A root, or a vertex with no edge.
    Vertex(&'r str),
    /// Files that were joined repeat their header, and both ends may be missing.
    Nothing,
}

impl<'a> Table<'a> {
    /// The rows below the header, without comments.
    pub fn rows(&self) -> impl Iterator<Item = Row<'a>> {
        self.rows_and_comments().filter(|row| !self.is_comment(row))
    }

    /// As a loop over [`rows`](Self::rows), but with one row's memory for them all.
    pub fn try_rows<E>(&self, mut visit: impl FnMut(&Row<'a>) -> Result<(), E>) -> Result<(), E> {
        let (mut rows, mut row) = (self.rows_and_comments(), Row::default());
        while rows.advance(&mut row) {
            if !self.is_comment(&row) {
                visit(&row)?;
            }
        }
        Ok(())
    }

    /// Gives `read` each row that is well formed, and returns notes on what was left out.
    pub fn read(
        &self,
        mut read: impl FnMut(&Row) -> Result<(), Fault>,
    ) -> Result<Vec<String>, ReadError> {
        let mut first_marked = None;
        self.try_rows(|row| {
            if first_marked.is_none()
                && (row.text.starts_with('#') || after_comment_mark(row.text).is_some())
            {
                first_marked = Some(row.line);
            }
            self.check(row).and_then(|()| read(row)).map_err(|f| f.at(self.source, row.line))
        })?;
        let name = self.source.name();
        let marked = first_marked.map(|line| {
            format!("{name}: line {line} was read as a row; a comment has a space after its mark")
        });
        Ok(self.note_on_titles().into_iter().chain(marked).collect())
    }

    /// `has_value` says whether the row has a value for an edge, and so cannot be a lone vertex.
    pub fn entry<'r>(
        &self,
        row: &'r Row,
        has_value: bool,
        missing: &Missing,
    ) -> Result<Entry<'r>, Fault> {
        if self.repeats_header(row) && !self.has_vertices_named_as_headings() {
            return Ok(Entry::Nothing);
        }
        let mut names = self.ends.map(|end| unescape_cell(row.cell(end)));
        if names.iter().any(|name| missing.is_stated(name)) {
            let other = names.into_iter().find(|name| !missing.contains(name));
            return Ok(other.map_or(Entry::Nothing, Entry::Vertex));
        }
        let upper = self.parent.unwrap_or(0);
        let (above, name) = (names[upper], names[1 - upper]);
        // R puts a name in quotes, and a missing value in none.
        let is_quoted = |cell: &str| row.text.contains(&format!("\"{cell}\""));
        let is_missing =
            above.is_empty() || missing.contains(above) && !(above == "NA" && is_quoted(above));
        let has_nothing_above = match self.parent {
            Some(_) => above == name || is_missing && !self.is_a_child(above, missing),
            None if above.is_empty() => !has_value,
            None => {
                is_missing
                    && !has_value
                    && (is_digits(name) || is_quoted(name) && !is_quoted(above))
            }
        };
        if has_nothing_above && !name.is_empty() {
            return Ok(Entry::Vertex(name));
        }
        if let Some(end) = names.iter().position(|name| name.is_empty()) {
            let cause = format!("the row has nothing in {}", self.heading(self.ends[end]));
            return Err(Fault::new(cause, "give the edge both its ends, or remove the row"));
        }
        // A data frame writes a column of whole numbers as `7.0` once the root leaves a gap in it.
        if self.parent.is_some() && is_digits(name) {
            names[upper] = above.strip_suffix(".0").filter(|it| is_digits(it)).unwrap_or(above);
        }
        Ok(Entry::Edge(names))
    }

    pub(super) fn repeats_header(&self, row: &Row) -> bool {
        self.header.as_ref().is_some_and(|header| header.cells == row.cells)
    }

    /// `NA` is a name, and no missing parent, if it has a row of its own.
    fn is_a_child(&self, word: &str, missing: &Missing) -> bool {
        let column = self.ends[1 - self.parent.unwrap_or(0)];
        let find_all = || {
            let children = self.rows().map(|row| row.cell(column).to_owned());
            children.filter(|child| missing.contains(child)).collect()
        };
        !word.is_empty() && self.children_like_missing.get_or_init(find_all).contains(word)
    }

    /// A graph's row `u,v` is an edge, even below the header `u,v`, if other rows have `u` or `v`.
    fn has_vertices_named_as_headings(&self) -> bool {
        let Some(header) = self.header.as_ref().filter(|_| self.is_of_graph()) else {
            return false;
        };
        let headings = self.ends.map(|end| header.cell(end));
        let has_one = |row: Row| {
            !self.repeats_header(&row)
                && self.ends.iter().any(|&end| headings.contains(&row.cell(end)))
        };
        *self.headings_are_vertices.get_or_init(|| self.rows().any(has_one))
    }

    fn rows_and_comments(&self) -> Rows<'a> {
        let mut rows = Rows::from_line(self.source.text(), self.separator, self.first_line);
        if self.header.is_some() {
            rows.next();
        }
        rows
    }

    fn is_of_graph(&self) -> bool {
        matches!(self.content, Content::GraphEdges)
    }

    fn is_comment(&self, row: &Row) -> bool {
        if !self.is_of_graph() {
            return row.is_comment;
        }
        let Some(header) = &self.header else {
            return is_remark(row.text) || is_dimacs_comment(row.text);
        };
        // Below a header, `#a,b` is an edge.
        is_remark(row.text)
            && (row.is_comment
                || row.width != header.width
                || row.cells == header.cells
                || after_comment_mark(row.text).is_none())
    }

    fn check(&self, row: &Row) -> Result<(), Fault> {
        if let Some(fault) = &row.fault {
            return Err(fault.clone());
        }
        let may_have_totals = !self.ends.contains(&0);
        let is_label = |word: &&str| word.eq_ignore_ascii_case(row.cell(0));
        if may_have_totals && ["total", "totals", "sum"].iter().any(is_label) {
            return Err(Fault::new("the row seems to hold the totals of the others", "remove it"));
        }
        let (cells, columns) = (row.cells.len(), self.width);
        if cells > columns && !row.cell(columns).starts_with('#') {
            return Err(Fault::new(
                format!("the row has {cells} cells, but the table has {columns} columns"),
                "put quotes around any name or number that has the separator in it",
            ));
        }
        Ok(())
    }

    fn note_on_titles(&self) -> Option<String> {
        let name = self.source.name();
        match &self.titles[..] {
            [] => None,
            [Row { line, text, .. }] => {
                Some(format!("{name}: line {line} was skipped as a title: {}", quote(text)))
            }
            [Row { line: first, .. }, .., Row { line: last, .. }] => {
                Some(format!("{name}: lines {first} to {last} were skipped as titles"))
            }
        }
    }
}
