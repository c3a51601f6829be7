//! What a table without a header leaves open: its first row may be counts or headings, and its
//! rows may be something other than edges.

use std::collections::HashSet;

use super::data_frame::{may_head_row_numbers, numbers_its_columns};
use super::header::Content;
use super::headings::simplified;
use super::layout::Table;
use super::numbered::is_dimacs_comment;
use super::separator;
use crate::formats::error::ReadError;
use crate::formats::fault::Fault;
use crate::formats::fields::is_number;
use crate::formats::format::HasHeader;
use crate::formats::message::{Message, ReadOption, message};
use crate::formats::named::Draft;
use crate::formats::rows::Row;
use crate::formats::source::Source;
use crate::formats::text::{is_numeric, quote};
use crate::formats::warning::{Doubt, Warning};

/// Extensions that name another format, and that format.
const NO_TABLES: [(&[&str], &str); 5] = [
    (&["graphml"], "GraphML"),
    (&["gml"], "GML"),
    (&["json", "cyjs"], "JSON"),
    (&["nex", "nexus", "nxs"], "NEXUS"),
    (&["nwk", "newick", "nhx"], "Newick"),
];

fn settle(option: ReadOption) -> Message {
    let [yes, no] = [HasHeader::Yes, HasHeader::No].map(|answer| option.set_to(answer));
    message!["use ", yes, " to skip it, or ", no, " to keep it"]
}

/// The fault of a first line `N M` above M rows with ids up to N.
pub fn may_be_counts() -> Fault {
    let cause = "this line may be an edge, or the numbers of vertices and edges";
    Fault::new(cause, settle(ReadOption::Header))
}

/// Refuses a first row that counts the rest. If the rest are too few to join that many vertices, it
/// is more likely a tree's edge, and gets a warning.
pub fn counts(table: &Table) -> Result<Option<Warning>, ReadError> {
    let Some(first) = table.sample.first() else { return Ok(None) };
    let numbers: Option<Vec<u64>> = first.cells.iter().map(|cell| cell.parse().ok()).collect();
    let (vertices, edges) = match numbers.as_deref() {
        Some(&[vertices]) => (vertices, vertices.saturating_sub(1)),
        Some(&[vertices, edges]) => (vertices, edges),
        Some(&[rows, columns, entries]) if rows == columns => (rows, entries),
        _ => return Ok(None),
    };
    let mut rows = 0;
    let ids_fit = table.try_rows(|row| {
        rows += 1;
        let fits = |&end: &usize| row.cell(end).parse().is_ok_and(|id: u64| id <= vertices);
        if rows == 1 || table.ends.iter().all(fits) { Ok(()) } else { Err(()) }
    });
    if ids_fit.is_err() || edges == 0 || rows - 1 != edges {
        return Ok(None);
    }
    if edges + 1 >= vertices || table.width > 2 {
        return Err(may_be_counts().at(table.source, first.line));
    }
    Ok(Some(on_first_row(table, first, "the numbers of vertices and edges")))
}

/// A warning if the first row is `0,1`, or `0,1,2`.
pub fn may_be_numbered_headings(table: &Table) -> Option<Warning> {
    let first = table.rows().next().filter(|_| table.header.is_none() && !table.is_spaced())?;
    (numbers_its_columns(&first) && table.rows().nth(1).is_some())
        .then(|| on_first_row(table, &first, "the headings that pandas gives unnamed columns"))
}

fn on_first_row(table: &Table, row: &Row, rival: &str) -> Warning {
    let (what, option) = match table.content {
        Content::Pairs(_) => ("a pair", ReadOption::PairHeader),
        _ => ("an edge", ReadOption::Header),
    };
    let cause =
        format!("line {}, {}, was read as {what}, but may be {rival}", row.line, quote(row.text));
    Warning::new(Doubt::Header, table.source.name(), &cause, settle(option))
}

/// A warning if the first edge looks like headings, unless the others need it to be connected.
pub fn headings(table: &Table, draft: &Draft) -> Option<Warning> {
    let ([first, others @ ..], Some(row)) = (&draft.edges[..], table.sample.first()) else {
        return None;
    };
    let is_used = |end| others.iter().any(|edge| edge.ends.contains(end));
    if let Some(warning) = may_be_numbered_headings(table) {
        let (mut sets, _) = draft.components(others);
        let [u, v] = first.ends.map(|end| sets.find(end.index()));
        return (u == v || !first.ends.iter().all(is_used)).then_some(warning);
    }
    let is_apart = !others.is_empty() && !first.ends.iter().any(is_used);
    (is_apart && !row.cells.iter().any(|cell| is_numeric(cell) || cell.starts_with('{')))
        .then(|| on_first_row(table, row, "headings, since no other row has these names"))
}

/// A warning if R may have written row numbers before the ends.
pub fn row_numbers(table: &Table) -> Option<Warning> {
    let title = table.titles.last().filter(|title| may_head_row_numbers(title, &table.sample))?;
    let cause = format!(
        "{} has no heading for one column, so column 1 may only number the rows; it was read as an end",
        quote(title.text)
    );
    let [skip, keep] = ["2,3", "1,2"].map(|columns| ReadOption::Columns.set_to(columns));
    let remedy = message!["use ", skip, " if it numbers them, or else ", keep];
    Some(Warning::new(Doubt::Columns, table.source.name(), &cause, remedy))
}

/// A warning if the extension or the shape speaks for another format.
pub fn other_format(table: &Table) -> Option<Warning> {
    let rows = &table.sample;
    // A data frame puts the names of the vertices above and before its matrix.
    let margin = usize::from(table.header.is_some());
    let is_labelled = |place: usize, row: &Row| {
        table.header.as_ref().is_none_or(|it| it.cell(place) == row.cell(0))
    };
    let is_matrix = rows.len() + margin == table.width
        && table.width > 2
        && (margin..)
            .zip(rows)
            .all(|(place, row)| row.cell(place).parse() == Ok(0.0) && is_labelled(place, row));
    let named = NO_TABLES
        .iter()
        .find(|(extensions, _)| table.header.is_none() && table.source.has_extension(extensions));
    let cause = match named {
        Some((_, format)) => {
            format!("the file is named as {format} but is not, so it was read as an edge table")
        }
        None if is_matrix => {
            "the rows were read as edges, but form a square, like an adjacency matrix".into()
        }
        None if has_words_between_ids(table) => {
            "columns 1 and 2 were read as the ends, but the words between numbers may be kinds of edges, as in SIF".into()
        }
        None => return None,
    };
    let remedy = message!["if each row is an edge, say so with ", ReadOption::Format.set_to("csv")];
    Some(Warning::new(Doubt::Format, table.source.name(), &cause, remedy))
}

/// Whether the rows are like `1 binds 2`, with some number in both the first and the third column.
fn has_words_between_ids(table: &Table) -> bool {
    let rows = &table.sample;
    let has_shape =
        |row: &Row| is_number(row.cell(0)) && !is_number(row.cell(1)) && is_number(row.cell(2));
    table.header.is_none()
        && table.ends == [0, 1]
        && rows.iter().all(has_shape)
        && rows.iter().any(|row| rows.iter().any(|other| other.cell(2) == row.cell(0)))
}

/// Whether a graph's table needs the rules for names, because those for rows of numbers would find
/// no edges in it or the wrong ones.
pub fn is_rather_named(source: &Source) -> bool {
    let Ok(table) = Table::open(source, separator::of(source), Content::Edges, None, None) else {
        return false;
    };
    let as_numbers = Table::open_graph(source);
    let Ok(graph) = as_numbers else { return !table.sample.is_empty() && table.width >= 2 };
    if let Some(header) = &table.header {
        if is_dimacs_comment(header.text) && graph.header.is_none() {
            return false;
        }
        // Row names and commented headers move the ends, and `0,1` is no edge.
        let [u, v] = table.ends;
        let has_moved_ends = u.max(v) > 1 && !simplified(header.cell(u)).contains("start");
        let is_padded = graph.header.is_none() || graph.width != table.width;
        return is_padded && has_moved_ends || numbers_its_columns(header);
    }
    graph.header.is_none()
        && (has_names_among_numbers(&table, graph.first_line) || row_numbers(&table).is_some())
}

/// A word that ends two edges is a name. Rows of only words above the numbers may be titles.
fn has_names_among_numbers(table: &Table, first_numbers: usize) -> bool {
    let mut seen = HashSet::new();
    let (mut comes_again, mut is_among_numbers) = (false, false);
    for row in table.sample.iter().filter(|row| row.cells.len() == table.width) {
        let ends = table.ends.map(|end| row.cell(end));
        let words = Vec::from_iter(ends.into_iter().filter(|end| !is_number(end)));
        comes_again |= words.iter().any(|word| seen.contains(word));
        // Two comments both start with `c`.
        if !is_dimacs_comment(row.text) {
            seen.extend(words.iter().copied());
        }
        is_among_numbers |= words.len() == 1 || words.len() == 2 && row.line > first_numbers;
    }
    comes_again && is_among_numbers
}
