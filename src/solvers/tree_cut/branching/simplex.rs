//! A node's LP by the simplex method, which tells nearly equal capacities apart.

use std::collections::HashSet;
use std::sync::Arc;

use crate::model::Turn;
use crate::solvers::lp::first_order::{Inequality, Point, WeightedSet};
use crate::solvers::lp::simplex::{CoveringLp, Outcome};
use crate::solvers::reductions::core::Core;

/// The pivots between two looks at the bound.
const PIVOTS_AT_ONCE: usize = 200;

/// A path that is shorter than 1 by no more than this counts as long enough.
const TOLERANCE: f64 = 1e-6;

/// The perturbation of the costs may lower a bound by this share of the granularity.
const MOST_BLUR: f64 = 0.02;

enum Label {
    Pair(usize),
    Set(Arc<Inequality>),
}

/// Its columns are the positions.
pub(super) struct NodeLp {
    covering: CoveringLp<Label>,
    /// The calls since one last came as far as it could.
    attempts: usize,
}

impl NodeLp {
    /// Starts with the pairs that have an amount, for cuts of about this weight.
    pub fn new(core: &Core, point: &Point, weight: u64) -> Self {
        let mut covering = CoveringLp::new(core.capacities().iter().copied());
        covering.lp.limit_perturbation(MOST_BLUR * core.granularity as f64 / weight as f64);
        let mut lp = Self { covering, attempts: 1 };
        let sending = (0..point.amounts.len()).filter(|&pair| point.amounts[pair] > 0.0);
        sending.for_each(|pair| lp.add_pair(core, pair));
        lp
    }

    /// Moves the point toward the optimum under its fates and sets, and says whether it has come as
    /// far as it can.
    pub fn improve(&mut self, core: &Core, point: &mut Point, turn: &mut Turn) -> bool {
        if self.attempts == 0 {
            self.covering.make_room();
        }
        self.covering.apply(&|edge| point.fates[edge]);
        self.add_sets(core, point);
        let outcome = self.covering.solve(PIVOTS_AT_ONCE);
        self.write_to(point);
        let mut is_solved = outcome != Outcome::Unfinished;
        if outcome == Outcome::Optimal {
            let distances = core.distances(|edge| point.lengths[edge]).enumerate();
            for (pair, _) in distances.filter(|&(_, distance)| distance < 1.0 - TOLERANCE) {
                self.add_pair(core, pair);
                is_solved = false;
            }
        }
        turn.spend(self.covering.lp.take_steps() + 4 * core.size());
        // An LP that takes more calls than it has edges and pairs is taken to be cycling.
        self.attempts =
            if is_solved || self.attempts > core.size() { 0 } else { self.attempts + 1 };
        self.attempts == 0
    }

    fn add_pair(&mut self, core: &Core, pair: usize) {
        let path = core.tree().path(&core.demands()[pair]);
        self.covering.add_row(Label::Pair(pair), path.map(|edge| (edge as u32, 1)).collect(), 1);
    }

    fn add_sets(&mut self, core: &Core, point: &Point) {
        let known: HashSet<u64> =
            HashSet::from_iter(self.covering.labels.iter().filter_map(|it| {
                if let Label::Set(set) = it { Some(set.fingerprint()) } else { None }
            }));
        for WeightedSet { set, .. } in &point.sets {
            if !known.contains(&set.fingerprint()) {
                let (label, entries) = (Label::Set(Arc::clone(set)), set.coefficients(core.tree()));
                self.covering.add_row(label, entries, set.right_side());
            }
        }
    }

    /// The point keeps only the sets that have a multiplier.
    fn write_to(&self, point: &mut Point) {
        point.lengths = self.covering.lengths();
        point.amounts.fill(0.0);
        point.sets.clear();
        for (_, label, multiplier) in self.covering.multipliers().filter(|it| it.2 > 0.0) {
            match label {
                Label::Pair(pair) => point.amounts[*pair] += multiplier,
                Label::Set(set) => {
                    point.sets.push(WeightedSet { set: Arc::clone(set), multiplier })
                }
            }
        }
    }
}
