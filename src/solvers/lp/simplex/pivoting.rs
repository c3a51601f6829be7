//! The iteration: a variable outside its bounds leaves the basis, chosen by dual steepest edge
//! (Forrest and Goldfarb), and the ratio test says which enters.

use super::ratio_test::RatioTest;
use super::sparse::{Accumulator, Entries};
use super::{Outcome, Simplex, State};
use crate::support::NONE;

/// A value may be this far outside its bounds.
const PRIMAL_TOLERANCE: f64 = 1e-7;

/// Offsets up to this size leave errors below the tolerance. Larger ones widen it in proportion,
/// and no outcome is reported before the centres have caught up.
pub(super) const ACCURATE_UP_TO: f64 = 1e5;

/// The objective counts as below a target once it is lower by this much, which leaves room for the
/// perturbation.
const TARGET_MARGIN: f64 = 1e-3;

/// The pivot is found twice, in its row and in its column. A larger relative difference shows that
/// the factors have decayed.
const PIVOT_AGREEMENT: f64 = 1e-7;

/// Rounding errors must not bring a weight to 0.
const LEAST_WEIGHT: f64 = 1e-4;

/// The vectors of one iteration.
#[derive(Clone, Default)]
pub(super) struct Scratch {
    /// The leaving position's row of the inverse, and that solution at halfway.
    pub inverse_row: Entries,
    row_halfway: Entries,
    /// By variable, the inverse row times the matrix.
    pivot_row: Entries,
    /// By position, the inverse times the entering column, and that solution at halfway.
    pivot_column: Entries,
    column_halfway: Entries,
    solution: Entries,
    sums: Accumulator,
    ratio_test: RatioTest,
}

impl Simplex {
    /// Makes at most so many pivots toward the optimum, and stops early below a target.
    pub fn solve(&mut self, target: Option<u64>, pivots: usize) -> Outcome {
        self.scratch.sums.grow_to(self.state.variables.len());
        let mut is_fresh = false;
        for _ in 0..=pivots {
            if !self.state.is_current || self.state.factors.are_worn() {
                self.refresh();
                is_fresh = true;
            }
            self.settle_pending();
            let is_accurate = is_fresh || self.state.largest_offset <= ACCURATE_UP_TO;
            let outcome = self.iterate(target);
            is_fresh = false;
            match outcome {
                Some(outcome) if is_accurate => return outcome,
                Some(_) => self.state.is_current = false,
                None => {}
            }
        }
        if !self.state.is_current {
            self.refresh();
        }
        Outcome::Unfinished
    }

    fn iterate(&mut self, target: Option<u64>) -> Option<Outcome> {
        let margin = TARGET_MARGIN + self.state.tolerance();
        if target.is_some_and(|target| self.objective_above(target) < -margin) {
            return Some(Outcome::BelowTarget);
        }
        self.space.operations += 100 + self.state.infeasible.len();
        let Some(position) = self.state.choose_leaving() else { return Some(Outcome::Optimal) };
        let excess = self.state.variables[self.state.basic[position] as usize].excess();
        self.find_pivot_row(position);
        let Scratch { ratio_test, pivot_row, .. } = &mut self.scratch;
        let Some((entering, in_row)) = ratio_test.choose(&self.state, pivot_row, excess) else {
            return Some(Outcome::Infeasible);
        };
        let pivot = self.find_pivot_column(entering, position);
        let is_sound = (pivot - in_row).abs() <= PIVOT_AGREEMENT * in_row.abs();
        if !is_sound && self.state.factors.updates() > 0 || pivot == 0.0 {
            self.state.is_current = false;
            return None;
        }
        self.update_reduced_costs(entering, in_row);
        self.flip_passed();
        self.update_weights(position, pivot);
        self.exchange(position, entering, pivot, excess);
        None
    }

    fn find_pivot_row(&mut self, position: usize) {
        let Scratch { inverse_row, row_halfway, pivot_row, sums, .. } = &mut self.scratch;
        inverse_row.clear();
        inverse_row.push((position as u32, 1.0));
        self.state.factors.solve_transposed(inverse_row, &mut self.space);
        std::mem::swap(row_halfway, &mut self.space.halfway);
        for &(row, factor) in inverse_row.iter() {
            let entries = &self.rows[row as usize].entries;
            sums.add_multiple(entries, factor);
            sums.add(self.columns.len() + row as usize, factor);
            self.space.operations += 4 + entries.len();
        }
        sums.drain_into(pivot_row);
        self.space.operations += 5 * pivot_row.len() + self.state.variables.len() / 32;
    }

    /// Returns its entry at the position.
    fn find_pivot_column(&mut self, entering: usize, position: usize) -> f64 {
        let Scratch { pivot_column, column_halfway, .. } = &mut self.scratch;
        pivot_column.clear();
        Self::for_column(&self.columns, entering, |row, entry| {
            pivot_column.push((row as u32, entry.into()));
        });
        self.state.factors.solve(pivot_column, &mut self.space);
        std::mem::swap(column_halfway, &mut self.space.halfway);
        pivot_column.iter().find(|entry| entry.0 as usize == position).map_or(0.0, |entry| entry.1)
    }

    fn update_reduced_costs(&mut self, entering: usize, pivot: f64) {
        let state = &mut self.state;
        let reduced = state.reduced_costs[entering];
        if reduced * f64::from(state.directions[entering]) > 0.0 {
            // The tolerance let it stray, and a step backward would make others stray too.
            state.variables[entering].cost -= reduced;
        } else {
            let step = reduced / pivot;
            for &(variable, entry) in &self.scratch.pivot_row {
                state.reduced_costs[variable as usize] -= step * entry;
            }
        }
        state.reduced_costs[entering] = 0.0;
    }

    /// Moves the variables whose reduced costs have changed sign to their other bounds.
    fn flip_passed(&mut self) {
        while let Some(variable) = self.scratch.ratio_test.next_passed() {
            let (direction, bounds) =
                (&mut self.state.directions[variable], &self.state.variables[variable]);
            let bound = if *direction > 0 { bounds.upper } else { bounds.lower };
            *direction = -*direction;
            self.move_to(variable, bound);
        }
        self.settle_pending();
    }

    fn update_weights(&mut self, position: usize, pivot: f64) {
        let Scratch { inverse_row, pivot_column, solution, sums, .. } = &mut self.scratch;
        let weight: f64 = inverse_row.iter().map(|(_, entry)| entry * entry).sum();
        solution.clone_from(inverse_row);
        self.state.factors.solve(solution, &mut self.space);
        sums.add_multiple(solution, 1.0);
        for &(other, entry) in pivot_column.iter() {
            let (ratio, other) = (entry / pivot, other as usize);
            let change = ratio * (ratio * weight - 2.0 * sums.get(other));
            self.state.weights[other] = (self.state.weights[other] + change).max(LEAST_WEIGHT);
        }
        sums.drain_rising(|_, _, _| {});
        self.state.weights[position] = (weight / (pivot * pivot)).max(LEAST_WEIGHT);
        self.space.operations += 2 * solution.len() + 8 * pivot_column.len();
    }

    /// The leaving variable goes to the bound that it was beyond, by a move of the entering one.
    fn exchange(&mut self, position: usize, entering: usize, pivot: f64, excess: f64) {
        let (state, columns) = (&mut self.state, self.columns.len());
        let leaving = state.basic[position] as usize;
        let left = state.variables[leaving];
        let (bound, direction) = if excess > 0.0 { (left.upper, -1) } else { (left.lower, 1) };
        let step = (left.offset - left.offset_of(bound)) / pivot;
        state.shift_basic(&self.scratch.pivot_column, -step, columns);
        state.shift(entering, step, columns);

        state.variables[leaving].offset = left.offset_of(bound);
        state.variables[leaving].position = NONE;
        state.directions[leaving] = if left.lower == left.upper { 0 } else { direction };
        state.variables[entering].position = position as u32;
        state.directions[entering] = 0;
        state.basic[position] = entering as u32;
        state.note_infeasibility(position);
        let Scratch { column_halfway, row_halfway, .. } = &self.scratch;
        state.factors.update(position, column_halfway, row_halfway, pivot);
    }

    /// Moves a variable outside the basis. The basic ones follow in `settle_pending`.
    pub(super) fn move_to(&mut self, variable: usize, value: i64) {
        let change = -self.value_above(variable, value);
        if change != 0.0 {
            let state = &mut self.state;
            state.shift(variable, change, self.columns.len());
            Self::for_column(&self.columns, variable, |row, entry| {
                state.pending.add(row, -change * f64::from(entry));
            });
        }
    }

    fn settle_pending(&mut self) {
        let solution = &mut self.scratch.solution;
        self.state.pending.drain_into(solution);
        if !solution.is_empty() {
            self.state.factors.solve(solution, &mut self.space);
            self.state.shift_basic(solution, 1.0, self.columns.len());
            self.space.operations += 6 * solution.len();
        }
    }
}

impl State {
    pub(super) fn tolerance(&self) -> f64 {
        PRIMAL_TOLERANCE * (self.largest_offset / ACCURATE_UP_TO).max(1.0)
    }

    #[inline]
    fn shift(&mut self, variable: usize, change: f64, columns: usize) {
        self.variables[variable].offset += change;
        self.offset_sum += if variable < columns { change } else { 0.0 };
        if change.abs() > self.largest_offset {
            self.largest_offset = change.abs();
        }
    }

    fn shift_basic(&mut self, changes: &Entries, factor: f64, columns: usize) {
        for &(position, change) in changes {
            self.shift(self.basic[position as usize] as usize, factor * change, columns);
            self.note_infeasibility(position as usize);
        }
    }

    #[inline]
    pub(super) fn note_infeasibility(&mut self, position: usize) {
        let excess = self.variables[self.basic[position] as usize].excess();
        self.infeasibilities[position] = excess * excess;
        if excess.abs() > PRIMAL_TOLERANCE && !self.is_listed[position] {
            self.is_listed[position] = true;
            self.infeasible.push(position as u32);
        }
    }

    fn choose_leaving(&mut self) -> Option<usize> {
        let least = self.tolerance().powi(2);
        let (mut chosen, mut best_score) = (None, 0.0);
        self.infeasible.retain(|&position| {
            let position = position as usize;
            let (infeasibility, weight) = (self.infeasibilities[position], self.weights[position]);
            if infeasibility > best_score * weight && infeasibility > least {
                (chosen, best_score) = (Some(position), infeasibility / weight);
            }
            self.is_listed[position] = infeasibility > least;
            infeasibility > least
        });
        chosen
    }
}
