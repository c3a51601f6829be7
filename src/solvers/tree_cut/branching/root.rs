//! Raises the bound on all cuts: one thread runs the LP while another finds the sets that it violates.

use crate::model::Turn;
use crate::solvers::lp::first_order::{
    Dual, Epoch, Inequality, Multipliers, Point, RESTART_COST, from_units,
};
use crate::solvers::reductions::core::Core;
use crate::solvers::tree_cut::local_search::{Cut, CutSearch};
use crate::solvers::tree_cut::separation::{Care, CycleSearch};
use crate::support::Random;

/// Each epoch is a step longer than the last, from the first length to the longest. Early on, new
/// sets matter more than convergence.
const FIRST_EPOCH: usize = 40;
const LONGEST_EPOCH: usize = 400;

/// The search for sets gets this share of the epoch's steps, so that both end at about one time.
const SEARCH_SHARE: f64 = 0.8;

/// One round in this many also rounds the lengths to a cut.
const ROUNDS_PER_ROUNDING: usize = 4;

/// The pace is judged by the gain in this many rounds, as a share of the gap that is left.
const WINDOW: usize = 6;
const RISING_GAIN: f64 = 0.5;
const SLOW_GAIN: f64 = 0.001;

/// Below this gain, a quick search misses too many sets.
const THOROUGH_GAIN: f64 = 0.02;

/// How fast the bound still closes the gap to the best cut.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Pace {
    /// Faster than branching would.
    Rising,
    Slow,
    /// Only the last digits move.
    Flat,
}

pub(crate) struct Root<'a> {
    core: &'a Core<'a>,
    pub point: Point,
    cycles: CycleSearch<'a>,
    /// The sets that the last round found, for the next epoch.
    found: Vec<Inequality>,
    random: Random,
    /// The best bound after each round.
    history: Vec<f64>,
}

/// What a round gives.
pub(crate) struct Tightened {
    pub dual: Dual,
    /// The LP's lengths, rounded.
    pub cut: Option<Cut>,
    pub steps: usize,
}

impl<'a> Root<'a> {
    pub fn new(core: &'a Core<'a>, point: Point, mut random: Random) -> Self {
        let cycles = CycleSearch::new(core, random.offshoot());
        Self { core, point, cycles, found: Vec::new(), random, history: Vec::new() }
    }

    /// One epoch. The search beside it can only look at where the one before ended.
    pub fn round(&mut self, best_weight: u64, turn: &Turn) -> Tightened {
        let care = if self.recent_gain(best_weight) < THOROUGH_GAIN {
            Care::Thorough
        } else {
            Care::Quick
        };
        let Self { core, point, cycles, found, random, history } = self;
        let rounds = history.len();
        let length = (FIRST_EPOCH + rounds).min(LONGEST_EPOCH);
        point.add(std::mem::take(found));
        let epoch = Epoch::new(core, point);
        let (before, steps) = (point.clone(), epoch.cost() * (length + RESTART_COST));
        let (dual, cut) = rayon::join(
            || {
                epoch.run(length, point, turn);
                Dual::of_all_cuts(&core.rooted, Multipliers::of(point))
            },
            || {
                *found = cycles.violated(
                    &before,
                    care,
                    &mut turn.aside((steps as f64 * SEARCH_SHARE) as usize),
                );
                let is_due = (rounds + 1).is_multiple_of(ROUNDS_PER_ROUNDING);
                is_due.then(|| CutSearch::rounding(core, &before.lengths, random, turn)).flatten()
            },
        );
        history.push(from_units(dual.bound).max(history.last().copied().unwrap_or(0.0)));
        Tightened { dual, cut, steps }
    }

    pub fn pace(&self, best_weight: u64) -> Pace {
        match self.recent_gain(best_weight) {
            gain if gain > RISING_GAIN => Pace::Rising,
            gain if gain > SLOW_GAIN => Pace::Slow,
            _ => Pace::Flat,
        }
    }

    /// What the latest rounds gained, as a share of the gap that is left.
    fn recent_gain(&self, best_weight: u64) -> f64 {
        let Some(&[earlier, .., latest]) = self.history.last_chunk::<{ WINDOW + 1 }>() else {
            return f64::INFINITY;
        };
        let gap = best_weight.saturating_sub(self.core.granularity) as f64 - latest;
        (latest - earlier) / gap.max(f64::MIN_POSITIVE)
    }
}
