//! The evidence for a multicut's bound that goes beyond the LP.

use crate::model::PairId;

/// An odd number of pairs in a forest, with a multiplier for their inequality.
///
/// If m(e) of the |S| paths cross edge e, every multicut has Σ ⌈m(e)/2⌉ ≥ (|S| + 1)/2 over its
/// edges. A set of one pair just says that this pair is cut. Give each edge the *load*
/// Σ multiplier × ⌈m(e)/2⌉ over all sets. Then no multicut is lighter than
/// Σ multiplier × (|S| + 1)/2, less all load beyond the edges' capacities.
#[derive(Clone, Debug)]
pub struct OddSet {
    pub(crate) pairs: Vec<PairId>,
    pub(crate) multiplier: f64,
}

impl OddSet {
    /// A fractional flow's amount, which is a multiplier for its pair alone.
    pub(crate) fn lone(pair: PairId, amount: f64) -> Self {
        Self { pairs: vec![pair], multiplier: amount }
    }

    /// The pairs.
    pub fn pairs(&self) -> &[PairId] {
        &self.pairs
    }

    /// The multiplier, which is 0 or more.
    pub fn multiplier(&self) -> f64 {
        self.multiplier
    }
}

/// Multipliers are compared by their bits, so that a [`Multicut`](crate::Multicut) can be `Eq`.
impl PartialEq for OddSet {
    fn eq(&self, other: &Self) -> bool {
        self.pairs == other.pairs && self.multiplier.to_bits() == other.multiplier.to_bits()
    }
}

impl Eq for OddSet {}
