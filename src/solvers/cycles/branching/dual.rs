//! The bound that the LP's multipliers prove at a node, in exact arithmetic.
//!
//! Take any multipliers y ≥ 0 of the rows A x ≥ b. A cut x weighs at least y b + (c − y A) x, and
//! each term of that sum is least at one of its edge's fates. Errors in y only weaken the bound.

use super::fixings::Fixings;
use super::program::Program;
use crate::model::{EdgeId, Instance};
use crate::solvers::lp::Fate;

/// Numbers count in units of 2^-24. Beside a multiplier's 63 bits, that leaves 40 for a sum of
/// coefficients, which is more than the memory could hold rows for.
const ONE: i128 = 1 << 24;

pub(super) struct NodeBound {
    value: i128,
    /// By edge, c − y A.
    reduced_costs: Vec<i128>,
}

impl NodeBound {
    pub fn new(graph: &Instance, program: &Program, fixings: &Fixings) -> Self {
        let capacities = graph.edges.iter().map(|edge| i128::from(edge.capacity) * ONE);
        let (mut value, mut reduced_costs) = (0, Vec::from_iter(capacities));
        for (row, _, multiplier) in program.covering.multipliers().filter(|it| it.2 > 0.0) {
            // The rows are held as −A x ≤ −b.
            let multiplier = (multiplier.min(i64::MAX as f64) * ONE as f64) as i128;
            value -= multiplier * i128::from(row.limit);
            for &(edge, entry) in &row.entries {
                reduced_costs[edge as usize] += multiplier * i128::from(entry);
            }
        }
        for (edge, &reduced) in graph.edge_ids().zip(&reduced_costs) {
            value += match fixings.fate(edge) {
                Fate::Cut => reduced,
                Fate::Kept => 0,
                Fate::Open => reduced.min(0),
            };
        }
        Self { value, reduced_costs }
    }

    /// No cut at the node is lighter.
    pub fn rounded_up(&self) -> u64 {
        u64::try_from((self.value.max(0) as u128).div_ceil(ONE as u128)).unwrap_or(u64::MAX)
    }

    /// Whether every cut at the node weighs more than this.
    pub fn exceeds(&self, target: u64) -> bool {
        self.value > i128::from(target) * ONE
    }

    /// The fate that a free edge has in every cut that weighs at most the target, if there is one.
    pub fn forced_fate(&self, edge: EdgeId, target: u64) -> Option<Fate> {
        let reduced = self.reduced_costs[edge.index()];
        let is_forced = self.value + reduced.abs() > i128::from(target) * ONE;
        is_forced.then_some(if reduced > 0 { Fate::Kept } else { Fate::Cut })
    }
}
