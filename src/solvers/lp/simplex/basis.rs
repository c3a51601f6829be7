//! Saves and restores a basis, and works out afresh all that follows from it.

use super::pivoting::ACCURATE_UP_TO;
use super::ratio_test::DUAL_TOLERANCE;
use super::sparse::Entries;
use super::{Simplex, State};
use crate::support::NONE;

/// A reduced cost on the wrong side by less than this is mended by a shift of the cost, as moving
/// the variable to its other bound would undo much work for next to no gain.
pub(super) const LARGEST_SHIFT: f64 = 20.0 * DUAL_TOLERANCE;

/// Each pass gains about 40 bits on the values, which have at most 63.
const CENTRING_PASSES: usize = 3;

/// A point to come back to, as long as the rows stay the same.
pub(crate) struct Basis {
    basic: Vec<u32>,
    weights: Vec<f32>,
    directions: Vec<i8>,
}

impl Simplex {
    pub fn basis(&self) -> Basis {
        let State { basic, weights, directions, .. } = &self.state;
        let weights = weights.iter().map(|&weight| weight as f32).collect();
        Basis { basic: basic.clone(), weights, directions: directions.clone() }
    }

    pub fn restore(&mut self, basis: Basis) {
        self.state.weights = basis.weights.into_iter().map(f64::from).collect();
        (self.state.basic, self.state.directions) = (basis.basic, basis.directions);
        self.state.find_positions();
        self.state.is_current = false;
    }

    pub(super) fn refresh(&mut self) {
        self.factorize();
        self.find_reduced_costs();
        self.find_values();
        self.space.operations += 10 * self.state.variables.len();
        self.state.is_current = true;
    }

    /// Columns that depend on the others give way to slacks.
    fn factorize(&mut self) {
        let (elimination, state) = (&mut self.elimination, &mut self.state);
        loop {
            elimination.columns.clear();
            for &variable in &state.basic {
                Self::for_column(&self.columns, variable as usize, |row, entry| {
                    elimination.columns.entries.push((row as u32, entry.into()));
                });
                elimination.columns.end_line();
            }
            elimination.run();
            self.space.operations += elimination.operations;
            if elimination.pivots.len() == self.rows.len() {
                return state.factors.adopt(elimination, &mut self.space);
            }
            let rows = (0..self.rows.len()).filter(|&row| !elimination.row_is_done[row]);
            let positions = (0..self.rows.len()).filter(|&at| !elimination.column_is_done[at]);
            for (row, position) in rows.zip(positions) {
                state.basic[position] = (self.columns.len() + row) as u32;
                state.weights[position] = 1.0;
            }
            state.find_positions();
        }
    }

    fn find_reduced_costs(&mut self) {
        let state = &mut self.state;
        let costs = state.basic.iter().map(|&variable| state.variables[variable as usize].cost);
        let mut duals: Entries = (0..).zip(costs).collect();
        state.factors.solve_transposed(&mut duals, &mut self.space);
        for (reduced, variable) in state.reduced_costs.iter_mut().zip(&state.variables) {
            *reduced = variable.cost;
        }
        for (row, dual) in duals {
            let entries = &self.rows[row as usize].entries;
            for &(column, entry) in entries {
                state.reduced_costs[column as usize] -= dual * f64::from(entry);
            }
            state.reduced_costs[self.columns.len() + row as usize] -= dual;
            self.space.operations += entries.len();
        }
    }

    /// Puts each variable outside the basis at its bound, and solves for the others. Their centres
    /// follow the solution until what is left for the floats is small.
    fn find_values(&mut self) {
        for variable in 0..self.state.variables.len() {
            let centre = if self.state.variables[variable].position == NONE {
                self.state.choose_bound(variable)
            } else {
                (self.state.directions[variable], self.state.reduced_costs[variable]) = (0, 0.0);
                self.nearest_whole(variable)
            };
            self.centre_at(variable, centre);
        }
        let mut offsets = Entries::new();
        self.state.pending.grow_to(self.rows.len());
        self.state.pending.drain_into(&mut offsets);
        for pass in 1..=CENTRING_PASSES {
            let state = &mut self.state;
            let residuals = (0..).zip(&state.residuals).filter(|(_, residual)| **residual != 0);
            offsets.clear();
            offsets.extend(residuals.map(|(row, &residual)| (row, residual as f64)));
            state.factors.solve(&mut offsets, &mut self.space);
            state.largest_offset = 0.0;
            for &(position, offset) in &offsets {
                state.variables[state.basic[position as usize] as usize].offset = offset;
                state.largest_offset = state.largest_offset.max(offset.abs());
            }
            if state.largest_offset <= ACCURATE_UP_TO || pass == CENTRING_PASSES {
                break;
            }
            for &(position, _) in &offsets {
                let variable = self.state.basic[position as usize] as usize;
                self.centre_at(variable, self.nearest_whole(variable));
            }
        }
        let state = &mut self.state;
        state.offset_sum = state.variables[..self.columns.len()].iter().map(|it| it.offset).sum();
        state.list_infeasibilities();
    }

    fn centre_at(&mut self, variable: usize, centre: i64) {
        let state = &mut self.state;
        let moved = &mut state.variables[variable];
        let change = i128::from(centre - moved.centre);
        (moved.centre, moved.offset) = (centre, 0.0);
        if change != 0 {
            Self::for_column(&self.columns, variable, |row, entry| {
                state.residuals[row] -= change * i128::from(entry);
            });
            state.centre_sum += if variable < self.columns.len() { change } else { 0 };
        }
    }
}

impl State {
    pub(super) fn find_positions(&mut self) {
        self.variables.iter_mut().for_each(|variable| variable.position = NONE);
        for (&variable, position) in self.basic.iter().zip(0..) {
            self.variables[variable as usize].position = position;
        }
    }

    /// The bound at which a variable outside the basis is dual feasible. Sets its direction.
    pub(super) fn choose_bound(&mut self, index: usize) -> i64 {
        let (variable, reduced) = (&mut self.variables[index], &mut self.reduced_costs[index]);
        let direction = &mut self.directions[index];
        let gain = f64::from(*direction) * *reduced;
        if variable.lower == variable.upper {
            *direction = 0;
        } else if *direction == 0 || gain > LARGEST_SHIFT {
            *direction = if *reduced > 0.0 { -1 } else { 1 };
        } else if gain > 0.0 {
            variable.cost -= std::mem::take(reduced);
        }
        if *direction < 0 { variable.upper } else { variable.lower }
    }

    fn list_infeasibilities(&mut self) {
        self.infeasible.clear();
        self.infeasibilities.resize(self.basic.len(), 0.0);
        self.is_listed.clear();
        self.is_listed.resize(self.basic.len(), false);
        (0..self.basic.len()).for_each(|position| self.note_infeasibility(position));
    }
}
