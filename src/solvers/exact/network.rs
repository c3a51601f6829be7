//! The engine on a graph with cycles: reductions, a search for each component with a cycle, and the
//! engine for trees on all the others.

use std::sync::Arc;

use rayon::prelude::*;

use super::REDUCING_SHARE;
use super::components::Tally;
use super::network_search::NetworkSearch;
use super::plan::Goal;
use super::reporter::Reporter;
use super::standing::Standing;
use crate::model::{
    Bounded, Budget, Call, Instance, Observer, Options, Progress, Solution, SolveError, VertexId,
};
use crate::solvers::approximation::minimal::minimal;
use crate::solvers::lp::packing::Distances;
use crate::solvers::reductions::graph::{Answer, Remainder, Shipment, UNIT, in_parts};
use crate::tree::TreeInstance;

/// Mapping back and deriving exact bounds takes about this many times as long as the start did.
const FINISHING_COST: u32 = 2;

pub(super) fn solve(graph: &Instance, call: &Call, goal: Goal) -> Result<Solution, SolveError> {
    let options = call.options;
    if options.proof {
        let cause = "a proof needs a tree, and the graph has a cycle\n  solve it without a proof";
        return Err(SolveError::Unsupported(cause.into()));
    }
    let mut run = NetworkRun {
        call,
        reporter: Reporter { options, goal },
        budget: Budget::new(call, goal.default_time()),
        standing: given(graph, options.initial.as_ref()),
    };
    let reducing = run.budget.phase(REDUCING_SHARE);
    let answer = in_parts(graph, &reducing, |remainder| run.solve_parts(remainder));
    let mut solution = answer.into_solution(goal.name(), graph);
    if let Some(initial) = &options.initial {
        solution.improve(initial);
    }
    if let Some((cut, flow)) = solution.multicut.as_mut().zip(solution.flow.as_mut()) {
        cut.tighten(run.standing.cut.bound);
        flow.tighten(run.standing.flow.bound);
        run.reporter.report_last(Standing::of_parts(cut, flow), &run.budget);
    }
    Ok(solution)
}

/// What is known before any work.
fn given(graph: &Instance, initial: Option<&Solution>) -> Standing {
    let all_edges = graph.edges.iter().map(|edge| edge.capacity).sum();
    let weight = initial.and_then(Solution::multicut).map_or(all_edges, |cut| cut.weight);
    Standing::of(weight, initial.and_then(Solution::flow).map_or(0, |flow| flow.value))
}

struct NetworkRun<'a> {
    call: &'a Call<'a>,
    reporter: Reporter<'a>,
    budget: Budget,
    /// Of the whole graph. In the end it has the bounds that are stated without evidence.
    standing: Standing,
}

impl NetworkRun<'_> {
    /// The networks get their share by size first, the forest the rest, and the networks what that
    /// leaves.
    fn solve_parts(&mut self, remainder: &Remainder) -> Vec<Answer> {
        let Remainder { networks, forest, offset } = remainder;
        let distances: Vec<_> =
            networks.par_iter().map(|it| Distances::new(&it.instance)).collect();
        let seed = self.call.options.seed;
        let mut searches: Vec<_> = (networks.par_iter().zip(&distances))
            .map(|(part, distances)| NetworkSearch::new(&part.instance, distances, seed))
            .collect();
        let rooted = TreeInstance::new(&forest.instance).expect("it has no cycle");
        let mut of_forest = ForestAnswer::new(&rooted, minimal(&rooted));
        self.budget.reserve(FINISHING_COST * self.call.began.elapsed());

        if forest.size() > 0 {
            let size: usize = remainder.parts().map(|part| part.size()).sum();
            let share = 1.0 - forest.size() as f64 / size as f64;
            if self.search(&mut searches, &of_forest.tally, *offset, Some(share)) {
                let others = sum(&searches, Tally::default());
                let others = self.reporter.stated(&others, *offset, Standing::of(u64::MAX, 0));
                of_forest = self.solve_forest(&rooted, others);
            }
        }
        self.search(&mut searches, &of_forest.tally, *offset, None);
        let tally = sum(&searches, of_forest.tally);
        self.standing = self.reporter.without_evidence(&tally, *offset, self.standing);
        searches.into_iter().map(NetworkSearch::into_answer).chain([of_forest.answer]).collect()
    }

    /// Gives the searches rounds until none has work, or until this share of the budget is used.
    /// Says whether the whole still has a gap.
    fn search(
        &mut self,
        searches: &mut [NetworkSearch],
        forest: &Tally,
        offset: u64,
        share: Option<f64>,
    ) -> bool {
        let Options { problem, gap, .. } = *self.call.options;
        loop {
            let whole = self.reporter.stated(&sum(searches, forest.clone()), offset, self.standing);
            let wanted = self.reporter.still_open(whole, &self.budget);
            let has_work = |search: &&mut NetworkSearch| search.work(wanted).any();
            let waiting = Vec::from_iter(searches.iter_mut().filter(has_work));
            if waiting.is_empty() || share.is_some_and(|share| self.budget.has_used(share)) {
                return whole.open(problem, gap).any();
            }
            let turns = Vec::from_iter(waiting.iter().map(|it| it.next_turn(&mut self.budget)));
            let deadline = self.budget.phase(1.0);
            let rounds = waiting.into_par_iter().zip(turns);
            rounds.for_each(|(search, turn)| search.round(wanted, turn, &deadline));
        }
    }

    /// Runs the engine for trees, whose reports count the other parts in.
    fn solve_forest(&self, rooted: &TreeInstance, others: Standing) -> ForestAnswer {
        let mut options = Options { initial: None, root: VertexId(0), ..self.call.options.clone() };
        self.budget.delegate(&mut options);
        let began = self.budget.seconds();
        options.observer = options.observer.map(|Observer(observe)| {
            let add = |inner: Option<Bounded>, other: Bounded| inner.map(|it| it.plus(other));
            Observer(Arc::new(move |inner: &Progress| {
                let (multicut, flow) =
                    (add(inner.multicut, others.cut), add(inner.flow, others.flow));
                observe(&Progress {
                    seconds: began + inner.seconds,
                    multicut,
                    flow,
                    is_last: false,
                });
            }))
        });
        ForestAnswer::new(rooted, super::solve(rooted, &Call::new(&options), self.reporter.goal))
    }
}

fn sum(searches: &[NetworkSearch], start: Tally) -> Tally {
    searches.iter().fold(start, |sum, search| sum.plus(search.standing(), search.evidence()))
}

struct ForestAnswer {
    answer: Answer,
    tally: Tally,
}

impl ForestAnswer {
    /// Odd sets count only in a forest, so of the evidence only the fractional solution is kept.
    fn new(rooted: &TreeInstance, mut solution: Solution) -> Self {
        let (graph, fractional) = (rooted.instance, solution.fractional.take());
        let (cut, flow) = solution.into_parts();
        let standing = Standing::of_parts(&cut, &flow);
        let whole = flow.routes.iter().map(|route| (route.pair, u128::from(route.amount) * UNIT));
        let mut answer = Answer::of(cut.edges, Shipment::in_forest(rooted, whole));

        let lone = cut.odd_sets.iter().filter(|set| set.pairs.len() == 1);
        let routes = fractional.iter().flat_map(|it| &it.routes);
        let candidates: [Vec<_>; 2] = [
            lone.map(|set| (set.pairs[0], set.multiplier)).collect(),
            routes.map(|route| (route.pair, route.amount)).collect(),
        ];
        for amounts in candidates {
            let units = amounts.into_iter().map(|(pair, it)| (pair, (it * UNIT as f64) as u128));
            let shipments = Shipment::fit(graph, Shipment::in_forest(rooted, units));
            if Shipment::total(&shipments) > Shipment::total(&answer.fractional_flow) {
                answer.fractional_flow = shipments;
            }
        }
        let mut volume = cut.weight as f64;
        if let Some(fractional) = fractional
            && let Some(bound) = fractional.upper_bound.filter(|&bound| bound < volume)
        {
            let weighted =
                fractional.lengths.iter().map(|&(edge, x)| graph.capacity(edge) as f64 * x);
            // The lengths prove their volume ÷ the least distance, which must be 1 in every part.
            let stretch = bound / weighted.sum::<f64>();
            let stretched =
                fractional.lengths.iter().map(|&(edge, x)| (edge, (x * stretch).min(1.0)));
            (answer.lengths, volume) = (stretched.collect(), bound);
        }
        let carried = Shipment::total(&answer.fractional_flow) as f64 / UNIT as f64;
        Self { answer, tally: Tally::default().plus(standing, [carried, volume]) }
    }
}
