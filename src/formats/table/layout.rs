//! Where a table's rows start, and which columns hold the ends.

use super::header::{Content, Top};
use super::headings::{column_named, usual_ends};
use super::separator::sample;
use crate::formats::end_columns::EndColumns;
use crate::formats::error::ReadError;
use crate::formats::fault::Fault;
use crate::formats::message::{ReadOption, message};
use crate::formats::named::usual_capacity;
use crate::formats::rows::{Row, Rows};
use crate::formats::source::Source;
use crate::formats::text::{is_numeric, listed, quote};

pub struct Table<'a> {
    pub source: &'a Source,
    pub separator: char,
    pub header: Option<Row<'a>>,
    /// The first rows below the header.
    pub sample: Vec<Row<'a>>,
    pub ends: [usize; 2],
    /// The number of cells that a row may have.
    pub width: usize,
    /// The lines above the header that are no comments.
    titles: Vec<usize>,
}

impl<'a> Table<'a> {
    /// `columns` are the ends that the user chose, by heading or by number.
    pub fn open(
        source: &'a Source,
        separator: char,
        content: Content,
        columns: Option<&EndColumns>,
    ) -> Result<Self, ReadError> {
        let (comments, rows) =
            sample(source.text(), separator).into_iter().partition(|row| row.is_comment);
        let top = Top { source, separator, content, comments, rows };
        let columns = columns.map(EndColumns::names);
        let chosen = columns.filter(|names| !names.iter().all(|name| is_numeric(name)));
        let mut header = match chosen.and_then(|names| top.header_with(names)) {
            Some(header) => Some(header),
            None => top.usual_header()?,
        };
        let mut sample = match header {
            Some(header) => &top.rows[top.rows.partition_point(|row| row.line <= header.line)..],
            None => top.below_titles(),
        };
        if header.is_none() && top.starts_with_unusual_header(sample) {
            (header, sample) = (sample.first(), &sample[1..]);
        }
        let Some(first) = header.or(sample.first()) else {
            return Err(Fault::new("the table has no rows", "check that it was saved whole")
                .in_file(source));
        };
        let titles = top.rows.iter().map(|row| row.line).filter(|&l| l < first.line).collect();
        let width = if header.is_some() { first.width } else { usual_width(sample) };
        let (line, header, sample) = (first.line, header.cloned(), sample.to_vec());
        let mut table = Self { source, separator, header, sample, ends: [0, 1], width, titles };
        table.ends = table.find_ends(content, columns).map_err(|fault| fault.at(source, line))?;
        Ok(table)
    }

    fn find_ends(&self, content: Content, columns: Option<[&str; 2]>) -> Result<[usize; 2], Fault> {
        let option = match content {
            Content::Pairs(_) => ReadOption::PairColumns,
            _ => ReadOption::Columns,
        };
        if let Some([first, second]) = columns {
            let ends = [self.column(first)?, self.column(second)?];
            let same = Fault::new(
                "both ends are in one column",
                message!["give ", option, " two columns"],
            );
            return if ends[0] == ends[1] { Err(same) } else { Ok(ends) };
        }
        if let Some((ends, _)) = self.header.as_ref().and_then(usual_ends) {
            return Ok(ends);
        }
        let rows = || self.header.iter().chain(&self.sample);
        let margin = rows().filter_map(|row| row.cells.iter().position(|c| !c.is_empty())).min();
        let margin = margin.unwrap_or(0);
        let is_third = |row: &Row| row.cell(margin + 2).starts_with(|c: char| !c.is_alphabetic());
        let unclear = match (&self.header, self.width.saturating_sub(margin)) {
            (Some(header), _) if header.filled() == 2 && !names_a_capacity(header) => {
                return Ok([margin, margin + 1]);
            }
            (Some(header), _) => format!("the headings {} are not known", listed(&header.cells)),
            (None, ..=2) => return Ok([margin, margin + 1]),
            (None, 3) if self.sample.iter().any(is_third) => return Ok([margin, margin + 1]),
            (None, width) => format!("the table has {width} columns and no known header"),
        };
        Err(Fault::new(
            format!("{unclear}, so it is unclear which columns hold the two ends"),
            message![
                "head them `source` and `target`, or give their headings or numbers as ",
                option.set_to("A,B")
            ],
        ))
    }

    /// The column with this heading, or with this number from 1.
    pub fn column(&self, name: &str) -> Result<usize, Fault> {
        let numbered = name.parse().ok().filter(|number| (1..=self.width).contains(number));
        let named = self.header.as_ref().and_then(|header| column_named(header, name));
        named.or(numbered.map(|number: usize| number - 1)).ok_or_else(|| {
            let first = self.header.as_ref().or(self.sample.first());
            let cells = listed(first.iter().flat_map(|row| &row.cells));
            Fault::new(
                format!("there is no column {}", quote(name)),
                format!(
                    "give a heading or a number from 1 to {}; this row has {cells}",
                    self.width
                ),
            )
        })
    }

    /// A column, as messages call it.
    pub fn heading(&self, column: usize) -> String {
        match self.header.as_ref().map(|header| header.cell(column)) {
            None | Some("") => format!("column {}", column + 1),
            Some(heading) => quote(heading),
        }
    }

    /// The rows below the header, without comments.
    pub fn rows(&self) -> impl Iterator<Item = Row<'a>> + use<'a> {
        let first = self.sample.first().map_or(usize::MAX, |row| row.line);
        Rows::new(self.source.text(), self.separator)
            .filter(move |row| row.line >= first && !row.is_comment)
    }

    /// Gives `read` each row that is well formed, and returns notes on what was left out.
    pub fn read(
        &self,
        mut read: impl FnMut(&Row) -> Result<(), Fault>,
    ) -> Result<Vec<String>, ReadError> {
        let (name, mut marked) = (self.source.name(), None);
        for row in self.rows() {
            marked = marked.or(row.is_marked.then_some(row.line));
            self.check(&row).and_then(|()| read(&row)).map_err(|f| f.at(self.source, row.line))?;
        }
        let titles = match self.titles[..] {
            [] => None,
            [line] => Some(format!("{name}: line {line} was skipped as a title")),
            [first, .., last] => {
                Some(format!("{name}: lines {first} to {last} were skipped as titles"))
            }
        };
        let marked = marked.map(|line| {
            format!("{name}: line {line} was read as a row; a comment has a space after its mark")
        });
        Ok(titles.into_iter().chain(marked).collect())
    }

    fn check(&self, row: &Row) -> Result<(), Fault> {
        row.fault.clone().map_or(Ok(()), Err)?;
        let is_total = |word: &&str| word.eq_ignore_ascii_case(row.cell(0));
        if !self.ends.contains(&0) && ["total", "totals", "sum"].iter().any(is_total) {
            return Err(Fault::new("the row seems to hold the totals of the others", "remove it"));
        }
        if row.cells.len() > self.width && !row.cell(self.width).starts_with('#') {
            return Err(Fault::new(
                format!(
                    "the row has {} cells, but the table has {} columns",
                    row.cells.len(),
                    self.width
                ),
                "put quotes around any name or number that has the separator in it",
            ));
        }
        Ok(())
    }

    /// Says which columns were used.
    pub fn describe(&self, what: &str) -> String {
        let [first, second] = self.ends.map(|end| self.heading(end));
        let header = if self.header.is_some() { "" } else { " has no header" };
        format!("{}{header}: {what} join {first} and {second}", self.source.name())
    }
}

fn names_a_capacity(header: &Row) -> bool {
    !matches!(usual_capacity(header.cells.iter().map(AsRef::as_ref).enumerate()), Ok(None))
}

/// The width of the first row, unless most rows are wider.
fn usual_width(rows: &[Row]) -> usize {
    let mut widths: Vec<usize> = rows.iter().map(|row| row.cells.len()).collect();
    let first = widths.first().copied().unwrap_or(0);
    widths.sort_unstable();
    widths.get(widths.len().saturating_sub(1) / 2).map_or(first, |&median| median.max(first))
}
