//! One run from start to end: reduce, split, search, lift.

use super::brief::Brief;
use super::incumbent::Incumbent;
use super::network::NetworkComponent;
use super::tree::{CoreSlot, TreeComponent};
use crate::model::{Algorithm, Bounded, Call, Instance, Solution};
use crate::solvers::engine::{
    Budget, Component, Goal, Harvest, Objective, Open, Reporter, Stack, Standings,
    search_components,
};
use crate::solvers::lp::packing::Distances;
use crate::solvers::reductions::forest::{Kernel, Transcript};
use crate::solvers::reductions::{Part, graph};
use crate::solvers::tree_flow::affordable_flow;
use crate::support::parallel;
use crate::tree::TreeInstance;

/// Neither reducing nor finishing can be stopped. They take about so many times as long as the
/// first answer did.
const REDUCING_COST: u32 = 1;
const FINISHING_COST: u32 = 2;

pub(super) struct Run<'a> {
    call: &'a Call<'a>,
    budget: Budget,
    pub brief: Brief,
    best: Incumbent<'a>,
}

impl<'a> Run<'a> {
    /// `forest` is the graph as one, if it is.
    pub fn new(
        graph: &'a Instance,
        forest: Option<&'a TreeInstance<'a>>,
        call: &'a Call<'a>,
    ) -> Self {
        let options = call.options;
        let is_exact = options.algorithm == Algorithm::Exact;
        let goal = if is_exact { Goal::Optimality } else { Goal::GoodAnswers };
        let best = Incumbent::new(graph, forest, options.initial.as_ref());
        let mut budget = Budget::new(call);
        budget.reserve(FINISHING_COST * call.began.elapsed());
        Self {
            call,
            brief: Brief::new(goal, forest.is_some(), options.seed, &budget),
            budget,
            best,
        }
    }

    pub fn solve(mut self) -> Solution {
        let wanted = self.reporter().report(&self.budget);
        let reducing = REDUCING_COST * self.call.began.elapsed();
        let mut harvest = Harvest::default();
        if wanted.any() && !self.budget.deadline.earlier_by(reducing).has_passed() {
            let stack = self.reduce(wanted);
            #[cfg(test)]
            self.brief.trial.check_reductions(&stack);
            let mut reporter = self.reporter();
            if reporter.report(&self.budget).any() {
                reporter.offset = stack.offset();
                harvest = self.search(stack.reduced(), &mut reporter);
                let chapters = std::mem::take(&mut harvest.findings.chapters);
                self.best.adopt(stack.lift(std::mem::take(&mut harvest.findings)));
                self.best.cut.tighten(reporter.cut.uncertified);
                self.best.flow.tighten(reporter.flow.uncertified);
                harvest.findings.chapters = chapters;
            }
        }
        self.finish(harvest)
    }

    fn reporter(&self) -> Reporter<'a> {
        Reporter::new(
            self.call,
            self.brief.goal,
            Standings::of_answers(&self.best.cut, &self.best.flow),
        )
    }

    /// Beside the reductions of a forest, matchings may settle its flow with evidence for the whole.
    fn reduce(&mut self, wanted: Open) -> Stack<'a> {
        let Self { call, budget, brief, best } = self;
        let (mut stack, mut turn) = (Stack::new(best.graph, wanted), budget.turn_for_reducing());
        let Some(rooted) = best.forest else {
            graph::reduce(&mut stack, &mut turn);
            return stack;
        };
        let transcript = call.options.proof.then(|| Transcript::new(best.graph.edges.len()));
        let (mut kernel, maximum) = parallel::join(
            || Kernel::new(rooted, &mut turn, transcript),
            || {
                wanted
                    .flow
                    .then(|| affordable_flow(rooted, budget.longest_task(), &budget.deadline))?
            },
        );
        if let Some(flow) = maximum {
            best.flow = flow;
        }
        brief.transcript = kernel.transcript.take();
        brief.initial = call.options.initial.as_ref().and_then(Solution::multicut).map(|cut| {
            kernel.part.edge_of.iter().map(|edge| cut.edges.binary_search(edge).is_ok()).collect()
        });
        stack.apply(|_| kernel);
        stack
    }

    /// Splits the reduced instance into components, and searches them.
    fn search(&mut self, reduced: &Instance, reporter: &mut Reporter) -> Harvest {
        let trees_of = |forest: &Instance| {
            Part::components(&TreeInstance::new(forest).expect("it has no cycle"))
        };
        let (networks, trees) = if self.brief.is_forest {
            (Vec::new(), trees_of(reduced))
        } else {
            let (networks, forest) = graph::split(reduced);
            (
                networks,
                trees_of(&forest.instance).into_iter().map(|tree| tree.within(&forest)).collect(),
            )
        };
        let distances = parallel::map(&networks, |it| Distances::new(&it.instance));
        let (slots, brief) = (Vec::from_iter(trees.iter().map(|_| CoreSlot::new())), &self.brief);
        let component = |index: usize| -> Box<dyn Component> {
            match index.checked_sub(trees.len()) {
                None => Box::new(TreeComponent::new(&trees[index], &slots[index], brief)),
                Some(index) => {
                    Box::new(NetworkComponent::new(&networks[index], &distances[index], brief))
                }
            }
        };
        let components = parallel::map(0..trees.len() + networks.len(), component);
        parallel::in_pool(|| search_components(components, &mut self.budget, reporter))
    }

    fn finish(mut self, harvest: Harvest) -> Solution {
        let options = self.call.options;
        self.best.derive_bounds();
        let Incumbent { cut, flow, forest, .. } = &self.best;
        let of_cut = Bounded { value: cut.weight, bound: cut.lower_bound };
        let of_flow = Bounded { value: flow.value, bound: flow.upper_bound.unwrap_or(cut.weight) };
        Objective::Cut.assert_sound(of_cut, "lifting");
        Objective::Flow.assert_sound(of_flow, "lifting");
        self.reporter().tell(of_cut, of_flow, true);

        let replay =
            self.brief.transcript.map(|transcript| (transcript, harvest.findings.chapters));
        let proof = forest.filter(|_| options.proof).map(|rooted| self.best.proof(rooted, replay));
        let has_gap = |objective| {
            if objective == Objective::Cut { of_cut } else { of_flow }.gap() > options.gap
        };
        let excuses = harvest.excuses.into_iter().filter(|&(objective, _)| has_gap(objective));
        let notes =
            excuses.map(|(objective, why)| format!("the {objective} is not proven optimal: {why}"));
        Solution {
            fractional: Some(self.best.fractional),
            proof,
            notes: notes.collect(),
            statistics: options.statistics.then_some(harvest.statistics),
            ..Solution::of_both(options.algorithm.name(), self.best.cut, self.best.flow)
        }
    }
}
