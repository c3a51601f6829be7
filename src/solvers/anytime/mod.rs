//! The best cut, flow and proven bounds that the limits allow.
//!
//! The instance is reduced to a *kernel*. That falls into *components*, of which the easy ones are
//! solved at once, and the others form the *core*, on which the search works.

mod answer;
mod best;
mod components;
mod run;
mod schedule;
mod search;
mod standing;
mod worker;

use crate::model::{Call, Solution, SolveError};
use crate::solvers::reductions::Kernel;
use crate::tree::TreeInstance;
use components::{affordable_flow, split};
use run::Run;

/// The reductions may take this share of the time. Their later rounds gain little.
const REDUCING_SHARE: f64 = 0.25;

/// Starts from `minimal`, reduces the tree, solves what is easy exactly, and searches the rest.
pub(crate) fn anytime(rooted: &TreeInstance, call: &Call) -> Result<Solution, SolveError> {
    let mut run = Run::from_minimal(rooted, call);
    if !run.goes_on() {
        return Ok(run.finish());
    }
    let wants_flow = call.options.problem.has_flow();
    let (kernel, maximum_flow) = rayon::join(
        || Kernel::new(rooted, &run.budget.phase(REDUCING_SHARE)),
        || if wants_flow { affordable_flow(rooted, &run.budget) } else { None },
    );
    if let Some(flow) = maximum_flow {
        run.settle_flow(flow);
    }
    if run.goes_on() {
        let problem = run.open().problem();
        let split = split(&kernel.part.instance, problem, call.options.backend, &run.budget);
        let answer = run.search(split, &kernel);
        run.adopt(&kernel, answer);
    }
    Ok(run.finish())
}
