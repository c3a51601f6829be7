//! The marks of groups: a number and a colour for each.

use std::collections::{BTreeSet, HashMap};

use treecut::{Group, VertexId};

use crate::excerpt::Excerpt;

/// The groups of each vertex, by their places in the list.
pub struct Membership(HashMap<VertexId, Vec<usize>>);

impl Membership {
    /// A group of one vertex keeps nothing apart, so it gets no mark.
    pub fn new(groups: &[Group]) -> Self {
        let mut membership = HashMap::<_, Vec<_>>::new();
        for (place, group) in groups.iter().enumerate().filter(|(_, it)| it.vertices().len() > 1) {
            group.vertices().iter().for_each(|&it| membership.entry(it).or_default().push(place));
        }
        Self(membership)
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub fn of(&self, vertex: VertexId) -> &[usize] {
        self.0.get(&vertex).map_or(&[], Vec::as_slice)
    }

    /// The first group that has both ends of a pair.
    pub fn shared(&self, [source, sink]: [VertexId; 2]) -> Option<usize> {
        self.of(source).iter().copied().find(|group| self.of(sink).contains(group))
    }

    /// The groups that have a vertex in the picture, in order.
    pub fn shown(&self, excerpt: &Excerpt) -> Vec<usize> {
        let groups = excerpt.nodes.iter().flat_map(|node| self.of(node.vertex));
        Vec::from_iter(BTreeSet::from_iter(groups.copied()))
    }
}
