//! The microlp back end. good_lp builds the model; the solve is direct, so that it can be resumed.

use std::time::{Duration, Instant};

use good_lp::{ResolutionError, SolverModel};
use microlp::{OptimizationDirection, Problem, SolveOptions, TerminationReason, Variable};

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
    let model = translation.problem.using(good_lp::microlp).with_all(translation.constraints);
    let mut options = SolveOptions::default();
    if let BackendRequest::Integer { start, largest } = request {
        options.mip_gap = CLOSED_GAP / (*largest as f64 + 1.0);
        options.warm_start = start.as_deref().map(by_variable);
    }
    options.time_limit = next_slice();
    let mut outcome = model.as_inner().solve_with(options)?;
    while outcome.termination_reason() == TerminationReason::TimeLimit && !deadline.has_passed() {
        let mut options = outcome.last_resume_options();
        options.time_limit = next_slice();
        outcome = outcome.resume_with(options)?;
    }
    let is_finished = outcome.is_optimal();
    let solution = outcome.solution().ok_or(ResolutionError::Other("it found no solution"))?;
    Ok(BackendReply {
        values: solution.iter().map(|(_, value)| value).collect(),
        bound: if is_finished { Some(solution.objective()) } else { solution.stats().best_bound },
    })
}

/// good_lp keeps microlp's handles to itself. They are only indices, so any problem's will do.
fn by_variable(values: &[f64]) -> Vec<(Variable, f64)> {
    let mut handles = Problem::new(OptimizationDirection::Minimize);
    values.iter().map(|&value| (handles.add_var(0.0, (0.0, 0.0)), value)).collect()
}
