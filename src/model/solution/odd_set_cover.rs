//! The evidence that an integral flow in a forest is maximum.

use crate::model::EdgeId;

/// Edges and sets of edges, such that each pair's path has one of the edges or two of one set.
///
/// Then no integral flow exceeds the capacity of the edges plus half the capacity of each set,
/// rounded down. The edges of a set meet in one vertex, and sets at one vertex are disjoint.
/// With no sets this is a multicut, and on a star it is Edmonds' odd-set cover.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct OddSetCover {
    pub edges: Vec<EdgeId>,
    pub sets: Vec<Vec<EdgeId>>,
}
