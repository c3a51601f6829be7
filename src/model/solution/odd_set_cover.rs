//! The evidence that an integral flow in a forest is maximum.

use crate::model::EdgeId;

/// Edges and sets of edges, such that each pair's path has one of the edges or two of one set.
///
/// Then no integral flow exceeds the capacity of the edges plus half the capacity of each set,
/// rounded down. The edges of a set meet in one vertex, and sets at one vertex are disjoint.
/// With no sets this is a multicut, and on a star it is Edmonds' odd-set cover.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct OddSetCover {
    pub(crate) edges: Vec<EdgeId>,
    pub(crate) sets: Vec<Vec<EdgeId>>,
}

impl OddSetCover {
    /// The edges that count with their whole capacity.
    pub fn edges(&self) -> &[EdgeId] {
        &self.edges
    }

    /// The sets that count with half their capacity, rounded down.
    pub fn sets(&self) -> &[Vec<EdgeId>] {
        &self.sets
    }
}
