//! Turns groups of vertices into pairs, and finds groups in the names of leaves.

use std::borrow::Cow;
use std::collections::HashMap;

use regex::Regex;
use unicode_normalization::UnicodeNormalization;

use super::error::ReadError;
use super::fault::Fault;
use super::loaded::Loaded;
use super::message::{Message, Term, message};
use super::text::{listed, quote};
use crate::model::{Group, Instance, MAX_ITEMS, VertexId};
use crate::support::memory;

/// Groups the leaves by their names, and makes every two leaves of a group a pair, in place of any
/// that the instance has.
///
/// A leaf's group is what the regular expression first captures in its name, or else the whole
/// match. A leaf with no match is in no group. A label that repeats is matched as the file has it.
///
/// ```
/// use treecut::formats::{ReadOptions, Source, group_leaves, read_instance};
///
/// let source = Source::from_bytes("family.nwk", "((cat|a,dog|a),(cat|b,dog|b));")?;
/// let tree = group_leaves(read_instance(&source, &ReadOptions::default())?, r"^([^|]+)\|")?;
/// assert!(tree.groups().iter().map(|group| group.name()).eq(["cat", "dog"]));
/// assert_eq!(tree.value.pairs().len(), 2);
/// # Ok::<(), treecut::formats::ReadError>(())
/// ```
///
/// # Errors
///
/// If the pattern is malformed or matches no leaf, or the pairs would be past their limit.
pub fn group_leaves(tree: Loaded<Instance>, pattern: &str) -> Result<Loaded<Instance>, ReadError> {
    let place = format!("the pattern {}", quote(pattern));
    let regex = Regex::new(&composed(pattern)).map_err(|error| {
        let cause = error.to_string().lines().last().unwrap_or_default().replacen("error: ", "", 1);
        let remedy = r"write a regular expression, such as ^([^|]+)\| for the text before a bar";
        ReadError::new(&place, cause).remedy(remedy)
    })?;
    let leaves = named_leaves(&tree);
    let mut members = Members::default();
    let mut unmatched = Vec::new();
    for (leaf, names) in &leaves {
        match names.iter().find_map(|name| group_in(&regex, &composed(name))) {
            Some(group) => members.add(&group, [*leaf]),
            None => unmatched.push(&names[0]),
        }
    }
    if unmatched.len() == leaves.len() {
        let remedy = match leaves.len() {
            0 => "the graph has no leaf with a name; list the groups in a table".into(),
            _ => format!("the leaves have names such as {}", listed(unmatched.iter().take(5))),
        };
        return Err(ReadError::new(place, "it matches no leaf").remedy(remedy));
    }
    let on_unmatched = unmatched.first().map(|name| {
        let (count, all, name) = (unmatched.len(), leaves.len(), quote(name));
        format!("{place} leaves {count} of {all} leaves in no group, such as {name}").into()
    });
    let mut tree = members.give_to(tree).map_err(|fault| fault.in_place(&place))?;
    tree.add_notes(on_unmatched);
    Ok(tree)
}

/// An accent and its letter as one character, however the file or the shell wrote them.
fn composed(text: &str) -> Cow<'_, str> {
    if text.is_ascii() { text.into() } else { Cow::Owned(text.nfc().collect()) }
}

/// The leaves that the file names, each with the texts to try in turn.
fn named_leaves(tree: &Loaded<Instance>) -> Vec<(VertexId, Vec<Cow<'_, str>>)> {
    let (instance, aliases) = (&tree.value, &tree.aliases);
    let mut degrees = vec![0u32; instance.vertex_count()];
    instance.edges.iter().flat_map(|edge| edge.ends).for_each(|end| degrees[end.index()] += 1);
    let labels = aliases.labels();
    let names_of = |leaf: VertexId| match labels.get(&leaf) {
        Some(&label) if aliases.names_are_made_up => vec![label.into()],
        Some(&label) => vec![label.into(), instance.name(leaf)],
        None => vec![instance.name(leaf)],
    };
    let leaves = (0..degrees.len()).filter(|&vertex| degrees[vertex] <= 1).map(VertexId::new);
    let named = leaves.filter(|leaf| aliases.unnamed.binary_search(leaf).is_err());
    named.map(|leaf| (leaf, names_of(leaf))).collect()
}

/// The first capture that takes part, or else the whole match, unless that is empty.
fn group_in(regex: &Regex, name: &str) -> Option<String> {
    let captures = regex.captures(name)?;
    let found = captures.iter().skip(1).flatten().next().or(captures.get(0))?;
    (!found.is_empty()).then(|| found.as_str().to_owned())
}

/// Groups as they are being read, in the order in which they first appear.
#[derive(Default)]
pub(super) struct Members {
    places: HashMap<String, usize>,
    groups: Vec<(String, Vec<VertexId>)>,
}

impl Members {
    pub fn add(&mut self, group: &str, vertices: impl IntoIterator<Item = VertexId>) {
        let place = *self.places.entry(composed(group).into_owned()).or_insert(self.groups.len());
        if place == self.groups.len() {
            self.groups.push((group.to_owned(), Vec::new()));
        }
        self.groups[place].1.extend(vertices);
    }

    /// Two names that differ only in case, width, spacing or a mark at the end.
    pub fn alike(&self) -> Option<[&str; 2]> {
        let mut seen = HashMap::new();
        self.groups.iter().find_map(|(name, _)| {
            let letters =
                name.trim_end_matches(['.', ',', ';']).nfkc().flat_map(char::to_lowercase);
            let plain: String = letters.filter(|&it| it != '_' && it != ' ').collect();
            Some([seen.insert(plain, name.as_str())?, name.as_str()])
        })
    }

    /// Replaces the instance's pairs by those of the groups.
    pub fn give_to(self, mut tree: Loaded<Instance>) -> Result<Loaded<Instance>, Fault> {
        let groups = Vec::from_iter(self.groups.into_iter().map(|(name, it)| Group::new(name, it)));
        let count = groups.iter().map(Group::pair_count).fold(0, usize::saturating_add);
        if count > MAX_ITEMS || !memory::has_room((count * size_of::<[VertexId; 2]>()) as u64) {
            return Err(too_many_pairs(&groups, count));
        }
        let note = describe(&groups, count, tree.value.pairs.len());
        tree.value = tree.value.with_groups(&groups)?;
        tree.groups = groups;
        tree.add_notes([note]);
        Ok(tree)
    }
}

fn too_many_pairs(groups: &[Group], count: usize) -> Fault {
    let limit =
        if count > MAX_ITEMS { format!("the limit of {MAX_ITEMS}") } else { "the memory".into() };
    let largest = groups.iter().max_by_key(|group| group.vertices().len()).expect("it has pairs");
    let (name, size) = (quote(largest.name()), largest.vertices().len());
    Fault::new(
        format!("the groups make {count} pairs, more than {limit}; {name} has {size} vertices"),
        message!["use smaller groups; for one group in a tree, use ", Term::MultiwayCut],
    )
}

fn describe(groups: &[Group], pairs: usize, replaced: usize) -> Message {
    let count =
        |count: usize, noun: &str| format!("{count} {noun}{}", if count == 1 { "" } else { "s" });
    let names = listed(groups.iter().take(3).map(Group::name));
    let examples = if groups.len() > 3 { format!("such as {names}") } else { names };
    let mut note =
        format!("{} ({examples}): {}", count(groups.len(), "group"), count(pairs, "pair"));
    if replaced > 0 {
        note += &format!("; they replace the {replaced} in the instance's own file");
    }
    note.into()
}
