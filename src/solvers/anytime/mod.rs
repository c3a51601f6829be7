//! The best cut, flow and proven bounds that the limits allow.

mod components;
mod run;
mod search;
mod standing;

use std::time::Instant;

use crate::model::{Options, Solution, SolveError};
use crate::solvers::reductions::Kernel;
use crate::tree::TreeInstance;
use components::{affordable_flow, split};
use run::Run;

/// Starts from `minimal`, reduces the tree, solves what is easy exactly, and searches the rest.
pub(crate) fn anytime(
    rooted: &TreeInstance,
    options: &Options,
    began: Instant,
) -> Result<Solution, SolveError> {
    let mut run = Run::from_minimal(rooted, options, began);
    if run.goes_on() {
        let (kernel, maximum_flow) = rayon::join(
            || Kernel::new(rooted, || run.budget.is_out_of_time(), run.budget.phase(0.25)),
            || options.problem.has_flow().then(|| affordable_flow(rooted, &run.budget)).flatten(),
        );
        maximum_flow.into_iter().for_each(|flow| run.settle_flow(flow));
        if run.goes_on() {
            let split =
                split(&kernel.part.instance, run.open_problem(), options.backend, &run.budget);
            let answer = run.search(split, &kernel)?;
            run.adopt(&kernel, answer);
        }
    }
    run.finish()
}
