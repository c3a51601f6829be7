//! Chooses the variable to branch on: a pair's amount, or an edge's room.

use std::ops::RangeInclusive;

use super::WHOLE;
use crate::solvers::lp::simplex::Simplex;
use crate::solvers::reductions::core::Core;
use crate::support::Random;

/// Stands in for a loss of 0 in a product, so that the other side still counts.
const LEAST_LOSS: f64 = 1e-4;

/// A division of a variable's range, just above `below`.
#[derive(Clone, Copy)]
pub(super) struct Split {
    pub variable: usize,
    pub below: i64,
    /// How far the LP's value is above `below`.
    pub fraction: f64,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Side {
    Down,
    Up,
}

impl Side {
    pub fn other(self) -> Self {
        if self == Self::Down { Self::Up } else { Self::Down }
    }
}

impl Split {
    pub fn bounds(self, lp: &Simplex, side: Side) -> RangeInclusive<i64> {
        let (lower, upper) = lp.bounds(self.variable).into_inner();
        if side == Side::Down { lower..=self.below } else { self.below + 1..=upper }
    }

    fn distance(self, side: Side) -> f64 {
        if side == Side::Down { self.fraction } else { 1.0 - self.fraction }
    }

    /// Halves the range of some pair that is not fixed, for when the LP gives no advice.
    pub fn any(lp: &Simplex) -> Option<Self> {
        (0..lp.column_count()).find_map(|variable| {
            let (lower, upper) = lp.bounds(variable).into_inner();
            let below = lower.midpoint(upper);
            (lower < upper).then_some(Self { variable, below, fraction: 0.5 })
        })
    }
}

/// The pairs and edges whose values are not whole.
pub(super) fn fractional_variables(core: &Core, lp: &Simplex) -> Vec<Split> {
    let mut splits = Vec::new();
    for variable in lp.basic_variables().filter(|&it| it < lp.slack_of(core.edges().len())) {
        let near = lp.nearest_whole(variable);
        let error = lp.value_above(variable, near);
        let (below, fraction) = if error < 0.0 { (near - 1, 1.0 + error) } else { (near, error) };
        let (lower, upper) = lp.bounds(variable).into_inner();
        if error.abs() > WHOLE && (lower..upper).contains(&below) {
            splits.push(Split { variable, below, fraction });
        }
    }
    splits
}

/// For a dive: a pair that is nearly at the next whole amount, with some chance in it. Paths of two
/// edges come last, as they fill whatever the others leave, and so decide little.
pub(super) fn nearest_to_rounding_up(
    lp: &Simplex,
    splits: &[Split],
    random: &mut Random,
) -> Option<(Split, Side)> {
    /// Enough to make dives differ, and too little to overrule the LP.
    const NOISE: f64 = 0.1;
    let (mut chosen, mut best_score) = (None, (false, 0.0));
    for &split in splits.iter().filter(|split| split.variable < lp.column_count()) {
        let is_long = lp.column_length(split.variable) > 2;
        let score = (is_long, split.fraction + NOISE * random.fraction());
        if score > best_score {
            (chosen, best_score) = (Some((split, Side::Up)), score);
        }
    }
    chosen
}

/// What branching on each variable has cost the objective so far, for each unit that it moved.
pub(super) struct PseudoCosts {
    by_variable: Vec<[Mean; 2]>,
    overall: [Mean; 2],
}

#[derive(Clone, Copy, Default)]
struct Mean {
    sum: f64,
    count: u32,
}

impl PseudoCosts {
    pub fn new(variables: usize) -> Self {
        Self { by_variable: vec![Default::default(); variables], overall: Default::default() }
    }

    pub fn record(&mut self, split: Split, side: Side, loss: f64) {
        /// A tiny move says little about a whole unit.
        const LEAST_DISTANCE: f64 = 0.01;
        for means in [&mut self.by_variable[split.variable], &mut self.overall] {
            let mean = &mut means[side as usize];
            mean.sum += loss.max(0.0) / split.distance(side).max(LEAST_DISTANCE);
            mean.count = mean.count.saturating_add(1);
        }
    }

    fn expected_losses(&self, split: Split) -> [f64; 2] {
        [Side::Down, Side::Up].map(|side| {
            let own = self.by_variable[split.variable][side as usize];
            let Mean { sum, count } = if own.count > 0 { own } else { self.overall[side as usize] };
            split.distance(side) * if count > 0 { sum / f64::from(count) } else { 1.0 }
        })
    }

    /// For a proof: the split that is expected to lower both sides most, and the side to search first.
    pub fn strongest(&self, splits: &[Split]) -> Option<(Split, Side)> {
        let score = |[down, up]: [f64; 2]| down.max(LEAST_LOSS) * up.max(LEAST_LOSS);
        let judged = splits.iter().map(|&split| (split, self.expected_losses(split)));
        let (split, [down, up]) = judged.max_by(|a, b| score(a.1).total_cmp(&score(b.1)))?;
        Some((split, if down < up { Side::Down } else { Side::Up }))
    }
}
