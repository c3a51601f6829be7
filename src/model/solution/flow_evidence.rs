//! The evidence for an upper bound on integral flows that is stronger than the LP's.

use crate::model::EdgeId;

/// Edge lengths and odd sets of edges, which together bound every integral flow in a forest.
///
/// A pair's *distance* is the length of its path, plus each set's multiplier for every two edges
/// that the path has in that set. The *volume* is Σ capacity × length, plus each set's multiplier
/// times half its capacity, rounded down. A unit of flow uses up its pair's distance of the volume,
/// so no integral flow exceeds the volume divided by the least distance.
///
/// With limits or profits, a pair *needs* the distance profit ÷ the largest profit, and may fall short.
/// Each shortfall adds to the volume, times the most that the pair can send. No flow earns more than
/// that volume times the largest profit.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct FlowEvidence {
    pub(crate) lengths: Vec<(EdgeId, f64)>,
    pub(crate) odd_sets: Vec<OddEdgeSet>,
}

// Neither a solver nor a JSON file gives a length or a multiplier that is not a number.
impl Eq for FlowEvidence {}

/// A set W of edges, which stands for Σ ⌊|path ∩ W| / 2⌋ × amount ≤ ⌊capacity of W / 2⌋.
///
/// That holds for every integral flow, and says more than the capacities do if theirs is odd.
#[derive(Clone, Debug, PartialEq)]
pub struct OddEdgeSet {
    pub(crate) edges: Vec<EdgeId>,
    pub(crate) multiplier: f64,
}

impl FlowEvidence {
    /// The edges of positive length. No length is above 1.
    pub fn lengths(&self) -> &[(EdgeId, f64)] {
        &self.lengths
    }

    /// The sets, which may share edges.
    pub fn odd_sets(&self) -> &[OddEdgeSet] {
        &self.odd_sets
    }
}

impl FlowEvidence {
    /// Evidence with no sets. It keeps the positive lengths, and cuts them off at 1.
    pub(crate) fn of_lengths(lengths: impl IntoIterator<Item = (EdgeId, f64)>) -> Self {
        let positive = lengths.into_iter().filter(|&(_, length)| length > 0.0);
        let lengths = positive.map(|(edge, length)| (edge, length.min(1.0))).collect();
        Self { lengths, odd_sets: Vec::new() }
    }

    /// Adds the evidence of a component with other edges. If the least distance is 1 in both, their
    /// bounds add up.
    pub(crate) fn join(&mut self, other: Self) {
        self.lengths.extend(other.lengths);
        self.odd_sets.extend(other.odd_sets);
    }
}

impl OddEdgeSet {
    /// At least two edges, all different. They need not touch.
    pub fn edges(&self) -> &[EdgeId] {
        &self.edges
    }

    /// The weight of its inequality, from 0 to 1.
    pub fn multiplier(&self) -> f64 {
        self.multiplier
    }
}
