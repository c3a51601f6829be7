//! Tables that name vertices: with their groups, or alone as terminals.

use std::collections::{HashMap, HashSet};

use super::listing::Listing;
use super::lists::{self, Member};
use super::sheet::{self, Wanted};
use crate::formats::error::ReadError;
use crate::formats::escape::unescape_cell;
use crate::formats::fault::Fault;
use crate::formats::lookup::Lookup;
use crate::formats::message::ReadOption;
use crate::formats::options::ReadOptions;
use crate::formats::remarks::Remarks;
use crate::formats::review::Fact;
use crate::formats::source::Source;

/// What a table says, before its names are tied to a tree.
pub struct MemberTable {
    /// What messages call it.
    pub place: String,
    pub members: Vec<Member>,
    pub remarks: Remarks,
}

impl MemberTable {
    /// With `serves_other_trees`, it is no error if the table names no vertex.
    pub fn read(
        source: &Source,
        lookup: &Lookup,
        options: &ReadOptions,
        wanted: Wanted,
        serves_other_trees: bool,
    ) -> Result<Self, ReadError> {
        let (source, on_sheet) = sheet::choose(source, options.pair_sheet.as_deref(), wanted)?;
        if source.text().trim_start().starts_with('{') && source.text().trim_end().ends_with('}') {
            let remedy = "write a table with a vertex in each row";
            return Err(Fault::new("the file is JSON, which is not read as a table", remedy)
                .in_file(&source));
        }
        let listing = Listing { source: &source, lookup, options, wanted, serves_other_trees };
        let by_vertex = with_a_vertex_in_each_row(&listing);
        // Read in that way, lists of members are an error or make no pair.
        let is_settled = wanted == Wanted::Terminals
            || options.pair_columns.is_some()
            || by_vertex.as_ref().is_ok_and(|it| it.is_headed || make_a_pair(&it.members, lookup));
        let as_lists = if is_settled { None } else { lists::read(&source, lookup) };
        let (members, mut remarks) = match (as_lists, by_vertex) {
            (Some(lists), Err(_)) => lists,
            (Some(lists), Ok(_)) if make_a_pair(&lists.0, lookup) => lists,
            (_, by_vertex) => by_vertex.map(|it| (it.members, it.remarks))?,
        };
        remarks.facts.extend(
            mention(&source, &members, lookup)
                .filter(|_| options.pair_columns.is_none() && wanted == Wanted::Groups),
        );
        remarks.add_notes(source.encoding_note());
        remarks.warnings.extend(on_sheet);
        Ok(Self { place: source.name().into(), members, remarks })
    }
}

struct ByVertex {
    members: Vec<Member>,
    remarks: Remarks,
    /// Whether the column of vertices has a usual heading.
    is_headed: bool,
}

fn with_a_vertex_in_each_row(listing: &Listing) -> Result<ByVertex, ReadError> {
    let (Listing { lookup, options, wanted, .. }, (table, on_header)) = (*listing, listing.open()?);
    let mut remarks = Remarks::default();
    remarks.facts.extend(table.formulas(&table.ends)?);
    let mut members = Vec::new();
    let skipped = table.read(|row| {
        let [cell, group] = table.ends.map(|column| unescape_cell(row.cell(column)));
        if cell.is_empty() {
            let cause = format!("the row has nothing in {}", table.heading(table.ends[0]));
            return Err(Fault::new(cause, "give it a vertex, or remove the row"));
        }
        if !table.repeats_header(row) || lookup.knows(cell) {
            let names = lists::names_in(cell, lookup);
            members.extend(names.into_iter().map(|name| Member::new(name, group, row.line)));
        }
        Ok(())
    })?;
    let [vertices, groups] = table.ends.map(|it| table.heading(it));
    remarks.how.extend(table.header.is_none().then(|| "no header".into()));
    remarks.how.push(match wanted {
        Wanted::Groups => format!("{vertices} has the vertices, and {groups} their groups").into(),
        _ => format!("{vertices} has the terminals").into(),
    });
    remarks.add_notes(skipped);
    remarks.warnings.extend(on_header);
    let is_headed = listing.is_headed(&table);
    if options.pair_columns.is_none() && wanted == Wanted::Groups {
        let ends = table.setting(ReadOption::PairColumns);
        remarks.facts.extend(table.columns_of_vertices(|cell| lookup.knows(cell), &ends));
        if !is_headed && may_be_swapped(&members, lookup) {
            remarks.facts.push(Fact::ColumnOfVertices { name: table.key(table.ends[1]), ends });
        }
    }
    Ok(ByVertex { members, remarks, is_headed })
}

/// A vertex that is no member, though it stands as a word in one of the rows that name others.
fn mention(source: &Source, members: &[Member], lookup: &Lookup) -> Option<Fact> {
    const MOST_LINES: usize = 1000;
    let known = Vec::from_iter(members.iter().filter(|it| lookup.knows(&it.name)));
    let mut lines = Vec::from_iter(known.iter().take(MOST_LINES).map(|it| it.line));
    lines.sort_unstable();
    let read = known.iter().flat_map(|it| [&it.name, &it.group]);
    let read: HashSet<&str> = read.map(String::as_str).collect();
    let mut rows = source.lines().filter(|(line, _)| lines.binary_search(line).is_ok());
    rows.find_map(|(line, text)| {
        let own = known.iter().take(MOST_LINES).filter(|it| it.line == line);
        let is_within_a_name = |word: &str| own.clone().any(|it| it.name.contains(word));
        let mut words = text.split(|c: char| c.is_whitespace() || ",;:=\"'[]{}".contains(c));
        let is_lost = |word: &&str| {
            word.contains(char::is_alphabetic)
                && !read.contains(word)
                && !is_within_a_name(word)
                && lookup.knows(word)
        };
        Some(Fact::Mention { name: words.find(is_lost)?.into(), line })
    })
}

fn make_a_pair(members: &[Member], lookup: &Lookup) -> bool {
    let mut first_of = HashMap::new();
    let mut known = members.iter().filter(|it| !it.group.is_empty() && lookup.knows(&it.name));
    known.any(|it| *first_of.entry(&it.group).or_insert(&it.name) != &it.name)
}

/// Whether the groups are named as vertices are, and the vertices repeat as groups do.
fn may_be_swapped(members: &[Member], lookup: &Lookup) -> bool {
    let mut seen = HashSet::new();
    members.iter().all(|it| lookup.knows(&it.group))
        && !members.iter().all(|it| seen.insert(&it.name))
}
