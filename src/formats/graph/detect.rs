//! Tells graph formats apart, and refuses to guess.
//!
//! A banner, a `p` line, a header row or SNAP's counts settle it. What is left is rows of bare
//! numbers. Rows of unequal length are no edge list, but METIS can have rows of equal length.

use std::borrow::Cow;

use super::columns::Columns;
use super::listing::Listing;
use super::{dimacs, edge_list, matrix_market, metis};
use crate::formats::error::ReadError;
use crate::formats::fault::Fault;
use crate::formats::fields::{Header, is_number};
use crate::formats::format::GraphFormat;
use crate::formats::message::{ReadOption, Term, message};
use crate::formats::source::Source;
use crate::formats::text::quote;

pub(super) fn read(source: &Source) -> Result<Listing<'_>, ReadError> {
    if Header::find(source.lines()).is_some() {
        return read_as(GraphFormat::Dimacs, source);
    }
    if matrix_market::banner(source).is_some() {
        return read_as(GraphFormat::MatrixMarket, source);
    }
    if edge_list::stated_edges(source).is_some() {
        return read_as(GraphFormat::Snap, source);
    }
    let columns = Columns::find(source)?;
    if columns.header.is_some() {
        return read_as(GraphFormat::Snap, source);
    }
    // A damaged `p` line must not pass for the title of an edge list.
    if let Some((number, line)) = columns.titles().find(|(_, line)| line.starts_with("p ")) {
        let cause = format!("{} is not a whole header", quote(line));
        return Err(Fault::new(cause, "write it as `p edge VERTICES EDGES`").at(source, number));
    }
    match Shape::of(&columns) {
        Ok(shape) => read_as(choose(source, &columns, &shape)?, source),
        Err(uneven) => read_uneven(source, &columns, &uneven),
    }
}

pub(super) fn read_as(format: GraphFormat, source: &Source) -> Result<Listing<'_>, ReadError> {
    match format {
        GraphFormat::Dimacs | GraphFormat::Pace => dimacs::read(source),
        GraphFormat::Metis => metis::read(source),
        GraphFormat::Snap => edge_list::read(source),
        GraphFormat::MatrixMarket => matrix_market::read(source),
    }
}

/// The format that the file's name suggests. `.txt` suggests none.
fn by_extension(source: &Source) -> Option<GraphFormat> {
    match source.name().to_ascii_lowercase().trim_end_matches(".gz").rsplit_once('.')?.1 {
        "graph" | "mgraph" | "metis" | "chaco" => Some(GraphFormat::Metis),
        "edges" | "edgelist" | "el" | "snap" | "csv" | "tsv" => Some(GraphFormat::Snap),
        "mtx" | "mm" => Some(GraphFormat::MatrixMarket),
        _ => None,
    }
}

/// Rows of equal length.
struct Shape {
    width: usize,
    /// The first two numbers, if they are whole.
    first: Option<[u64; 2]>,
    /// The number of further rows.
    below: u64,
    /// The largest id in them.
    largest: u64,
}

/// The first row whose length is not that of the rows above it.
struct Uneven {
    line: usize,
    width: usize,
    expected: usize,
}

impl Shape {
    fn of(columns: &Columns) -> Result<Self, Uneven> {
        let mut shape = Self { width: 0, first: None, below: 0, largest: 0 };
        for (line, text) in columns.rows() {
            let (mut ids, mut width) = ([None; 2], 0);
            // Text after the numbers, such as networkx's `{'weight': 1}`, may have spaces in it.
            for cell in columns.cells(text).take_while(|c| !columns.is_spaced() || is_number(c)) {
                ids.iter_mut().skip(width).take(1).for_each(|id| *id = cell.parse::<u64>().ok());
                width += 1;
            }
            if line == columns.first_line {
                (shape.width, shape.first) = (width, ids[0].zip(ids[1]).map(Into::into));
            } else if width == shape.width {
                shape.below += 1;
                shape.largest = ids.into_iter().flatten().fold(shape.largest, u64::max);
            } else {
                return Err(Uneven { line, width, expected: shape.width });
            }
        }
        Ok(shape)
    }
}

/// The format of rows of equal length, which always fit an edge list.
fn choose(source: &Source, columns: &Columns, shape: &Shape) -> Result<GraphFormat, ReadError> {
    let suggested = by_extension(source);
    // A file that is named as METIS, and whose first number could count it, may be damaged anywhere.
    let counts_it = shape.first.is_some_and(|[n, _]| shape.below.max(shape.largest) <= n);
    let may_be_damaged =
        suggested == Some(GraphFormat::Metis) && (counts_it || metis::has_valid_lines(source));
    let rivals = [
        (GraphFormat::Metis, "METIS", may_be_damaged || metis::resembles(source)),
        (GraphFormat::MatrixMarket, "Matrix Market", matrix_market::resembles(source)),
    ];
    let rivals = Vec::from_iter(rivals.into_iter().filter(|rival| rival.2));
    if let Some(&(format, ..)) = rivals.iter().find(|rival| Some(rival.0) == suggested) {
        return Ok(format);
    }
    match rivals.first().filter(|_| suggested != Some(GraphFormat::Snap)) {
        Some((format, name, _)) => Err(Fault::new(
            format!(
                "this line may be the first edge of an edge list, or the counts of a {name} file"
            ),
            message!["say which, with ", choosing(GraphFormat::Snap), " or ", choosing(*format)],
        )
        .at(source, columns.first_line)),
        None => doubt(columns, shape)
            .map_or(Ok(GraphFormat::Snap), |(line, fault)| Err(fault.at(source, line))),
    }
}

/// Finds signs of a layout that is not read, and that would pass for an edge list.
fn doubt(columns: &Columns, shape: &Shape) -> Option<(usize, Fault)> {
    let doubt = |line, cause: &str, remedy: &str| {
        Some((
            line,
            Fault::new(
                cause,
                message![remedy, "; if it is a plain edge list, use ", choosing(GraphFormat::Snap)],
            ),
        ))
    };
    if shape.first.is_some_and(|[n, m]| m > 0 && m == shape.below && shape.largest <= n) {
        let cause = "this line may be an edge, or the numbers of vertices and edges";
        return doubt(columns.first_line, cause, "if it is the numbers, put `p edge` before them");
    }
    let mut diagonal = columns.rows().enumerate().map(|(i, row)| columns.cells(row.1).nth(i));
    if shape.width > 2
        && shape.below + 1 == shape.width as u64
        && (shape.width > 4
            || diagonal.all(|cell| cell.is_some_and(|cell| cell.parse() == Ok(0.0))))
    {
        let cause = "the rows form a square, like an adjacency matrix";
        return doubt(columns.first_line, cause, "save a matrix as Matrix Market");
    }
    let is_damaged_row = |line| {
        let has_digits = |cell: Cow<str>| !cell.is_empty() && cell.chars().all(char::is_numeric);
        let numeric: Vec<bool> = columns.cells(line).map(has_digits).collect();
        numeric.ends_with(&[true, true])
            || numeric.len() <= shape.width && numeric.iter().take(2).any(|&is_id| is_id)
    };
    if let Some((line, text)) = columns.titles().last().filter(|title| is_damaged_row(title.1)) {
        let cause = format!("{} may be a title or a damaged edge", quote(text));
        return doubt(line, &cause, "correct it, or start it with #");
    }
    // One such line is a title or a header, unless it leaves open which columns are the ends.
    let mut alike = columns.titles().filter(|(_, line)| columns.cells(line).count() == shape.width);
    let (line, text) = alike.nth(usize::from(shape.width == 2 || columns.is_spaced()))?;
    let cause =
        format!("{} is neither a known header row nor an edge between numbers", quote(text));
    doubt(line, &cause, "start with a header row that calls the ends `source` and `target`")
}

fn read_uneven<'a>(
    source: &'a Source,
    columns: &Columns,
    uneven: &Uneven,
) -> Result<Listing<'a>, ReadError> {
    let as_metis = match read_as(GraphFormat::Metis, source) {
        Ok(listing) => return Ok(listing),
        Err(error) => error,
    };
    let suggested = by_extension(source);
    let is_matrix = matrix_market::resembles(source);
    let may_be_damaged =
        suggested == Some(GraphFormat::Metis) && (!is_matrix || metis::has_valid_lines(source));
    if may_be_damaged || metis::resembles(source) {
        return Err(as_metis);
    }
    if is_matrix || suggested == Some(GraphFormat::MatrixMarket) {
        return read_as(GraphFormat::MatrixMarket, source);
    }
    let Uneven { line, width, expected } = *uneven;
    let (cause, remedy) = (
        format!("the row's length is {width}, not {expected}, so this is no whole edge list"),
        message![
            "correct the file, or use ",
            choosing(GraphFormat::Snap),
            " to take the first two fields of each row"
        ],
    );
    let as_list = Fault::new(cause, remedy.clone()).at(source, line);
    Err(match columns.is_spaced() && suggested.is_none() {
        true => as_list.advise(message!["nor is it METIS: ", as_metis.summary(), "\n  ", remedy]),
        false => as_list,
    })
}

fn choosing(format: GraphFormat) -> Term {
    ReadOption::GraphFormat.set_to(format)
}
