//! Finds the vertices that a table of groups or of terminals names.

use std::borrow::Cow;
use std::collections::{HashMap, HashSet};

use super::groups::{Members, give_all};
use crate::formats::cell::{id, loose};
use crate::formats::error::ReadError;
use crate::formats::fault::Fault;
use crate::formats::loaded::Loaded;
use crate::formats::lookup::{Aliases, Lookup};
use crate::formats::message::{Message, ReadOption, message};
use crate::formats::options::ReadOptions;
use crate::formats::remarks::Remarks;
use crate::formats::source::Source;
use crate::formats::table::{Member, MemberTable, Wanted};
use crate::formats::text::{counted, examples, quote};
use crate::formats::warning::{Doubt, Warning};
use crate::model::{Group, Instance, Names, VertexId};

/// Returns what messages call the table, and the remarks that are about no one tree.
pub(super) fn group(
    trees: &mut [Loaded<Instance>],
    source: &Source,
    options: &ReadOptions,
) -> Result<(String, Remarks), ReadError> {
    let (all_names, no_aliases) = (all_names(trees), Aliases::default());
    let lookup = match &all_names {
        Some(names) => Lookup::new(names, &no_aliases),
        None => trees[0].lookup(),
    };
    let serves_other_trees = trees[0].tree_count() > 1;
    let MemberTable { place, members, mut remarks } =
        MemberTable::read(source, &lookup, options, Wanted::Groups, serves_other_trees)?;
    let (members, strays): (Vec<_>, Vec<_>) =
        members.into_iter().partition(|it| lookup.knows(&it.name));
    let mut seen = HashSet::new();
    let strays = Vec::from_iter(
        strays
            .into_iter()
            .map(|it| it.name)
            .filter(|it| !options.missing.contains(it) && seen.insert(loose(it))),
    );

    let (ungrouped, members): (Vec<_>, Vec<_>) =
        members.into_iter().partition(|it| options.missing.contains(&it.group));
    if let Some(Member { group, line, .. }) = ungrouped.iter().find(|it| !it.group.is_empty()) {
        let how = format!("{} on line {line} means no group (see ", quote(group));
        remarks.how.push(message![how, ReadOption::Missing, ")"]);
    }
    let groups = groups_of_each(trees, &members, &place)?;
    remarks.how.push(give_all(trees, groups, &strays, &place, options)?);
    remarks.notes.extend(settle_strays(&mut trees[0], strays, &place)?);
    Ok((place, remarks))
}

/// For several trees, an instance with no edges that has all their names and labels.
fn all_names(trees: &[Loaded<Instance>]) -> Option<Instance> {
    let lookups = Vec::from_iter(trees.iter().filter(|_| trees.len() > 1).map(Loaded::lookup));
    let mut seen = HashSet::new();
    let distinct = lookups.iter().flat_map(Lookup::spellings).filter(|it| seen.insert(it.clone()));
    let names = Vec::from_iter(distinct.map(Cow::into_owned));
    Instance::new(names.len(), [], []).and_then(|instance| instance.with_names(names)).ok()
}

/// Each tree looks only at the rows about its own names.
fn groups_of_each(
    trees: &[Loaded<Instance>],
    members: &[Member],
    place: &str,
) -> Result<Vec<Members>, ReadError> {
    let mut rows_of = HashMap::<String, Vec<usize>>::new();
    for (row, member) in members.iter().enumerate().filter(|_| trees.len() > 1) {
        rows_of.entry(loose(&member.name)).or_default().push(row);
    }
    let of_tree = |(number, tree): (usize, &Loaded<Instance>)| {
        let (lookup, mut groups) = (tree.lookup(), Members::default());
        let own_rows = lookup.spellings().filter_map(|name| rows_of.get(&loose(&name)));
        let mut rows = match trees.len() {
            1 => Vec::from_iter(0..members.len()),
            _ => own_rows.flatten().copied().collect(),
        };
        rows.sort_unstable();
        for Member { name, group, line } in rows.into_iter().map(|row| &members[row]) {
            let in_tree =
                |fault: Fault| fault.in_place(place).at_line(*line).of_tree(number, trees.len());
            let group = id(group);
            groups.add(group.to_string(), &group, lookup.find_namesakes(name).map_err(in_tree)?);
        }
        Ok(groups)
    };
    trees.iter().enumerate().map(of_tree).collect()
}

/// A list of edges leaves out the vertices that have none, so there they are added.
fn settle_strays(
    tree: &mut Loaded<Instance>,
    strays: Vec<String>,
    place: &str,
) -> Result<Option<Message>, ReadError> {
    if strays.is_empty() {
        return Ok(None);
    }
    let (count, shown) = (counted(strays.len(), "name"), examples(&strays));
    if !tree.lists_only_edges {
        return Ok(Some(
            format!("{place}: passed over {count} that no vertex has: {shown}").into(),
        ));
    }
    let instance = &mut tree.value;
    let own = (0..instance.vertex_count()).map(|it| instance.name(VertexId::new(it)).into_owned());
    let count_with_strays = own.len() + strays.len();
    instance.names = Names::listed(own.chain(strays).collect(), count_with_strays)
        .map_err(|error| Fault::from(error).in_place(place))?;
    Ok(Some(format!("{place}: added {count} that no edge has, as lone vertices: {shown}").into()))
}

/// The vertices that a table names, one in each row, in the order of the instance and each once.
///
/// Names and options work as in [`read_groups`](super::read_groups).
///
/// # Errors
///
/// If the table is malformed or leaves its column open, or if a name means no vertex.
pub fn read_terminals(
    tree: &Loaded<Instance>,
    source: &Source,
    options: &ReadOptions,
) -> Result<Loaded<Vec<VertexId>>, ReadError> {
    let (lookup, serves_other_trees) = (tree.lookup(), tree.tree_count() > 1);
    let MemberTable { place, members, mut remarks } =
        MemberTable::read(source, &lookup, options, Wanted::Terminals, serves_other_trees)?;
    let (mut terminals, mut strays) = (Vec::new(), Vec::new());
    for Member { name, line, .. } in members {
        match serves_other_trees && !lookup.knows(&name) {
            true => strays.push(name),
            false => terminals.extend(
                lookup.find_namesakes(&name).map_err(|it| it.in_place(&place).at_line(line))?,
            ),
        }
    }
    if !strays.is_empty() {
        let (count, shown) = (counted(strays.len(), "name"), examples(&strays));
        remarks.add_notes([format!("{place}: passed over {count} that no vertex has: {shown}")]);
    }
    let group = Group::new("terminals", terminals);
    if tree.review(&place, &options.missing).idle_groups(std::slice::from_ref(&group)).is_some() {
        let cause = "no path joins two terminals, so there is nothing to separate";
        let remedy = "list one terminal in each row, and look for a missing edge".into();
        remarks.warnings.push(Warning::new(Doubt::Pairs, &place, cause, remedy));
    }
    let mut loaded = Loaded::new(group.vertices().to_vec());
    loaded.add(&place, remarks);
    Ok(loaded)
}
