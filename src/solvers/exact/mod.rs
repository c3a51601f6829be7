//! `exact` and `anytime`: the reductions and workers, put together on the [engine](super::engine).
//!
//! The two differ only in their [`Goal`](super::engine::Goal).

mod brief;
mod incumbent;
mod network;
mod programs;
mod run;
#[cfg(test)]
mod tests;
mod tree;

use super::reductions::graph::open_idle_cycles;
use crate::model::{Algorithm, Call, Instance, Route, Solution, SolveError};
use crate::tree::TreeInstance;
use incumbent::lone_pairs;
pub(crate) use programs::{with_profits, with_quota};
use run::Run;

pub(crate) fn on_forest(rooted: &TreeInstance, call: &Call) -> Result<Solution, SolveError> {
    let mut solution = Run::new(rooted.instance, Some(rooted), call).solve();
    // `exact` solves the paper's LP only for the flow. What it has of that then goes with the cut.
    let has_lp = call.options.algorithm != Algorithm::Exact || call.options.problem.has_flow();
    if let Some(fractional) = solution.fractional.take_if(|_| !has_lp)
        && let Some(cut) = solution.multicut.as_mut().filter(|cut| cut.odd_sets.is_empty())
    {
        cut.odd_sets = lone_pairs(&fractional);
    }
    Ok(solution)
}

pub(crate) fn with_cycles(graph: &Instance, call: &Call) -> Result<Solution, SolveError> {
    if call.options.proof {
        let cause = "a proof needs a tree, and the graph has a cycle\n  solve it without a proof";
        return Err(SolveError::Unsupported(cause.into()));
    }
    // Where no pair crosses a cycle, the stronger evidence for forests holds.
    let Some(forest) = open_idle_cycles(graph) else {
        return Ok(Run::new(graph, None, call).solve());
    };
    let rooted = TreeInstance::new(&forest).expect("its cycles are open");
    let mut solution = Run::new(&forest, Some(&rooted), call).solve();
    solution.flow.iter_mut().for_each(|flow| add_paths(&rooted, &mut flow.routes));
    solution.fractional.iter_mut().for_each(|it| add_paths(&rooted, &mut it.routes));
    Ok(solution)
}

/// On a graph with cycles every route must name its path.
fn add_paths<A: Copy>(rooted: &TreeInstance, routes: &mut [Route<A>]) {
    for route in routes {
        let (vertices, _) = rooted.path(route.pair).expect("a pair that sends has a path");
        *route = Route::along(route.pair, route.amount, vertices);
    }
}
