//! Edge lists, as SNAP and spreadsheets write them: an edge on each line, between any two ids.

use std::borrow::Cow;
use std::collections::HashMap;

use super::columns::Columns;
use super::listing::Listing;
use crate::formats::amount::whole;
use crate::formats::cell::unescape_cell;
use crate::formats::error::ReadError;
use crate::formats::fault::Fault;
use crate::formats::fields::{Fields, is_title};
use crate::formats::source::Source;
use crate::formats::text::quote;

/// The names of the vertices, and the edges between their indices.
type Indexed = (Vec<String>, Vec<(usize, usize)>);

pub(super) fn read(source: &Source) -> Result<Listing<'_>, ReadError> {
    let stated = stated_edges(source);
    let expect_stated = |listing: &Listing| {
        stated.map_or(Ok(()), |(number, count)| {
            let promised = Fields::new(count, "# Nodes: N Edges: M").count("edges");
            promised.and_then(|count| listing.expect_edges(count)).map_err(|f| f.at(source, number))
        })
    };
    let columns = match Columns::find(source) {
        Err(_) if stated.is_some() => {
            return expect_stated(&Listing::default()).map(|()| Listing::default());
        }
        found => found?,
    };
    if let Some((number, fault)) = columns.doubtful_comment() {
        return Err(fault.at(source, number));
    }
    let rows = columns
        .rows()
        .map(|(number, line)| ends(&columns, line).map_err(|fault| fault.at(source, number)));
    let (names, edges) = match by_number(rows.clone())? {
        Some(indexed) => indexed,
        None => by_name(rows)?,
    };
    let listing = Listing {
        first_line: columns.first_line,
        vertices: names.len(),
        names: Some(names),
        edges,
        weights: Vec::new(),
        notes: notes(&columns),
    };
    expect_stated(&listing).map(|()| listing)
}

/// The line and the edge count of SNAP's comment `# Nodes: 5 Edges: 7`.
pub(super) fn stated_edges(source: &Source) -> Option<(usize, &str)> {
    source.lines().take_while(|(_, line)| is_title(line)).find_map(|(number, line)| {
        let words = line.strip_prefix('#')?.split([' ', '\t', ':']).filter(|word| !word.is_empty());
        let [nodes, _, edges, count] = *words.take(4).collect::<Vec<_>>() else { return None };
        let is_count = count.bytes().all(|byte| byte.is_ascii_digit());
        (nodes.eq_ignore_ascii_case("nodes") && edges.eq_ignore_ascii_case("edges") && is_count)
            .then_some((number, count))
    })
}

fn ends<'a>(columns: &Columns<'a>, line: &'a str) -> Result<[Cow<'a, str>; 2], Fault> {
    let quoting = "put a name with a separator in double quotes, on one line, and double its own";
    if let Some(header) = &columns.header {
        let (found, expected) = (columns.cells(line).count(), header.len());
        if line.matches('"').count() % 2 == 1 {
            return Err(Fault::new("a double quote is not closed", quoting));
        }
        if columns.cells(line).skip(expected).any(|cell| !cell.is_empty()) {
            let cause = format!("the row has {found} cells, but the header row has {expected}");
            return Err(Fault::new(cause, quoting));
        }
    }
    let end = |column| match columns.cells(line).nth(column).filter(|cell| !cell.is_empty()) {
        None => Err(Fault::new(
            format!("{} lacks an end of its edge", quote(line.trim())),
            "check that the file is whole, and give two vertices on each line",
        )),
        Some(id) if columns.header.is_some() || is_digits(&id) || whole(&id).is_some() => Ok(id),
        Some(id) => Err(Fault::new(
            format!("the id {} is not a whole number of 0 or more", quote(&id)),
            "correct it, or put a header row with `source` and `target` above edges between names",
        )),
    };
    Ok([end(columns.ends[0])?, end(columns.ends[1])?])
}

fn is_digits(id: &str) -> bool {
    id.bytes().all(|byte| byte.is_ascii_digit())
}

/// Puts the vertices in the order of their ids, if all are numbers. `007` is a name.
fn by_number<'a>(
    rows: impl Iterator<Item = Result<[Cow<'a, str>; 2], ReadError>>,
) -> Result<Option<Indexed>, ReadError> {
    let number =
        |id: Cow<str>| whole(&id).filter(|_| id == "0" || !id.starts_with('0') || !is_digits(&id));
    let mut ends = Vec::new();
    for row in rows {
        let [Some(u), Some(v)] = row?.map(number) else { return Ok(None) };
        ends.extend([u, v]);
    }
    let mut ids = ends.clone();
    ids.sort_unstable();
    ids.dedup();
    let is_range = ids.last().is_some_and(|last| last - ids[0] == ids.len() as u64 - 1);
    let index = |id: u64| {
        if is_range { (id - ids[0]) as usize } else { ids.partition_point(|&other| other < id) }
    };
    let edges = ends.chunks_exact(2).map(|pair| (index(pair[0]), index(pair[1]))).collect();
    Ok(Some((ids.iter().map(u64::to_string).collect(), edges)))
}

/// Puts the vertices in the order in which they first appear.
fn by_name<'a>(
    rows: impl Iterator<Item = Result<[Cow<'a, str>; 2], ReadError>>,
) -> Result<Indexed, ReadError> {
    let (mut names, mut indices) = (Vec::new(), HashMap::new());
    let mut index = |cell: Cow<str>| {
        let name = unescape_cell(&cell);
        indices.get(name).copied().unwrap_or_else(|| {
            indices.insert(name.to_owned(), names.len());
            names.push(name.to_owned());
            names.len() - 1
        })
    };
    let edges =
        rows.map(|row| Ok(row?.map(&mut index).into())).collect::<Result<_, ReadError>>()?;
    Ok((names, edges))
}

/// Little or nothing in an edge list confirms how it was read, so the user is always told.
fn notes(columns: &Columns) -> Vec<String> {
    let ends = match &columns.header {
        Some(header) => columns.ends.map(|column| quote(&header[column])).join(" and "),
        None => "1 and 2".into(),
    };
    let mut notes = vec![format!("read as an edge list, with the ends in columns {ends}")];
    let titles = columns.titles();
    notes.extend(
        titles.map(|(number, line)| {
            format!("line {number}, {}, was skipped as a title", quote(line))
        }),
    );
    notes
}
