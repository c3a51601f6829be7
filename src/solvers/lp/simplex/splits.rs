//! The ways to branch on a solution of the simplex method, and what each has cost so far.

use std::ops::RangeInclusive;

use super::Simplex;

/// A value this near to a whole number counts as whole.
pub(crate) const WHOLE: f64 = 1e-6;

/// Stands in for a loss of 0 in a product, so that the other side still counts.
const LEAST_LOSS: f64 = 1e-4;

/// A division of a variable's range, just above `below`.
#[derive(Clone, Copy)]
pub(crate) struct Split {
    pub variable: usize,
    pub below: i64,
    /// How far the LP's value is above `below`.
    pub fraction: f64,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Side {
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

    /// Halves the range of some column that is not fixed, for when the LP gives no advice.
    pub fn any(lp: &Simplex) -> Option<Self> {
        (0..lp.column_count()).find_map(|variable| {
            let (lower, upper) = lp.bounds(variable).into_inner();
            let below = lower.midpoint(upper);
            (lower < upper).then_some(Self { variable, below, fraction: 0.5 })
        })
    }
}

impl Simplex {
    /// A split for each of the variables before `end` whose value is not whole.
    pub fn fractional_variables(&self, end: usize) -> Vec<Split> {
        let mut splits = Vec::new();
        for variable in self.basic_variables().filter(|&it| it < end) {
            let near = self.nearest_whole(variable);
            let error = self.value_above(variable, near);
            let (below, fraction) =
                if error < 0.0 { (near - 1, 1.0 + error) } else { (near, error) };
            let (lower, upper) = self.bounds(variable).into_inner();
            if error.abs() > WHOLE && (lower..upper).contains(&below) {
                splits.push(Split { variable, below, fraction });
            }
        }
        splits
    }
}

/// What branching on each variable has cost the objective so far, for each unit that it moved.
pub(crate) struct PseudoCosts {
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

    /// Whether both sides of a split on this variable have been measured.
    pub fn knows(&self, split: Split) -> bool {
        self.by_variable[split.variable].iter().all(|mean| mean.count > 0)
    }

    /// How much a split is expected to lower both sides.
    pub fn score(&self, split: Split) -> f64 {
        let [down, up] = self.expected_losses(split);
        down.max(LEAST_LOSS) * up.max(LEAST_LOSS)
    }

    /// For a proof: the split that is expected to lower both sides most, and the side to search first.
    pub fn strongest(&self, splits: &[Split]) -> Option<(Split, Side)> {
        let judged = splits.iter().map(|&split| (split, self.score(split)));
        let (split, _) = judged.max_by(|a, b| a.1.total_cmp(&b.1))?;
        let [down, up] = self.expected_losses(split);
        Some((split, if down < up { Side::Down } else { Side::Up }))
    }
}
