//! A dual simplex method for programs with whole coefficients: maximise Σ x subject to A x ≤ b,
//! or the sum with [weights](Simplex::set_weights).
//!
//! The *variables* are the columns, and after them one slack for each row. Each has whole bounds on
//! both sides, so any basis is dual feasible once every other variable sits at the right bound.
//! That lets a search change bounds and add rows, and go on from where it was.
//!
//! A value is a whole *centre* plus a small float, so that it is accurate at any size. Floats only
//! steer: what a caller may rely on comes from [`Simplex::prove_bound`] and
//! [`Simplex::proves_infeasible`], which compute in integers.

mod basis;
mod covering;
mod elimination;
mod exact;
mod factors;
mod gomory;
mod pivoting;
mod ratio_test;
mod rows;
mod sparse;
mod splits;
#[cfg(test)]
mod tests;

use std::ops::RangeInclusive;

use crate::support::NONE;
pub(crate) use basis::Basis;
pub(crate) use covering::CoveringLp;
use elimination::Elimination;
pub(crate) use exact::DualBound;
use factors::{Factors, Workspace};
use pivoting::Scratch;
pub(crate) use rows::Row;
use sparse::Accumulator;
pub(crate) use splits::{PseudoCosts, Side, Split, WHOLE};

/// Equal costs make most pivots ties, so each cost is moved by up to about this much.
const PERTURBATION: f64 = 1e-5;

/// A step of a turn is about this many operations on an entry of a vector.
const OPERATIONS_PER_STEP: usize = 2;

#[derive(Clone)]
pub(crate) struct Simplex {
    rows: Vec<Row>,
    columns: Vec<Vec<(u32, i32)>>,
    /// By column, its cost before any perturbation.
    weights: Vec<f64>,
    /// By column, the direction in which its cost is perturbed.
    preferences: Vec<f64>,
    perturbation: f64,
    state: State,
    elimination: Elimination,
    space: Workspace,
    scratch: Scratch,
}

/// All that pivots change.
#[derive(Clone, Default)]
struct State {
    variables: Vec<Variable>,
    /// By variable, the gain from a unit more of it.
    reduced_costs: Vec<f64>,
    /// By variable, the way in which it can leave its bound: 1, −1, or 0 if it is basic or fixed.
    directions: Vec<i8>,
    /// By position, the basic variable.
    basic: Vec<u32>,
    /// By position, the squared length of that row of the basis's inverse.
    weights: Vec<f64>,
    /// By position, the squared distance of the variable from its bounds.
    infeasibilities: Vec<f64>,
    /// The positions at which that is not 0, and some at which it no longer is.
    infeasible: Vec<u32>,
    is_listed: Vec<bool>,
    factors: Factors,
    /// By row, what the centres leave of its limit.
    residuals: Vec<i128>,
    /// By row, what moves of the other variables have left for the basic ones to make up.
    pending: Accumulator,
    /// The sums of the columns' centres and offsets.
    centre_sum: i128,
    offset_sum: f64,
    /// The largest offset or move since the centres were set, which the errors grow with.
    largest_offset: f64,
    /// Whether the factors, values and reduced costs belong to the basis.
    is_current: bool,
}

#[derive(Clone, Copy)]
struct Variable {
    lower: i64,
    upper: i64,
    centre: i64,
    offset: f64,
    cost: f64,
    /// Its position in the basis, or `NONE`.
    position: u32,
}

impl Variable {
    fn between(lower: i64, upper: i64) -> Self {
        Self { lower, upper, centre: 0, offset: 0.0, cost: 0.0, position: NONE }
    }

    fn offset_of(&self, value: i64) -> f64 {
        (value - self.centre) as f64
    }

    /// How far it is above its upper bound, or if negative, below its lower.
    #[inline]
    fn excess(&self) -> f64 {
        let above = self.offset - self.offset_of(self.upper);
        let below = self.offset - self.offset_of(self.lower);
        if above > 0.0 {
            above
        } else if below < 0.0 {
            below
        } else {
            0.0
        }
    }
}

/// Why [`Simplex::solve`] returned, in the opinion of the floats.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Outcome {
    Optimal,
    /// The optimum is below the target.
    BelowTarget,
    Infeasible,
    /// The pivots are used up.
    Unfinished,
}

impl Simplex {
    /// A program with no rows, and columns from 0 to these bounds. Among equally good solutions it
    /// favours the columns of higher preference, which should all differ and be about 1 in size.
    pub fn new(upper_bounds: &[i64], preferences: Vec<f64>) -> Self {
        let state = State {
            variables: upper_bounds.iter().map(|&upper| Variable::between(0, upper)).collect(),
            reduced_costs: vec![0.0; upper_bounds.len()],
            directions: vec![0; upper_bounds.len()],
            ..State::default()
        };
        let mut simplex = Self {
            rows: Vec::new(),
            columns: vec![Vec::new(); upper_bounds.len()],
            weights: vec![1.0; upper_bounds.len()],
            preferences,
            perturbation: PERTURBATION,
            state,
            elimination: Elimination::default(),
            space: Workspace::default(),
            scratch: Scratch::default(),
        };
        simplex.set_costs();
        simplex
    }

    /// Brings the costs closer to the true ones, unless they are those already.
    pub fn lessen_perturbation(&mut self) -> bool {
        /// The factor of each lessening, and the size below which tolerances swallow the rest.
        const SHRINKING: f64 = 0.03;
        const LEAST: f64 = 1e-9;
        let was_perturbed = self.perturbation > 0.0;
        self.perturbation *= if self.perturbation > LEAST { SHRINKING } else { 0.0 };
        self.set_costs();
        was_perturbed
    }

    /// Moves no cost by more than this share from now on.
    pub fn limit_perturbation(&mut self, share: f64) {
        self.perturbation = self.perturbation.min(share);
        self.set_costs();
    }

    /// Gives the columns other costs, of at most 1 in size. Targets are about the plain sum, so
    /// the caller must then judge by the rows' multipliers or by [`prove_bound_on`](Self::prove_bound_on).
    pub fn set_weights(&mut self, weights: Vec<f64>) {
        self.weights = weights;
        self.set_costs();
    }

    /// What a unit more of a row's limit would gain, at the last basis of [`solve`](Self::solve).
    pub fn multiplier(&self, row: usize) -> f64 {
        -self.state.reduced_costs[self.slack_of(row)]
    }

    fn set_costs(&mut self) {
        for (index, variable) in self.state.variables.iter_mut().enumerate() {
            let perturbed =
                |weight: &f64| weight + weight.abs() * self.perturbation * self.preferences[index];
            variable.cost = self.weights.get(index).map_or(0.0, perturbed);
        }
        self.state.is_current = false;
    }

    pub fn column_count(&self) -> usize {
        self.columns.len()
    }

    pub fn slack_of(&self, row: usize) -> usize {
        self.columns.len() + row
    }

    pub fn bounds(&self, variable: usize) -> RangeInclusive<i64> {
        self.state.variables[variable].lower..=self.state.variables[variable].upper
    }

    /// The bounds must not be negative, and must hold a value.
    pub fn set_bounds(&mut self, variable: usize, bounds: RangeInclusive<i64>) {
        let changed = &mut self.state.variables[variable];
        (changed.lower, changed.upper) = bounds.into_inner();
        let position = changed.position;
        if !self.state.is_current {
            return;
        }
        if position == NONE {
            let bound = self.state.choose_bound(variable);
            self.move_to(variable, bound);
        } else {
            self.state.note_infeasibility(position as usize);
        }
    }

    pub fn basic_variables(&self) -> impl Iterator<Item = usize> {
        self.state.basic.iter().map(|&variable| variable as usize)
    }

    /// How far a variable is above this number.
    pub fn value_above(&self, variable: usize, number: i64) -> f64 {
        let variable = &self.state.variables[variable];
        variable.offset - variable.offset_of(number)
    }

    /// The whole number within a variable's bounds that is nearest to its value.
    pub fn nearest_whole(&self, variable: usize) -> i64 {
        let Variable { lower, upper, centre, offset, .. } = self.state.variables[variable];
        centre.saturating_add((offset + 0.5f64.copysign(offset)) as i64).clamp(lower, upper)
    }

    /// How far the sum of the columns is above this number. While the method runs, it falls.
    pub fn objective_above(&self, number: u64) -> f64 {
        (self.state.centre_sum - i128::from(number)) as f64 + self.state.offset_sum
    }

    /// Counts work that a caller did on entries of the program.
    pub fn count_operations(&mut self, operations: usize) {
        self.space.operations += operations;
    }

    /// The steps of a turn since the last call.
    pub fn take_steps(&mut self) -> usize {
        std::mem::take(&mut self.space.operations) / OPERATIONS_PER_STEP
    }

    /// Visits the rows in which a variable has a coefficient.
    #[inline]
    fn for_column(columns: &[Vec<(u32, i32)>], variable: usize, mut visit: impl FnMut(usize, i32)) {
        match columns.get(variable) {
            Some(column) => column.iter().for_each(|&(row, entry)| visit(row as usize, entry)),
            None => visit(variable - columns.len(), 1),
        }
    }
}
