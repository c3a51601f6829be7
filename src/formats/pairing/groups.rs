//! Turns groups of vertices into pairs.

use std::collections::HashMap;

use crate::formats::error::ReadError;
use crate::formats::fault::Fault;
use crate::formats::loaded::Loaded;
use crate::formats::message::{Message, Term, message};
use crate::formats::options::ReadOptions;
use crate::formats::text::{counted, examples, quote};
use crate::formats::warning::Doubt;
use crate::model::{Group, Instance, InstanceError, MAX_ITEMS, VertexId};

/// Groups as they are being read, in the order in which they first appear.
#[derive(Default)]
pub(super) struct Members {
    places: HashMap<String, usize>,
    groups: Vec<(String, Vec<VertexId>)>,
}

impl Members {
    /// Names with one `key` are one group.
    pub fn add(&mut self, key: String, name: &str, vertices: impl IntoIterator<Item = VertexId>) {
        let place = *self.places.entry(key).or_insert(self.groups.len());
        if place == self.groups.len() {
            self.groups.push((name.to_owned(), Vec::new()));
        }
        self.groups[place].1.extend(vertices);
    }

    pub fn is_empty(&self) -> bool {
        self.groups.is_empty()
    }

    /// Replaces the instance's pairs by those of the groups.
    fn give_to(self, tree: &mut Loaded<Instance>) -> Result<(), Fault> {
        let groups = Vec::from_iter(self.groups.into_iter().map(|(name, it)| Group::new(name, it)));
        let graph = std::mem::replace(&mut tree.value, Instance::lone_vertex());
        tree.value = graph.with_groups_within_parts(&groups).map_err(|error| match error {
            InstanceError::TooLarge { count, .. } | InstanceError::OutOfMemory { count } => {
                too_many_pairs(&groups, count)
            }
            other => other.into(),
        })?;
        tree.forget_pairs();
        tree.groups = groups;
        Ok(())
    }
}

/// Gives each tree its groups and their review, and says what they come to. `strays` are the
/// members that are in no tree.
pub(super) fn give_all(
    trees: &mut [Loaded<Instance>],
    members: Vec<Members>,
    strays: &[String],
    place: &str,
    options: &ReadOptions,
) -> Result<Message, ReadError> {
    let (count, replaced) = (trees.len(), trees[0].value.pairs.len());
    for (number, (tree, members)) in trees.iter_mut().zip(members).enumerate() {
        members.give_to(tree).map_err(|fault| fault.in_place(place).of_tree(number, count))?;
        let review = tree.review(place, &options.missing);
        let doubts = review.of_groups(&tree.groups, strays);
        let left_over = review.leaves_among(review.in_no_group(&tree.groups));
        let note = (!left_over.is_empty()).then(|| {
            let names = examples(left_over.iter().map(|&leaf| tree.value.name(leaf)));
            format!("{place} puts {} in no group: {names}", counted(left_over.len(), "leaf"))
        });
        tree.add_notes(note.map(Message::from));
        tree.warnings.extend(doubts);
    }
    // Many gene families have one gene of each species.
    let is_idle =
        |tree: &Loaded<Instance>| tree.warnings.iter().any(|it| it.doubt() == Doubt::Pairs);
    if !trees.iter().all(is_idle) {
        trees.iter_mut().for_each(|tree| tree.warnings.retain(|it| it.doubt() != Doubt::Pairs));
    }
    Ok(describe(trees, replaced))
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

fn describe(trees: &[Loaded<Instance>], replaced: usize) -> Message {
    let mut seen = std::collections::HashSet::new();
    let names = trees.iter().flat_map(|tree| &tree.groups).map(Group::name);
    let names = Vec::from_iter(names.filter(|&name| seen.insert(name)));
    let pairs = counted(trees.iter().map(|tree| tree.value.pairs.len()).sum(), "pair");
    let mut how = format!("{pairs} in {} ({})", counted(names.len(), "group"), examples(names));
    if replaced > 0 {
        how += &format!("; they replace the {replaced} in the instance's own file");
    }
    how.into()
}
