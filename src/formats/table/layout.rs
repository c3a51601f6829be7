//! Where a table's rows start, and which columns hold the ends.

use std::cell::OnceCell;
use std::collections::HashSet;

use super::data_frame::{self, numbers_its_columns};
use super::header::{Content, Top};
use super::headings::{column_named, simplified, usual_ends, usual_graph_ends};
use super::numbered;
use crate::formats::end_columns::EndColumns;
use crate::formats::error::ReadError;
use crate::formats::fault::Fault;
use crate::formats::format::HasHeader;
use crate::formats::message::{ReadOption, Term, message};
use crate::formats::named::usual_capacity;
use crate::formats::rows::{Row, SPACES};
use crate::formats::source::Source;
use crate::formats::text::{is_numeric, listed, quote};

/// A table whose layout is known. Every table of edges or pairs is read through one.
pub struct Table<'a> {
    pub source: &'a Source,
    pub separator: char,
    pub(super) content: Content<'a>,
    /// The rows above the table that are no comments.
    pub titles: Vec<Row<'a>>,
    /// The line of the header, or else of the first row.
    pub first_line: usize,
    pub header: Option<Row<'a>>,
    /// The first rows below the header. A graph's table has no use for them.
    pub(super) sample: Vec<Row<'a>>,
    pub ends: [usize; 2],
    /// Which of the two ends is headed as the parent.
    pub(super) parent: Option<usize>,
    /// The number of cells that a row may have.
    pub(super) width: usize,
    /// Found out when a row first repeats the header.
    pub(super) headings_are_vertices: OnceCell<bool>,
    /// Found out when a parent is first named like a missing value.
    pub(super) children_like_missing: OnceCell<HashSet<String>>,
}

impl<'a> Table<'a> {
    /// `columns` are the ends that the user chose, by heading or by number.
    pub(super) fn open(
        source: &'a Source,
        separator: char,
        content: Content<'a>,
        columns: Option<&EndColumns>,
        has_header: Option<HasHeader>,
    ) -> Result<Self, ReadError> {
        let top = Top::new(source, separator, content);
        let columns = columns.map(EndColumns::names);
        let chosen = columns.filter(|names| !names.iter().all(|name| is_numeric(name)));
        let (header, sample) = match has_header {
            Some(HasHeader::No) => (None, top.below_titles()),
            _ => find_header(&top, chosen, has_header.is_some())?,
        };
        let header = header.as_ref();
        // A sheet has no separators after its last heading to show how wide it is.
        let sheet_width = source.sheets().first().map_or(0, |sheet| sheet.width);
        let Some(first) = header.or(sample.first()) else {
            let fault = Fault::new("the table has no rows", "check that it was saved whole");
            return Err(fault.in_file(source));
        };
        let table = Self {
            source,
            separator,
            content,
            titles: top.rows.iter().take_while(|row| row.line < first.line).cloned().collect(),
            first_line: first.line,
            header: header.cloned(),
            sample: sample.to_vec(),
            ends: [0, 1],
            parent: None,
            headings_are_vertices: OnceCell::new(),
            children_like_missing: OnceCell::new(),
            width: header
                .map_or_else(|| usual_width(sample), |header| header.width.max(sheet_width)),
        };
        let ends = table.find_ends(columns).map_err(|fault| fault.at(source, first.line))?;
        Ok(table.with_ends(ends))
    }

    /// The edges of a graph, which start at a usual header or at a row of two numbers, whichever
    /// comes first. Without a header, a row may have any cells after its ends.
    pub fn open_graph(source: &'a Source) -> Result<Self, ReadError> {
        let content = Content::GraphEdges;
        let numbers = numbered::first_numbers(source);
        let found = numbered::header(source, numbers.map(|(line, _)| line))?;
        let header = found.as_ref().map(|(header, _)| header);
        let start = found.as_ref().map(|(header, separator)| (header.line, *separator)).or(numbers);
        let Some((first_line, separator)) = start else {
            let cause = "there is no header, and no edge between two numbers";
            let remedy = "start with `p edge VERTICES EDGES`, or put the row `source,target` \
                          above edges between names";
            return Err(Fault::new(cause, remedy).in_file(source));
        };
        let table = Self {
            source,
            separator,
            content,
            titles: numbered::titles(source, separator, first_line),
            first_line,
            header: header.cloned(),
            sample: Vec::new(),
            ends: [0, 1],
            parent: None,
            headings_are_vertices: OnceCell::new(),
            children_like_missing: OnceCell::new(),
            width: header.map_or(usize::MAX, |header| header.width),
        };
        Ok(table.with_ends(header.and_then(usual_graph_ends).unwrap_or([0, 1])))
    }

    fn with_ends(self, ends: [usize; 2]) -> Self {
        let is_parent = |&column: &usize| simplified(&self.heading(column)).contains("parent");
        Self { ends, parent: ends.iter().position(is_parent), ..self }
    }

    pub fn is_spaced(&self) -> bool {
        self.separator == SPACES
    }

    fn find_ends(&self, columns: Option<[&str; 2]>) -> Result<[usize; 2], Fault> {
        let option = match self.content {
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
        if let Some(header) = self.header.as_ref().filter(|header| numbers_its_columns(header)) {
            let first = header.cells.len() - header.filled();
            return Ok([first, first + 1]);
        }
        let is_third = |row: &Row| row.cell(margin + 2).starts_with(|c: char| !c.is_alphabetic());
        let unclear = match (&self.header, self.width.saturating_sub(margin)) {
            (Some(header), _) if header.filled() == 2 && !names_a_capacity(header) => {
                let first = header.cells.iter().take_while(|cell| cell.is_empty()).count();
                return Ok([first, header.cells.len() - 1]);
            }
            (Some(header), _) => format!("the headings {} are not known", listed(&header.cells)),
            (None, ..=2) => return Ok([margin, margin + 1]),
            (None, 3) if self.sample.iter().any(is_third) => return Ok([margin, margin + 1]),
            (None, width) => format!("the table has {width} columns and no known header"),
        };
        Err(Fault::new(
            format!("{unclear}, so it is unclear which columns hold the two ends"),
            message![
                "head them `source` and `target`, or give their headings or numbers, as in ",
                self.setting_for(option, self.likeliest_ends())
            ],
        ))
    }

    /// For advice only: the two columns that share the most cells, or that name the most vertices.
    fn likeliest_ends(&self) -> [usize; 2] {
        const MOST_COLUMNS: usize = 30;
        let cells = |column| self.sample.iter().map(move |row| row.cell(column));
        let counts_rows = |column| {
            let first = cells(column).next().and_then(|cell| cell.parse::<usize>().ok());
            column == 0
                && first
                    .is_some_and(|it| it < 2 && cells(0).zip(it..).all(|(a, b)| a.parse() == Ok(b)))
        };
        let fitness = |&[first, second]: &[usize; 2]| {
            let both = || cells(first).chain(cells(second));
            let shared = match self.content {
                Content::Pairs(lookup) => both().filter(|cell| lookup.knows(cell)).count(),
                _ => cells(first).filter(|cell| cells(second).any(|other| other == *cell)).count(),
            };
            let has_no_loop = cells(first).zip(cells(second)).all(|(u, v)| u != v);
            (has_no_loop, !counts_rows(first), shared, both().filter(|it| !is_numeric(it)).count())
        };
        let width = self.width.min(MOST_COLUMNS);
        let choices =
            (0..width).flat_map(|first| (first + 1..width).map(move |second| [first, second]));
        choices.rev().max_by_key(fitness).unwrap_or([0, 1])
    }

    /// A column, as an option takes it.
    pub(super) fn key(&self, column: usize) -> String {
        let heading = self.header.as_ref().map_or("", |header| header.cell(column));
        let is_usable =
            !heading.contains([',', '"']) && !is_numeric(heading) && !heading.is_empty();
        match is_usable && self.column(heading).is_ok_and(|found| found == column) {
            true => heading.into(),
            false => (column + 1).to_string(),
        }
    }

    /// The setting of the option that chooses the columns that are read.
    pub(super) fn setting(&self, option: ReadOption) -> Term {
        self.setting_for(option, self.ends)
    }

    pub(super) fn setting_for(&self, option: ReadOption, ends: [usize; 2]) -> Term {
        option.set_to(ends.map(|column| self.key(column)).join(","))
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

    /// Says which columns were used.
    pub fn describe(&self, what: &str) -> String {
        let [first, second] = self.ends.map(|end| self.heading(end));
        let header = if self.header.is_some() { "" } else { "no header; " };
        format!("{header}{what} join {first} and {second}")
    }
}

/// The header, if any, and the first rows below it. With `is_certain`, the first row is no data.
fn find_header<'t, 'a>(
    top: &'t Top<'_, 'a>,
    chosen: Option<[&str; 2]>,
    is_certain: bool,
) -> Result<(Option<Row<'a>>, &'t [Row<'a>]), ReadError> {
    let mut header = data_frame::header(top);
    if header.is_none() {
        header = match chosen.and_then(|names| top.header_with(names)) {
            Some(header) => Some(header.clone()),
            None if is_certain => top.usual_header().unwrap_or_default().cloned(),
            None => top.usual_header()?.cloned(),
        };
    }
    if let Some(header) = header {
        let below = &top.rows[top.rows.partition_point(|row| row.line <= header.line)..];
        return Ok((Some(header), below));
    }
    let is_counts = |row: &Row| row.cells.iter().all(|cell| is_numeric(cell));
    Ok(match (top.rows.first(), top.below_titles()) {
        (Some(first), _) if is_certain && is_counts(first) => (None, &top.rows[1..]),
        (_, [first, below @ ..]) if is_certain && is_counts(first) => (None, below),
        (_, rows @ [first, below @ ..]) if is_certain || top.starts_with_unusual_header(rows) => {
            (Some(first.clone()), below)
        }
        (_, rows) => (None, rows),
    })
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
