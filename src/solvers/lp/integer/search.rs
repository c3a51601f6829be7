//! The LP of one program with its best whole solution: bounds, Gomory's rows and dives.

use super::program::{Bounds, Program, add_row, weighted_sum};
use crate::model::Turn;
use crate::solvers::lp::simplex::{DualBound, Outcome, Row, Simplex, Split};
use crate::support::sort_by_float;

/// The clock is read after so many pivots.
const PIVOTS_PER_LOOK: usize = 50;

/// The perturbation of the costs may move the objective by about this much.
const BLUR: f64 = 0.02;

/// A round tries Gomory's row for so many variables, and keeps those that are violated by this much.
const GOMORY_TRIES: usize = 200;
const LEAST_VIOLATION: f64 = 0.05;

/// A round adds at most this many entries for each column and row, so that pivots stay cheap.
const ENTRIES_PER_ROUND: usize = 4;

/// Rounds of rows end after so many in turn that each close less than this share of the gap.
const IDLE_ROUNDS: usize = 3;
const LEAST_PROGRESS: f64 = 0.02;

/// The turn is over.
pub(super) struct Stopped;

/// What the LP says of the solutions within its present bounds.
pub(super) enum Verdict {
    /// None is better than the best.
    Closed,
    /// One may be. There is no bound if the floats have failed.
    Open(Option<DualBound>),
}

pub(super) struct Search<'a> {
    pub program: &'a Program,
    pub lp: Simplex,
    pub best: Vec<i64>,
    /// The value of `best`, and a number that no solution exceeds.
    pub value: i128,
    pub bound: i128,
    bits: u32,
    pub turn: &'a mut Turn,
}

impl<'a> Search<'a> {
    /// No solution is better than `best` by more than `gap`.
    pub fn new(program: &'a Program, best: Vec<i64>, gap: u64, turn: &'a mut Turn) -> Self {
        let (mut lp, value) = (program.relaxation(), weighted_sum(&program.weights, &best));
        lp.limit_perturbation(BLUR / (value.abs() + 1) as f64);
        let bound = value + i128::from(gap);
        Self { program, lp, best, value, bound, bits: program.bits(), turn }
    }

    pub fn gap(&self) -> u64 {
        (self.bound - self.value).max(0) as u64
    }

    pub fn solve_lp(&mut self) -> Result<Outcome, Stopped> {
        loop {
            let outcome = self.lp.solve(None, PIVOTS_PER_LOOK);
            if !self.turn.spend(self.lp.take_steps() + 1) {
                return Err(Stopped);
            }
            if outcome != Outcome::Unfinished {
                return Ok(outcome);
            }
        }
    }

    /// How far the LP's objective is above the best value, by the floats.
    pub fn lead(&mut self) -> f64 {
        self.lp.count_operations(self.best.len());
        let columns = self.program.weights.iter().zip(&self.best).enumerate();
        columns.map(|(it, (&weight, &best))| weight as f64 * self.lp.value_above(it, best)).sum()
    }

    /// The columns that have a weight and are not whole.
    pub fn splits(&self) -> Vec<Split> {
        let mut splits = self.lp.fractional_variables(self.best.len());
        splits.retain(|split| self.program.weights[split.variable] != 0);
        splits
    }

    /// Keeps the LP's solution, rounded down, if that makes a better one.
    pub fn try_whole_parts(&mut self) {
        let mut values = Vec::from_iter((0..self.best.len()).map(|it| self.lp.nearest_whole(it)));
        for split in self.lp.fractional_variables(values.len()) {
            values[split.variable] = split.below;
        }
        self.offer(values);
    }

    /// Keeps values within the columns' bounds, if they make a better solution.
    pub fn offer(&mut self, values: Vec<i64>) {
        let value = weighted_sum(&self.program.weights, &values);
        if value > self.value && self.program.admits(&values) {
            (self.best, self.value) = (values, value);
        }
    }

    /// The solved LP's multipliers for the program's rows, if its weights were `factor` times as large.
    pub fn multipliers(&mut self, factor: u64) -> Vec<f64> {
        let bound = self.lp.prove_bound_on(&self.program.weights, self.bits);
        let of_row = |row| bound.as_ref().map_or(0.0, |it| -it.reduced_cost(self.lp.slack_of(row)));
        (0..self.program.rows.len()).map(|row| of_row(row).max(0.0) * factor as f64).collect()
    }

    /// Solves the LP, and proves what it says in whole numbers.
    pub fn judge(&mut self) -> Result<Verdict, Stopped> {
        loop {
            if self.solve_lp()? == Outcome::Infeasible {
                let is_proven = self.lp.proves_infeasible();
                return Ok(if is_proven { Verdict::Closed } else { Verdict::Open(None) });
            }
            let is_whole = self.splits().is_empty();
            if is_whole {
                self.try_whole_parts();
            }
            let bound = self.lp.prove_bound_on(&self.program.weights, self.bits);
            if bound.as_ref().is_some_and(|bound| bound.rounded_down() <= self.value) {
                return Ok(Verdict::Closed);
            }
            // Only the perturbation keeps a whole solution from meeting its own bound.
            if !(is_whole && self.lp.lessen_perturbation()) {
                return Ok(Verdict::Open(bound));
            }
        }
    }

    /// The same before any branching, where the bound holds for all solutions.
    pub fn judge_root(&mut self) -> Result<Option<DualBound>, Stopped> {
        let Verdict::Open(bound) = self.judge()? else {
            self.bound = self.value;
            return Ok(None);
        };
        self.bound = bound.as_ref().map_or(self.bound, |it| self.bound.min(it.rounded_down()));
        Ok(bound)
    }

    /// The columns' bounds in every solution that reaches the target.
    pub fn narrowed(&self, bound: Option<&DualBound>, target: i128) -> Bounds {
        let narrowed = |column| {
            let bounds = self.lp.bounds(column);
            bound.and_then(|it| it.narrowed(column, bounds.clone(), target)).unwrap_or(bounds)
        };
        (0..self.best.len()).map(narrowed).collect()
    }

    /// Fixes one column after another, each the nearest to being rounded up, and solves the LP in between.
    pub fn dive(&mut self) -> Result<(), Stopped> {
        let (basis, mut undo) = (self.lp.basis(), Vec::new());
        let mut is_alive = self.gap() > 0;
        while is_alive {
            let splits = self.splits().into_iter();
            let Some(split) = splits.max_by(|a, b| a.fraction.total_cmp(&b.fraction)) else {
                self.try_whole_parts();
                break;
            };
            undo.push((split.variable, self.lp.bounds(split.variable)));
            for value in [split.below + 1, split.below] {
                self.lp.set_bounds(split.variable, value..=value);
                is_alive = self.solve_lp()? == Outcome::Optimal && self.promises_better();
                if is_alive {
                    break;
                }
            }
        }
        undo.into_iter().rev().for_each(|(column, bounds)| self.lp.set_bounds(column, bounds));
        self.lp.restore(basis);
        self.solve_lp().map(|_| ())
    }

    /// Whether the LP's objective reaches the next whole value, by the floats.
    pub fn promises_better(&mut self) -> bool {
        self.lead() > 1.0 - 2.0 * BLUR
    }

    /// Adds Gomory's rows, round by round, while they narrow the gap.
    pub fn tighten(&mut self) -> Result<(), Stopped> {
        let (mut lead, mut idle_rounds) = (self.lead(), 0);
        while self.gap() > 0 && idle_rounds < IDLE_ROUNDS && self.add_gomory_rows() {
            self.judge_root()?;
            self.lp.remove_loose_rows(self.program.rows.len()..self.lp.rows().len());
            self.solve_lp()?;
            let before = std::mem::replace(&mut lead, self.lead());
            idle_rounds = if before - lead < LEAST_PROGRESS * before { idle_rounds + 1 } else { 0 };
        }
        Ok(())
    }

    /// Says whether it found any.
    fn add_gomory_rows(&mut self) -> bool {
        let mut splits = self.lp.fractional_variables(usize::MAX);
        sort_by_float(&mut splits, |split| (split.fraction - 0.5).abs());
        splits.truncate(GOMORY_TRIES);
        let mut rows =
            Vec::from_iter(splits.iter().filter_map(|it| self.lp.gomory_row(it.variable)));
        rows.retain(|row| self.lp.violation(row) > LEAST_VIOLATION);
        let size = |row: &Row| row.entries.iter().map(|it| f64::from(it.1).powi(2)).sum::<f64>();
        sort_by_float(&mut rows, |row| -self.lp.violation(row) / size(row).sqrt());
        rows.dedup();
        let mut room = ENTRIES_PER_ROUND * (self.best.len() + self.program.rows.len());
        let rows_before = self.lp.rows().len();
        for row in rows {
            let Some(left) = room.checked_sub(row.entries.len()) else { break };
            add_row(&mut self.lp, row);
            room = left;
        }
        self.lp.rows().len() > rows_before
    }
}
