//! Makes a graph of an edge table, and holds it to the counts in SNAP's comment.

use super::listing::Listing;
use crate::formats::cell::Missing;
use crate::formats::error::ReadError;
use crate::formats::fault::Fault;
use crate::formats::fields::{Fields, is_title};
use crate::formats::message::{ReadOption, message};
use crate::formats::number::whole;
use crate::formats::remarks::Remarks;
use crate::formats::review::Review;
use crate::formats::rows::Row;
use crate::formats::source::Source;
use crate::formats::table::{
    Entry, LoneRows, Table, Vertices, join_spellings, may_be_numbered_headings,
};
use crate::formats::text::{is_digits, quote};
use crate::formats::warning::Warning;
use crate::model::Instance;

pub(super) fn read(source: &Source) -> Result<Listing<'_>, ReadError> {
    let stated = stated_edges(source);
    let listing = match Table::open_graph(source) {
        Ok(table) => list(&table)?,
        // The comment alone is a graph with no edges.
        Err(_) if stated.is_some() => Listing::default(),
        Err(error) => return Err(error),
    };
    if let Some((line, count)) = stated {
        let at_comment = |fault: Fault| fault.at(source, line);
        let count = Fields::new(count, "# Nodes: N Edges: M").count("edges").map_err(at_comment)?;
        listing.expect_edges(count).map_err(at_comment)?;
    }
    Ok(listing)
}

/// The line and the edge count of SNAP's comment `# Nodes: 5 Edges: 7`.
pub(super) fn stated_edges(source: &Source) -> Option<(usize, &str)> {
    source.lines().take_while(|(_, line)| is_title(line)).find_map(|(number, line)| {
        let words = line.strip_prefix('#')?.split([' ', '\t', ':']).filter(|word| !word.is_empty());
        let [nodes, _, edges, count] = *words.take(4).collect::<Vec<_>>() else { return None };
        let has_keywords =
            nodes.eq_ignore_ascii_case("nodes") && edges.eq_ignore_ascii_case("edges");
        (has_keywords && is_digits(count)).then_some((number, count))
    })
}

/// Vertices are in the order of their ids if all are numbers, and else as they first appear.
fn list(table: &Table) -> Result<Listing<'static>, ReadError> {
    let mut are_numbers = true;
    let by_number = Ids::read(table, |id| {
        let number = as_number(id);
        are_numbers &= number.is_some();
        number.unwrap_or_default()
    })?;
    let (mut names, mut edges) = if are_numbers {
        by_number.in_order()
    } else {
        let mut vertices = Vertices::default();
        let by_name = Ids::read(table, |name| vertices.index(name))?;
        (vertices.into_names(), by_name.edges)
    };
    // Little or nothing in an edge list confirms how it was read, so the user is always told.
    let ends = match table.header {
        Some(_) => table.ends.map(|column| table.heading(column)).join(" and "),
        None => "1 and 2".into(),
    };
    let how = format!("read as an edge list, with the ends in columns {ends}");
    let mut remarks = Remarks::routine(Some(how.into()));
    remarks.add_notes(by_number.notes);
    if let Some(joined) = join_spellings(&names, edges.iter().map(|&ends| ends.into())) {
        edges = edges.iter().map(|&(u, v)| (joined.places[u], joined.places[v])).collect();
        names = joined.names;
        remarks.how.push(joined.note.into());
    }
    remarks.warnings.extend(may_be_numbered_headings(table));
    if !are_numbers {
        remarks.warnings.extend(review(table.source, &names, &edges));
    }
    let (first_line, vertices) = (table.first_line, names.len());
    Ok(Listing { first_line, vertices, names: Some(names), edges, weights: Vec::new(), remarks })
}

/// The doubts about the names. In a graph, a repeated edge counts once whatever its direction.
fn review(source: &Source, names: &[String], edges: &[(usize, usize)]) -> Vec<Warning> {
    let edges = edges.iter().map(|&(u, v)| (u.min(v), u.max(v), 1));
    let (Ok(instance), missing) = (Instance::new(names.len(), edges, []), Missing::default())
    else {
        return Vec::new();
    };
    let mut review = Review::new(source.name(), &instance, &missing);
    review.names = Some(names);
    review.of_edges()
}

/// What the rows give, with an id for each vertex.
struct Ids<Id> {
    edges: Vec<(Id, Id)>,
    lone: Vec<Id>,
    notes: Vec<String>,
}

impl<Id> Ids<Id> {
    fn read(table: &Table, mut id_of: impl FnMut(&str) -> Id) -> Result<Self, ReadError> {
        let (mut edges, mut lone, mut lone_rows) = (Vec::new(), Vec::new(), LoneRows::default());
        let mut id = |name: &str| check_id(table, name).map(|()| id_of(name));
        let mut notes = table.read(|row: &Row| {
            match table.entry(row, row.filled() > 1, &Missing::default())? {
                Entry::Edge([u, v]) => edges.push((id(u)?, id(v)?)),
                Entry::Vertex(name) => {
                    lone.push(id(name)?);
                    lone_rows.add(name, row.line);
                }
                Entry::Nothing => {}
            }
            Ok(())
        })?;
        notes.extend(lone_rows.note());
        Ok(Self { edges, lone, notes })
    }
}

impl Ids<u64> {
    /// The ids as names, in rising order, and the edges between their places.
    fn in_order(&self) -> (Vec<String>, Vec<(usize, usize)>) {
        let mut ids = self.lone.clone();
        ids.extend(self.edges.iter().flat_map(|&(u, v)| [u, v]));
        ids.sort_unstable();
        ids.dedup();
        let is_range = ids.last().is_some_and(|last| last - ids[0] == ids.len() as u64 - 1);
        let place = |id: u64| {
            if is_range { (id - ids[0]) as usize } else { ids.partition_point(|&other| other < id) }
        };
        let edges = self.edges.iter().map(|&(u, v)| (place(u), place(v))).collect();
        (ids.iter().map(u64::to_string).collect(), edges)
    }
}

/// Without a header, a word among the numbers is more likely damage than a name.
fn check_id(table: &Table, id: &str) -> Result<(), Fault> {
    if table.header.is_some() || is_digits(id) || whole(id).is_some() {
        return Ok(());
    }
    Err(Fault::new(
        format!("the id {} is not a whole number of 0 or more", quote(id)),
        message![
            "correct it, or use ",
            ReadOption::Format.set_to("csv"),
            " to read the ids as names"
        ],
    ))
}

/// `7.0` is the number 7, but `007` is a name.
fn as_number(id: &str) -> Option<u64> {
    let is_padded = id.len() > 1 && id.starts_with('0') && is_digits(id);
    if is_padded { None } else { whole(id) }
}
