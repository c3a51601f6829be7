//! Where the rows and columns are in a table with a vertex in each row.

use std::cell::OnceCell;
use std::collections::HashSet;

use super::data_frame::{is_one_cell_short, over_row_names};
use super::header::Content;
use super::headings::{column_named, simplified};
use super::layout::Table;
use super::separator;
use super::sheet::Wanted;
use crate::formats::error::ReadError;
use crate::formats::escape::unescape_cell;
use crate::formats::fault::Fault;
use crate::formats::format::HasHeader;
use crate::formats::lookup::Lookup;
use crate::formats::message::{ReadOption, message};
use crate::formats::options::ReadOptions;
use crate::formats::rows::{Row, Rows};
use crate::formats::source::Source;
use crate::formats::text::{is_numeric, listed, quote};
use crate::formats::warning::{Doubt, Warning};

/// The usual headings of the two columns, the likeliest first.
const OF_VERTICES: &[&str] = &[
    "vertex",
    "vertices",
    "terminal",
    "terminals",
    "node",
    "nodes",
    "leaf",
    "tip",
    "tiplabel",
    "gene",
    "geneid",
    "nodeid",
    "sequence",
    "record",
    "recordid",
    "name",
    "label",
    "id",
    "taxon",
];
const OF_GROUPS: &[&str] = &[
    "group", "groups", "groupid", "species", "class", "category", "cluster", "organism", "genome",
    "type", "colour", "color", "family", "dataset", "taxon",
];

/// The layout is judged from so many rows.
const SAMPLE: usize = 100;

/// Works out a table's layout from which of its cells name vertices.
#[derive(Clone, Copy)]
pub(super) struct Listing<'a> {
    pub source: &'a Source,
    pub lookup: &'a Lookup<'a>,
    pub options: &'a ReadOptions,
    pub wanted: Wanted,
    /// Whether its rows may be about other trees of the same file.
    pub serves_other_trees: bool,
}

impl<'a> Listing<'a> {
    pub fn open(&self) -> Result<(Table<'a>, Option<Warning>), ReadError> {
        let separator = self.separator();
        let mut top = Vec::from_iter(self.rows(separator).take(SAMPLE));
        let named =
            Vec::from_iter(self.rows(separator).filter(|it| self.names_one(it)).take(SAMPLE));
        if top.is_empty() {
            let fault = Fault::new("the table has no rows", "check that it was saved whole");
            return Err(fault.in_file(self.source));
        }
        if let [first, below @ ..] = &mut top[..]
            && self.heads_row_names(first, below)
        {
            *first = over_row_names(first);
        }
        let (header, warning) = self.header(separator, &top, &named);
        let body = header.map_or(0, |place| place + 1);
        // Above a table without a header, a title has fewer cells than the rows, or many words.
        let first =
            header.unwrap_or_else(|| top.iter().take_while(|it| self.is_title(it, &named)).count());
        let first = first.min(top.len() - 1);
        let widths = header.map(|place| &top[place]).into_iter().chain(&named).map(|row| row.width);
        let mut table = Table {
            source: self.source,
            separator,
            content: Content::Pairs(self.lookup),
            titles: top[..first].to_vec(),
            first_line: top[first].line,
            header: header.map(|place| top[place].clone()),
            sample: top[body.max(first)..].to_vec(),
            ends: [0, 1],
            parent: None,
            width: widths.take(2).max().unwrap_or(top[first].width),
            headings_are_vertices: OnceCell::new(),
            children_like_missing: OnceCell::new(),
        };
        let named = Vec::from_iter(
            named.iter().filter(|row| row.line > table.first_line || header.is_none()),
        );
        table.ends =
            self.columns(&table, &named).map_err(|it| it.at(self.source, table.first_line))?;
        Ok((table, warning))
    }

    fn rows(&self, separator: char) -> impl Iterator<Item = Row<'a>> + use<'a> {
        Rows::new(self.source.text(), separator).filter(|row| !row.is_comment)
    }

    fn knows(&self, cell: &str) -> bool {
        !cell.is_empty() && self.lookup.knows(unescape_cell(cell))
    }

    fn names_one(&self, row: &Row) -> bool {
        row.cells.iter().any(|cell| self.knows(cell))
    }

    fn least_width(&self) -> usize {
        if self.wanted == Wanted::Groups { 2 } else { 1 }
    }

    /// The one that leaves the most names whole. A list of terminals may need none, and gets a tab.
    fn separator(&self) -> char {
        let fits = |row: &Row| row.width >= self.least_width() && self.names_one(row);
        let whole_lines = (self.wanted == Wanted::Terminals).then_some('\t');
        let likeliest = separator::of(self.source);
        let choices = || whole_lines.into_iter().chain([likeliest]).chain(separator::ALL);
        let fitting = |&mark: &char| self.rows(mark).take(SAMPLE).filter(fits).count();
        let best = choices().rev().max_by_key(fitting).filter(|mark| fitting(mark) > 0);
        // A table for many trees may come to this one late.
        let anywhere = || choices().find(|&mark| self.rows(mark).any(|row| fits(&row)));
        best.or_else(anywhere).unwrap_or(likeliest)
    }

    /// Whether these are R's headings in quotes, or usual ones, above rows that start with a count.
    fn heads_row_names(&self, first: &Row, below: &[Row]) -> bool {
        let is_usual = heading(first, OF_VERTICES, None).is_some()
            && below.iter().all(|row| is_numeric(row.cell(0)));
        let is_quoted = [first].into_iter().chain(below).all(|row| row.text.starts_with('"'));
        first.width >= self.least_width()
            && !below.is_empty()
            && !self.names_one(first)
            && is_one_cell_short(first, below)
            && (is_usual || is_quoted)
    }

    fn is_title(&self, row: &Row, named: &[Row]) -> bool {
        let is_narrow = named.first().is_some_and(|it| row.filled() < it.filled().min(2));
        let is_prose =
            || named.iter().all(|it| it.filled() < row.filled() || !it.text.contains(' '));
        !self.names_one(row) && (is_narrow || row.text.split(' ').count() > 2 && is_prose())
    }

    /// The header's place among the first rows, if there is one.
    fn header(
        &self,
        separator: char,
        top: &[Row],
        named: &[Row],
    ) -> (Option<usize>, Option<Warning>) {
        let chosen = self.options.pair_columns.as_ref().map(|columns| columns.names());
        let has_chosen = |row: &Row| {
            let is_heading = |name: &&str| !is_numeric(name) && column_named(row, name).is_some();
            chosen.is_some_and(|names| names.iter().any(is_heading))
        };
        let is_usual = |row: &Row| {
            let [vertices, groups] =
                [OF_VERTICES, OF_GROUPS].map(|usual| heading(row, usual, None));
            match self.names_one(row) {
                true => vertices.zip(groups).is_some(),
                false => vertices.or(groups).is_some(),
            }
        };
        let is_prose = |row: &Row| separator == ' ' && named.iter().all(|it| it.width != row.width);
        let first = top
            .iter()
            .take_while(|row| {
                self.is_title(row, named) && !is_usual(row) || is_prose(row) && !named.is_empty()
            })
            .count();
        let Some(row) = top.get(first) else { return (None, None) };
        match self.options.pair_header {
            Some(HasHeader::No) => (None, None),
            Some(HasHeader::Yes) => (Some(first), None),
            None if is_usual(row) || has_chosen(row) => (Some(first), None),
            // pandas heads the columns of a plain list with their numbers from 0.
            None if is_numbering(row) && top.len() > 1 => self.numbered_header(first, top),
            None if self.names_one(row) || named.is_empty() => (None, None),
            None => self.unusual_header(separator, first, row),
        }
    }

    /// The row `0` or `0,1` may also be about a vertex 0, unless an index stands before it.
    fn numbered_header(&self, place: usize, top: &[Row]) -> (Option<usize>, Option<Warning>) {
        let row = &top[place];
        if !self.knows("0") || row.cell(0).is_empty() {
            return (Some(place), None);
        }
        let cause = format!(
            "line {}, {}, was read as a row, but may be the headings that pandas gives unnamed columns",
            row.line,
            quote(row.text)
        );
        let [yes, no] = [HasHeader::Yes, HasHeader::No].map(|it| ReadOption::PairHeader.set_to(it));
        let remedy = message!["use ", yes, " to skip it, or ", no, " to keep it"];
        let may_be_from_pandas =
            self.source.has_extension(&["csv", "tsv", "xlsx"]) || !self.source.sheets().is_empty();
        (
            None,
            may_be_from_pandas
                .then(|| Warning::new(Doubt::Header, self.source.name(), &cause, remedy)),
        )
    }

    /// Whether the column of vertices has a usual heading.
    pub fn is_headed(&self, table: &Table) -> bool {
        table.header.as_ref().and_then(|row| heading(row, OF_VERTICES, None)) == Some(table.ends[0])
    }

    /// A first row that names no vertex is a header, or has a mistake. It is no header if it shares
    /// its group with another row, or resembles a name; it is read as a row then.
    fn unusual_header(
        &self,
        separator: char,
        place: usize,
        row: &Row,
    ) -> (Option<usize>, Option<Warning>) {
        let repeats = |other: Row| {
            let mut both = row.cells.iter().zip(&other.cells);
            other.line != row.line && both.any(|(a, b)| a == b && !a.is_empty())
        };
        let resembles = |cell: &str| is_numeric(cell) || self.lookup.has_one_like(cell);
        if self.rows(separator).any(repeats) || row.cells.iter().any(|cell| resembles(cell)) {
            return (None, None);
        }
        let cause = format!(
            "line {} names no vertex, and was read as a header: {}",
            row.line,
            quote(row.text)
        );
        let remedy = message![
            "correct the name, or confirm this with ",
            ReadOption::PairHeader.set_to("yes")
        ];
        (Some(place), Some(Warning::new(Doubt::Header, self.source.name(), &cause, remedy)))
    }

    /// The columns of the vertex and of its group. For terminals they are the same.
    fn columns(&self, table: &Table, named: &[&Row]) -> Result<[usize; 2], Fault> {
        if let Some([vertices, groups]) = self.options.pair_columns.as_ref().map(|it| it.names()) {
            return Ok([table.column(vertices)?, table.column(groups)?]);
        }
        let header = table.header.as_ref();
        let rows = || named.iter().copied().chain(&table.sample);
        // A data frame's index has no heading.
        let is_used = |&column: &usize| match header {
            Some(header) if header.filled() >= self.least_width() => {
                !header.cell(column).is_empty()
            }
            _ => rows().any(|row| !row.cell(column).is_empty()),
        };
        let used = Vec::from_iter((0..table.width).filter(is_used));
        let known =
            |&column: &usize| named.iter().filter(|row| self.knows(row.cell(column))).count();
        let most = used.iter().map(known).max().unwrap_or(0);
        let likely = Vec::from_iter(used.iter().copied().filter(|column| known(column) == most));
        let of_groups = header.and_then(|row| heading(row, OF_GROUPS, None));
        let headed = header
            .and_then(|row| heading(row, OF_VERTICES, None))
            .filter(|it| most == 0 || known(it) > 0);
        let vertices = match (headed, &likely[..]) {
            (Some(column), _) | (None, &[column]) => column,
            (None, &[first, second]) if self.wanted == Wanted::Groups => {
                // Groups may be named as vertices are, but they repeat.
                let repeats = |column| {
                    let mut seen = HashSet::new();
                    !named.iter().all(|row| seen.insert(row.cell(column)))
                };
                let is_swapped =
                    of_groups.map_or(repeats(first) && !repeats(second), |it| it == first);
                if is_swapped { second } else { first }
            }
            _ => return Err(self.unclear(table, "the vertices", &likely, &used)),
        };
        if most == 0
            && !self.serves_other_trees
            && let Some(row) = table.sample.first()
        {
            self.lookup.find(row.cell(vertices))?;
        }
        if self.wanted == Wanted::Terminals {
            return Ok([vertices; 2]);
        }
        let others = Vec::from_iter(used.into_iter().filter(|&column| column != vertices));
        match (header.and_then(|row| heading(row, OF_GROUPS, Some(vertices))), &others[..]) {
            (Some(groups), _) | (None, &[groups]) => Ok([vertices, groups]),
            (None, []) => {
                Err(Fault::new("the table has one column", "give each row a vertex and its group"))
            }
            _ => Err(self.unclear(table, "the groups", &[vertices], &others)),
        }
    }

    /// The advice has the likeliest of these columns for the vertices and for the groups.
    fn unclear(&self, table: &Table, what: &str, vertices: &[usize], groups: &[usize]) -> Fault {
        let vertices = vertices.first().copied().unwrap_or(0);
        let distinct = |&&column: &&usize| {
            HashSet::<&str>::from_iter(table.sample.iter().map(|row| row.cell(column))).len()
        };
        let groups = groups.iter().filter(|&&it| it != vertices).min_by_key(distinct);
        let example =
            table.setting_for(ReadOption::PairColumns, [vertices, groups.copied().unwrap_or(1)]);
        let first = table.header.iter().chain(&table.sample).take(1).flat_map(|row| &row.cells);
        let remedy = match self.wanted {
            Wanted::Groups => message![
                "head the columns `vertex` and `group`, or give their headings or numbers, as in ",
                example
            ],
            _ => "put one vertex in each row, or head their column `vertex`".into(),
        };
        Fault::new(
            format!("it is unclear which of the columns {} has {what}", listed(first)),
            remedy,
        )
    }
}

/// The column with the likeliest of these headings, other than one that is taken.
fn heading(row: &Row, usual: &[&str], taken: Option<usize>) -> Option<usize> {
    let headings = Vec::from_iter(row.cells.iter().map(|cell| simplified(cell)));
    let column_of =
        |name| (0..headings.len()).find(|&it| headings[it] == name && Some(it) != taken);
    usual.iter().copied().find_map(column_of)
}

fn is_numbering(row: &Row) -> bool {
    row.cells
        .iter()
        .filter(|cell| !cell.is_empty())
        .zip(0..)
        .all(|(cell, place)| cell.parse() == Ok(place))
}
