//! Groups as lists of their members: one in each row, as ASTRAL and GeneRax have them, or one in
//! each column, as OrthoFinder has.

use std::collections::HashSet;

use super::headings::{simplified, usual_ends};
use super::separator;
use crate::formats::lookup::Lookup;
use crate::formats::remarks::Remarks;
use crate::formats::rows::{Row, Rows, after_comment_mark};
use crate::formats::source::Source;
use crate::formats::warning::{Doubt, Warning};

/// What may follow the name of a group at the start of its row.
const AFTER_A_GROUP: [char; 6] = [':', '=', '\t', ';', ',', ' '];

const BETWEEN_MEMBERS: [char; 3] = [',', ';', '\t'];

/// A name in a table, with its group.
pub struct Member {
    pub name: String,
    pub group: String,
    pub line: usize,
}

impl Member {
    pub fn new(name: &str, group: &str, line: usize) -> Self {
        Self { name: name.into(), group: group.into(), line }
    }
}

/// The members, if the text is such lists.
pub fn read(source: &Source, lookup: &Lookup) -> Option<(Vec<Member>, Remarks)> {
    in_columns(source, lookup).or_else(|| {
        let readings = AFTER_A_GROUP.iter().filter_map(|&mark| in_rows(source, lookup, mark));
        let known =
            |members: &Vec<Member>| members.iter().filter(|it| lookup.knows(&it.name)).count();
        let how = "each row has a group, and then its vertices".into();
        Some((readings.rev().max_by_key(known)?, Remarks::routine(Some(how))))
    })
}

/// The names in a cell. It is one name, unless splitting it gives vertices.
pub fn names_in<'c>(cell: &'c str, lookup: &Lookup) -> Vec<&'c str> {
    if !cell.contains([',', ';', '\t', ' ']) || lookup.knows(cell) {
        return vec![cell];
    }
    let (listed, words) = (split(cell, &BETWEEN_MEMBERS), split(cell, &[' ']));
    if listed.iter().any(|name| lookup.knows(name)) {
        listed
    } else if words.iter().all(|word| lookup.knows(word)) {
        words
    } else {
        vec![cell]
    }
}

/// A data frame saves a list as `['a', 'b']`.
fn split<'c>(list: &'c str, marks: &[char]) -> Vec<&'c str> {
    let bare = |name: &'c str| name.trim_matches([' ', '"', '\'', '[', ']', '{', '}']);
    list.split(marks).map(bare).filter(|name| !name.is_empty()).collect()
}

fn in_rows(source: &Source, lookup: &Lookup, mark: char) -> Option<Vec<Member>> {
    let lines = source.lines().filter(|(_, it)| !it.is_empty() && after_comment_mark(it).is_none());
    let (mut members, mut longest) = (Vec::new(), 0);
    for (line, text) in lines {
        // A cell that goes on over several lines would lose its group.
        if text.matches('"').count() % 2 == 1 {
            return None;
        }
        let Some((group, list)) = text.split_once(mark) else { continue };
        let group = group.trim_matches([' ', '"']);
        let is_spaced = !list.contains(BETWEEN_MEMBERS) && !lookup.knows(list.trim());
        let mut names = split(list, if is_spaced { &[' '] } else { &BETWEEN_MEMBERS });
        // ASTRAL may have the number of members before them.
        if names.len() > 1 && names[0].parse() == Ok(names.len() - 1) && !lookup.knows(names[0]) {
            names.remove(0);
        }
        let known = names.iter().filter(|name| lookup.knows(name)).count();
        if known > 0 && mark != ':' && lookup.knows(group) {
            return None;
        }
        longest = longest.max(known);
        let is_header = members.is_empty() && known == 0 && mark != ':';
        members
            .extend(names.iter().filter(|_| !is_header).map(|name| Member::new(name, group, line)));
    }
    let is_lists =
        if mark == ':' { longest > 0 } else { longest > 1 && are_distinct(&members, lookup) };
    is_lists.then_some(members)
}

fn in_columns(source: &Source, lookup: &Lookup) -> Option<(Vec<Member>, Remarks)> {
    let mut rows = Rows::new(source.text(), separator::of(source)).filter(|row| !row.is_comment);
    let header = rows.find(|row| row.filled() > 1)?;
    let (mut members, mut has_vertices) = (Vec::new(), vec![false; header.cells.len()]);
    for row in rows {
        if row.fault.is_some() || row.cells.len() > header.cells.len() {
            return None;
        }
        // OrthoFinder's column of clades names inner vertices.
        let columns =
            header.cells.iter().enumerate().filter(|(_, it)| !it.ends_with("Parent Clade"));
        for (column, group) in columns.filter(|(_, heading)| !heading.is_empty()) {
            for name in split(row.cell(column), &BETWEEN_MEMBERS) {
                // Its gene trees have the species before the gene.
                let in_full = Some(format!("{group}_{name}"))
                    .filter(|it| !lookup.knows(name) && lookup.knows(it));
                let member = Member::new(in_full.as_deref().unwrap_or(name), group, row.line);
                has_vertices[column] |= lookup.knows(&member.name);
                members.push((column, member));
            }
        }
    }
    let members =
        Vec::from_iter(members.into_iter().filter(|it| has_vertices[it.0]).map(|it| it.1));
    if !heads_groups(&header, &has_vertices, lookup) || !are_distinct(&members, lookup) {
        return None;
    }
    let mut remarks =
        Remarks::routine(Some("each column has a group, and its vertices below".into()));
    if header.cells.len() == 2 {
        let cause = "the two columns were read as two groups, but the rows may be pairs";
        let remedy = "if they are groups, put a vertex and its group in each row".into();
        remarks.warnings.push(Warning::new(Doubt::Columns, source.name(), cause, remedy));
    }
    Some((members, remarks))
}

/// Whether the headings above vertices name groups, as `from,to` and `species,gene1,gene2` do not.
fn heads_groups(header: &Row, has_vertices: &[bool], lookup: &Lookup) -> bool {
    let headings =
        header.cells.iter().zip(has_vertices).filter(|it| *it.1).map(|it| simplified(it.0));
    let stems = Vec::from_iter(headings.map(|it| it.trim_end_matches(char::is_numeric).to_owned()));
    let first = simplified(header.cell(0));
    let has_families = ["orthogroup", "hog", "og", "family"].contains(&first.as_str());
    let has_groups_in_rows = ["species", "group"].contains(&first.as_str()) && !has_vertices[0];
    let is_vertex = |heading: &str| heading.split(AFTER_A_GROUP).any(|word| lookup.knows(word));
    stems.len() > 1
        && (has_families || stems.iter().any(|stem| *stem != stems[0]))
        && !has_groups_in_rows
        && usual_ends(header).is_none()
        && (has_families || !header.cells.iter().any(|heading| is_vertex(heading)))
}

/// Where vertices are numbers, any table of numbers names them, but it also repeats them.
fn are_distinct(members: &[Member], lookup: &Lookup) -> bool {
    let mut seen = HashSet::new();
    members.iter().filter(|it| lookup.knows(&it.name)).all(|it| seen.insert(&it.name))
}
