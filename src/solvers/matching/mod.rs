//! Maximum integral flow where matching finds it: Theorem 4.1 and Proposition 4.2.

pub(crate) mod blossoms;
mod junction;
mod pieces;
mod stars;
mod unit;

use crate::model::{
    Algorithm, Call, Deadline, EdgeId, Flow, OddSetCover, Route, Solution, SolveError,
};
use crate::solvers::approximation::primal_dual::cut_and_flow;
use crate::tree::TreeInstance;
use pieces::Pieces;

/// Ending the step in hand and running the paper's algorithm, which stands in after a stop, takes
/// up to this many times as long as the preparation did.
const STOPPING_COST: u32 = 3;

/// Routes, and the cover that proves that no flow is larger.
#[derive(Default)]
struct Answer {
    routes: Vec<Route>,
    cover: OddSetCover,
    /// Whether the deadline came first. The routes then fit, but the cover proves nothing.
    was_stopped: bool,
}

impl Answer {
    fn new(instance: &TreeInstance, pieces: &Pieces, deadline: &Deadline) -> Self {
        let mut answer = Self { was_stopped: deadline.has_passed(), ..Self::default() };
        if answer.was_stopped {
            return answer;
        }
        answer.cover.edges.extend(&pieces.closed);
        unit::route(&instance.tree, pieces, deadline, &mut answer);
        stars::route(instance, &pieces.in_stars, deadline, &mut answer);
        answer.cover.edges.sort_unstable();
        answer
    }

    fn into_maximum(self) -> Flow {
        let mut flow = Flow::new(self.routes);
        flow.tighten(flow.value);
        flow.cover = Some(Box::new(self.cover));
        flow
    }

    /// The better of these routes and the paper's, whose cut is a cover with no sets.
    fn into_best_so_far(self, instance: &TreeInstance) -> Flow {
        let (cut, mut flow) = cut_and_flow(instance);
        flow.improve(Flow::new(self.routes));
        flow.tighten(cut.weight);
        flow.cover = Some(Box::new(OddSetCover { edges: cut.edges, sets: Vec::new() }));
        flow
    }
}

/// A maximum integral flow, with a bound that the checker can confirm.
///
/// The edges that can carry flow form trees. If one of those has neither unit capacities nor
/// height 1, the result is `None`, after O(n + k) time. So it is if the deadline comes first.
pub(crate) fn exact_flow(instance: &TreeInstance, deadline: &Deadline) -> Option<Flow> {
    let answer = Answer::new(instance, &Pieces::new(instance).ok()?, deadline);
    (!answer.was_stopped).then(|| answer.into_maximum())
}

/// The algorithm `matching`.
pub(crate) fn matching(instance: &TreeInstance, call: &Call) -> Result<Solution, SolveError> {
    if !call.options.problem.has_flow() {
        return Err(SolveError::Unsupported(
            "matching finds a flow and no multicut, which is NP-hard even on a star\n  \
             ask for the flow, or use another algorithm"
                .into(),
        ));
    }
    let pieces = Pieces::new(instance).map_err(|edge| refusal(instance, edge))?;
    let deadline = call.deadline.earlier_by(STOPPING_COST * call.began.elapsed());
    let answer = Answer::new(instance, &pieces, &deadline);
    let flow =
        if answer.was_stopped { answer.into_best_so_far(instance) } else { answer.into_maximum() };
    Ok(Solution::new(Algorithm::Matching.name()).with_flow(flow))
}

fn refusal(TreeInstance { instance, .. }: &TreeInstance, witness: EdgeId) -> SolveError {
    let edge = instance.edges[witness.index()];
    SolveError::Unsupported(format!(
        "matching needs unit capacities or height 1, but the edge {} has capacity {} in a taller \
         tree; maximum integral flow is NP-hard on such trees\n  \
         use exact for the optimum, anytime for nearly that, or primal-dual for at least half",
        instance.describe(edge.ends),
        edge.capacity
    ))
}
