//! Maximum integral flow where matching finds it: Theorem 4.1 and Proposition 4.2.

mod junction;
mod pieces;
mod stars;
mod unit;

use crate::model::{Algorithm, EdgeId, Flow, OddSetCover, Problem, Route, Solution, SolveError};
use crate::tree::TreeInstance;
use pieces::Pieces;

/// Routes, and the cover that proves that no flow is larger.
#[derive(Default)]
struct Answer {
    routes: Vec<Route>,
    cover: OddSetCover,
}

/// A maximum integral flow, with a bound that the checker can confirm.
///
/// The edges that can carry flow form trees. If one of those has neither unit capacities nor
/// height 1, the result is `None`, after O(n + k) time.
pub(crate) fn exact_flow(instance: &TreeInstance) -> Option<Flow> {
    Pieces::new(instance).ok().map(|pieces| route(instance, &pieces))
}

fn route(instance: &TreeInstance, pieces: &Pieces) -> Flow {
    let mut answer = Answer::default();
    answer.cover.edges.extend(&pieces.closed);
    unit::route(&instance.tree, pieces, &mut answer);
    stars::route(instance, &pieces.in_stars, &mut answer);
    answer.cover.edges.sort_unstable();
    let mut flow = Flow::new(answer.routes);
    flow.tighten(flow.value);
    flow.cover = Some(Box::new(answer.cover));
    flow
}

/// The algorithm `matching`.
pub(crate) fn matching(instance: &TreeInstance, problem: Problem) -> Result<Solution, SolveError> {
    if !problem.has_flow() {
        return Err(SolveError::Unsupported(
            "matching finds a flow and no multicut, which is NP-hard even on a star\n  \
             use --problem flow, or --algorithm primal-dual, minimal, anytime or ilp"
                .into(),
        ));
    }
    let flow = exact_flow(instance).ok_or_else(|| refusal(instance))?;
    Ok(Solution::new(Algorithm::Matching.name()).with_flow(flow))
}

fn refusal(tree: &TreeInstance) -> SolveError {
    let name = |edge: EdgeId| {
        let (edge, instance) = (tree.instance.edges[edge.index()], tree.instance);
        format!("the edge {} has capacity {}", instance.describe(edge.ends), edge.capacity)
    };
    let witness = Pieces::new(tree).err().map(name).unwrap_or_default();
    SolveError::Unsupported(format!(
        "matching needs unit capacities or height 1, but {witness} in a taller tree; \
         maximum integral flow is NP-hard on such trees\n  \
         use --algorithm ilp for the optimum, anytime for nearly that, or primal-dual for at least half"
    ))
}
