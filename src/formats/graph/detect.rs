//! Tells graph formats apart, and refuses to guess.
//!
//! A banner, a `p` line, a header row or SNAP's counts settle it. What is left is rows of bare
//! numbers. Rows of unequal length are no edge list, but METIS can have rows of equal length.

use super::listing::Listing;
use super::{dimacs, matrix_market, metis, snap};
use crate::formats::error::ReadError;
use crate::formats::fault::Fault;
use crate::formats::fields::{Header, is_number};
use crate::formats::foreign;
use crate::formats::format::GraphFormat;
use crate::formats::message::{ReadOption, Term, message};
use crate::formats::rows::Row;
use crate::formats::source::Source;
use crate::formats::table::{Table, may_be_counts};
use crate::formats::text::quote;

pub(super) fn read(source: &Source) -> Result<Listing<'_>, ReadError> {
    if Header::find(source.lines()).is_some_and(|header| header.kind.len() > 1) {
        return read_as(GraphFormat::Dimacs, source);
    }
    if matrix_market::banner(source).is_some() {
        return read_as(GraphFormat::MatrixMarket, source);
    }
    if let Some(fault) = foreign::unread(source, choosing(GraphFormat::Snap)) {
        return Err(fault.in_file(source));
    }
    if snap::stated_edges(source).is_some() {
        return read_as(GraphFormat::Snap, source);
    }
    let table = Table::open_graph(source)?;
    if table.header.is_some() {
        return read_as(GraphFormat::Snap, source);
    }
    // A damaged `p` line must not pass for the title of an edge list.
    if let Some(title) = table.titles.iter().find(|title| title.text.starts_with("p ")) {
        let cause = format!("{} is not a whole header", quote(title.text));
        return Err(Fault::new(cause, "write it as `p edge VERTICES EDGES`").at(source, title.line));
    }
    match Shape::of(&table) {
        Ok(shape) => read_as(choose(source, &table, &shape)?, source),
        Err(uneven) => read_uneven(source, &table, &uneven),
    }
}

pub(super) fn read_as(format: GraphFormat, source: &Source) -> Result<Listing<'_>, ReadError> {
    match format {
        GraphFormat::Dimacs | GraphFormat::Pace => dimacs::read(source),
        GraphFormat::Metis => metis::read(source),
        GraphFormat::Snap => snap::read(source),
        GraphFormat::MatrixMarket => matrix_market::read(source),
    }
}

/// The format that the file's name suggests. `.txt` suggests none.
fn by_extension(source: &Source) -> Option<GraphFormat> {
    let extensions: [(GraphFormat, &[&str]); 3] = [
        (GraphFormat::Metis, &["graph", "mgraph", "metis", "chaco"]),
        (GraphFormat::Snap, &["edges", "edgelist", "el", "snap", "csv", "tsv"]),
        (GraphFormat::MatrixMarket, &["mtx", "mm"]),
    ];
    let (format, _) = extensions.into_iter().find(|(_, ends)| source.has_extension(ends))?;
    Some(format)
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
    fn of(table: &Table) -> Result<Self, Uneven> {
        let mut shape = Self { width: 0, first: None, below: 0, largest: 0 };
        table.try_rows(|row| {
            // Where spaces separate cells, any text after the numbers may have spaces in it too.
            let width = match table.is_spaced() {
                true => row.cells.iter().take_while(|cell| is_number(cell)).count(),
                false => row.width,
            };
            let [u, v] = [0, 1].map(|column| row.cell(column).parse::<u64>().ok());
            if row.line == table.first_line {
                shape.width = width;
                shape.first = u.zip(v).map(Into::into);
            } else if width == shape.width {
                shape.below += 1;
                shape.largest = shape.largest.max(u.max(v).unwrap_or(0));
            } else {
                return Err(Uneven { line: row.line, width, expected: shape.width });
            }
            Ok(())
        })?;
        Ok(shape)
    }
}

/// The format of rows of equal length, which always fit an edge list.
fn choose(source: &Source, table: &Table, shape: &Shape) -> Result<GraphFormat, ReadError> {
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
        .at(source, table.first_line)),
        None => doubt(table, shape)
            .map_or(Ok(GraphFormat::Snap), |(line, fault)| Err(fault.at(source, line))),
    }
}

/// Finds signs of a layout that is not read, and that would pass for an edge list.
fn doubt(table: &Table, shape: &Shape) -> Option<(usize, Fault)> {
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
        let more = "to keep vertices that are in no edge, put `p edge` before the numbers";
        return Some((table.first_line, may_be_counts().also(more)));
    }
    if resembles_adjacency_matrix(table, shape) {
        let cause = "the rows form a square, like an adjacency matrix";
        return doubt(table.first_line, cause, "save a matrix as Matrix Market");
    }
    if let Some(title) = table.titles.last().filter(|title| resembles_edge(title, shape)) {
        let cause = format!("{} may be a title or a damaged edge", quote(title.text));
        return doubt(title.line, &cause, "correct it, or start it with #");
    }
    // One such line is a title or a header, unless it leaves open which columns are the ends.
    let allowed = usize::from(shape.width == 2 || table.is_spaced());
    let title = table.titles.iter().filter(|title| title.width == shape.width).nth(allowed)?;
    let cause =
        format!("{} is neither a known header row nor an edge between numbers", quote(title.text));
    doubt(title.line, &cause, "start with a header row that calls the ends `source` and `target`")
}

fn resembles_adjacency_matrix(table: &Table, shape: &Shape) -> bool {
    /// The ends, a weight and a time. A square of so few columns may be an edge list by chance.
    const WIDEST_USUAL_ROW: usize = 4;
    let is_square = shape.width > 2 && shape.below + 1 == shape.width as u64;
    let has_zero_diagonal =
        || table.rows().enumerate().all(|(i, row)| row.cell(i).parse() == Ok(0.0));
    is_square && (shape.width > WIDEST_USUAL_ROW || has_zero_diagonal())
}

/// Whether a title ends in two ids, or has an id where an edge would.
fn resembles_edge(title: &Row, shape: &Shape) -> bool {
    let is_id = |cell: &str| !cell.is_empty() && cell.chars().all(char::is_numeric);
    let ends_in_ids = matches!(&title.cells[..], [.., u, v] if is_id(u) && is_id(v));
    ends_in_ids || title.width <= shape.width && (is_id(title.cell(0)) || is_id(title.cell(1)))
}

fn read_uneven<'a>(
    source: &'a Source,
    table: &Table,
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
    Err(match table.is_spaced() && suggested.is_none() {
        true => as_list.advise(message!["nor is it METIS: ", as_metis.summary(), "\n  ", remedy]),
        false => as_list,
    })
}

fn choosing(format: GraphFormat) -> Term {
    ReadOption::GraphFormat.set_to(format)
}
