//! The microlp back end. good_lp builds the model; the solve is direct, so that it can be resumed.

use std::collections::HashMap;
use std::time::{Duration, Instant};

use good_lp::{IntoAffineExpression, ObjectiveDirection, ResolutionError};
use microlp::{
    ComparisonOp, OptimizationDirection, Problem, SolveOptions, TerminationReason, Variable,
};

use super::exchange::{BackendReply, BackendRequest, Translation};
use crate::model::Deadline;

/// microlp cannot be cancelled, so it runs in slices of time, of at least this length.
const SHORTEST_SLICE: Duration = Duration::from_millis(50);

/// Slices grow to this share of the time so far, so that in the end any step fits into one.
const SLICE_SHARE: f64 = 0.02;

/// microlp does not know that the objective is whole, and would search on to close a smaller gap.
const CLOSED_GAP: f64 = 0.95;

pub(super) fn solve(
    translation: Translation,
    request: &BackendRequest,
    deadline: &Deadline,
) -> Result<BackendReply, ResolutionError> {
    let began = Instant::now();
    let next_slice = || {
        let slice = began.elapsed().mul_f64(SLICE_SHARE).max(SHORTEST_SLICE);
        deadline.within(Some(slice)).remaining()
    };
    let (problem, columns) = load(translation);
    let mut options = SolveOptions::default();
    if let BackendRequest::Integer { start, largest } = request {
        options.mip_gap = CLOSED_GAP / (*largest as f64 + 1.0);
        options.warm_start =
            start.as_ref().map(|values| columns.into_iter().zip(values.iter().copied()).collect());
    }
    options.time_limit = next_slice();
    let failed = |error: microlp::Error| error.to_string();
    let mut outcome = problem.solve_with(options).map_err(failed)?;
    while outcome.termination_reason() == TerminationReason::TimeLimit && !deadline.has_passed() {
        let mut options = outcome.last_resume_options();
        options.time_limit = next_slice();
        outcome = outcome.resume_with(options).map_err(failed)?;
    }
    let is_finished = outcome.is_optimal();
    let solution = outcome.solution().ok_or(ResolutionError::Other("it found no solution"))?;
    Ok(BackendReply {
        values: solution.iter().map(|(_, value)| value).collect(),
        bound: if is_finished { Some(solution.objective()) } else { solution.stats().best_bound },
    })
}

/// The model as microlp's problem, and its variables in order.
///
/// `good_lp::microlp` does the same, but for the microlp that good_lp requires. That changes even in
/// good_lp's patch releases, and a crate that depends on ours would then stop compiling.
fn load(translation: Translation) -> (Problem, Vec<Variable>) {
    let mut problem = Problem::new(match translation.direction {
        ObjectiveDirection::Minimisation => OptimizationDirection::Minimize,
        ObjectiveDirection::Maximisation => OptimizationDirection::Maximize,
    });
    let costs: HashMap<_, _> = translation.objective.linear_coefficients().collect();
    let (mut columns, mut column_of) = (Vec::new(), HashMap::new());
    for (variable, definition) in translation.variables.iter_variables_with_def() {
        let cost = costs.get(&variable).copied().unwrap_or(0.0);
        let range = (definition.get_min(), definition.get_max());
        let column = if definition.is_integer() {
            problem.add_integer_var(cost, range)
        } else {
            problem.add_var(cost, range)
        };
        columns.push(column);
        column_of.insert(variable, column);
    }
    for constraint in translation.constraints {
        // good_lp keeps every constraint as `sum = 0` or `sum <= 0`.
        let sum = constraint.expression();
        let relation = if constraint.is_equality() { ComparisonOp::Eq } else { ComparisonOp::Le };
        let terms =
            sum.linear_coefficients().map(|(variable, factor)| (column_of[&variable], factor));
        problem.add_constraint(terms, relation, -sum.constant());
    }
    (problem, columns)
}
