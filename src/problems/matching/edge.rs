//! One edge of a b-matching.

use crate::model::VertexId;

/// An edge of a b-matching, and how often it is taken.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct MatchedEdge {
    pub(crate) ends: [VertexId; 2],
    pub(crate) multiplicity: u64,
}

impl MatchedEdge {
    /// The edge between two vertices, taken `multiplicity` times.
    pub fn new([u, v]: [VertexId; 2], multiplicity: u64) -> Self {
        Self { ends: [u.min(v), u.max(v)], multiplicity }
    }

    /// The two vertices, the smaller first.
    pub fn ends(self) -> [VertexId; 2] {
        self.ends
    }

    /// How often the edge is taken.
    pub fn multiplicity(self) -> u64 {
        self.multiplicity
    }
}
