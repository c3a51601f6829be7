//! The engine of `anytime` and `exact`, which differ only in how they share out their time.
//!
//! The instance is reduced to a *kernel*, which falls into independent *components*. Easy ones are
//! answered at once. Each other one is laid out as a *core*, and has a [`search`] of its own.
//!
//! On a graph with cycles, [`network`] does the same, and hands the parts that are trees back here.

mod answer;
mod best;
mod components;
mod improvement;
mod network;
mod network_search;
mod plan;
mod reporter;
mod run;
mod schedule;
mod search;
mod standing;
mod star;
mod worker;

use crate::model::{Call, Instance, Solution, SolveError};
use crate::solvers::reductions::{Kernel, Transcript};
use crate::tree::TreeInstance;
use components::affordable_flow;
use plan::Goal;
use run::Run;

/// The reductions may take this share of the time. Their later rounds gain little.
const REDUCING_SHARE: f64 = 0.25;

/// Making a kernel and mapping its answer back cannot be stopped, and takes about this many times as
/// long as the first answer did.
const FIXED_COST: u32 = 3;

/// The best cut, flow and proven bounds that the limits allow.
pub(crate) fn anytime(rooted: &TreeInstance, call: &Call) -> Result<Solution, SolveError> {
    Ok(solve(rooted, call, Goal::GoodAnswers))
}

/// The proven optima, unless a limit comes first.
pub(crate) fn exact(rooted: &TreeInstance, call: &Call) -> Result<Solution, SolveError> {
    Ok(solve(rooted, call, Goal::Optimality))
}

pub(crate) fn anytime_with_cycles(graph: &Instance, call: &Call) -> Result<Solution, SolveError> {
    network::solve(graph, call, Goal::GoodAnswers)
}

pub(crate) fn exact_with_cycles(graph: &Instance, call: &Call) -> Result<Solution, SolveError> {
    network::solve(graph, call, Goal::Optimality)
}

fn solve(rooted: &TreeInstance, call: &Call, goal: Goal) -> Solution {
    let mut run = Run::from_minimal(rooted, call, goal);
    let is_too_late = call.deadline.earlier_by(FIXED_COST * call.began.elapsed()).has_passed();
    if !run.goes_on() || is_too_late {
        return run.finish();
    }
    let transcript = call.options.proof.then(|| Transcript::new(rooted.instance.edges.len()));
    let wants_flow = call.options.problem.has_flow();
    let (kernel, maximum_flow) = rayon::join(
        || Kernel::new(rooted, &run.budget.phase(REDUCING_SHARE), transcript),
        || if wants_flow { affordable_flow(rooted, &run.budget) } else { None },
    );
    if let Some(flow) = maximum_flow {
        run.settle_flow(flow);
    }
    if run.goes_on() {
        run.solve_kernel(kernel);
    }
    run.finish()
}
