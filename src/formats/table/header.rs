//! Tells a table's titles, its header and its first row apart.

use super::headings::{Strength, column_named, usual_ends};
use super::separator::sample;
use crate::formats::error::ReadError;
use crate::formats::escape::unescape_cell;
use crate::formats::fault::Fault;
use crate::formats::lookup::Lookup;
use crate::formats::named::usual_capacity;
use crate::formats::rows::{Row, Rows, SPACES};
use crate::formats::source::Source;
use crate::formats::text::{is_numeric, listed};

/// What the rows of a table are.
#[derive(Clone, Copy)]
pub enum Content<'a> {
    /// The edges of an instance.
    Edges,
    /// The edges of a graph, whose vertices are numbers unless there is a header.
    GraphEdges,
    Pairs(&'a Lookup<'a>),
}

/// The first rows of a table, and what else shows which of them is its header.
pub struct Top<'s, 'a> {
    pub source: &'a Source,
    pub separator: char,
    pub content: Content<'s>,
    pub comments: Vec<Row<'a>>,
    pub rows: Vec<Row<'a>>,
}

impl<'s, 'a> Top<'s, 'a> {
    pub fn new(source: &'a Source, separator: char, content: Content<'s>) -> Self {
        let (comments, rows) =
            sample(source.text(), separator).into_iter().partition(|row| row.is_comment);
        Self { source, separator, content, comments, rows }
    }

    /// The row that has these headings.
    pub fn header_with(&self, names: [&str; 2]) -> Option<&Row<'a>> {
        let has_all = |row: &&Row| names.iter().all(|name| column_named(row, name).is_some());
        self.rows.iter().find(has_all).or_else(|| self.commented_headers().find(has_all))
    }

    /// The row that has usual headings for the two ends.
    pub fn usual_header(&self) -> Result<Option<&Row<'a>>, ReadError> {
        for (place, row) in self.rows.iter().enumerate() {
            let Some((ends, strength)) = usual_ends(row) else { continue };
            if self.is_header(place, ends, strength)? {
                return Ok(Some(row));
            }
        }
        Ok(self.commented_headers().find(|row| usual_ends(row).is_some()))
    }

    /// Comments such as `# from to`, above the first row and of its width.
    fn commented_headers(&self) -> impl Iterator<Item = &Row<'a>> {
        let fits = |comment: &&Row| {
            self.rows.first().is_some_and(|first| {
                comment.line < first.line && comment.cells.len() == first.cells.len()
            }) && !comment.cells.iter().any(|cell| is_numeric(cell))
        };
        self.comments.iter().rev().filter(fits)
    }

    /// Vertices may be called `u` and `v`, or `source` and `sink`, so headings alone prove little.
    fn is_header(
        &self,
        place: usize,
        ends: [usize; 2],
        strength: Strength,
    ) -> Result<bool, ReadError> {
        let (above, row, below) = (&self.rows[..place], &self.rows[place], &self.rows[place + 1..]);
        let has_width = |other: &Row| other.cells.len() == row.cells.len();
        if self.separator == SPACES && !below.is_empty() && !below.iter().take(2).any(has_width) {
            // A title such as "Links from Oslo to Bergen".
            return Ok(false);
        }
        if matches!(self.content, Content::GraphEdges) {
            // Words can be no vertices here until a header has come.
            return Ok(true);
        }
        let others = || (0..row.cells.len()).filter(|column| !ends.contains(column));
        let names_capacity = usual_capacity(others().map(|column| (column, row.cell(column))));
        if !matches!(names_capacity, Ok(None)) || others().any(|c| heads_numbers(row, c, below)) {
            return Ok(true);
        }
        let is_first = !above.iter().any(|title| has_width(title) && title.filled() >= 2);
        let is_plain = is_first && !others().any(|column| is_numeric(row.cell(column)));
        let are_vertices = || match self.content {
            Content::Pairs(_) => ends.iter().all(|&end| self.is_vertex(row, end)),
            _ => below.is_empty() || ends.iter().any(|&end| self.is_vertex(row, end)),
        };
        match strength {
            Strength::Words => Ok(is_plain || !are_vertices()),
            _ if !is_plain => Ok(false),
            _ if !are_vertices() => Ok(true),
            Strength::Letters if !below.is_empty() => Err(Fault::new(
                format!("{} may be headings or vertices", listed(ends.map(|end| row.cell(end)))),
                "start the table with the headings `source` and `target`",
            )
            .at(self.source, row.line)),
            _ => Ok(false),
        }
    }

    /// The rows from the first that is no title, in a table without usual headings.
    pub fn below_titles(&self) -> &[Row<'a>] {
        let count = |width| self.rows.iter().filter(|row| row.cells.len() == width).count();
        let width = self.rows.iter().map(|row| row.cells.len()).max_by_key(|&w| (w > 1, count(w)));
        let is_title = |row: &&Row| {
            Some(row.cells.len()) != width && !(0..2).any(|column| self.is_vertex(row, column))
        };
        &self.rows[self.rows.iter().take_while(is_title).count()..]
    }

    /// Whether the first of these rows has only words, and one of them heads a column of numbers.
    pub fn starts_with_unusual_header(&self, rows: &[Row]) -> bool {
        let [row, below @ ..] = rows else { return false };
        !row.cells.iter().any(|cell| is_numeric(cell))
            && (0..row.cells.len()).any(|column| heads_numbers(row, column, below))
            && !(0..2).any(|column| self.is_vertex(row, column))
    }

    /// Whether the cell names a vertex that is known from elsewhere.
    fn is_vertex(&self, row: &Row, column: usize) -> bool {
        let (cell, text) = (row.cell(column), self.source.text());
        let has_it = |other: Row| {
            other.line != row.line && !other.is_comment && other.cells.iter().any(|c| c == cell)
        };
        !cell.is_empty()
            && match self.content {
                Content::Pairs(lookup) => lookup.knows(unescape_cell(cell)),
                // The search for text spares most titles a pass over the rows.
                Content::Edges | Content::GraphEdges => {
                    (cell.contains('"') || text.matches(cell).nth(1).is_some())
                        && Rows::new(text, self.separator).any(has_it)
                }
            }
    }
}

/// Whether the column has numbers in these rows, and nothing else.
pub fn has_numbers(rows: &[Row], column: usize) -> bool {
    let mut cells = rows.iter().map(|row| row.cell(column)).filter(|c| !c.is_empty()).peekable();
    cells.peek().is_some() && cells.all(is_numeric)
}

fn heads_numbers(row: &Row, column: usize, below: &[Row]) -> bool {
    row.cell(column).starts_with(char::is_alphabetic) && has_numbers(below, column)
}
