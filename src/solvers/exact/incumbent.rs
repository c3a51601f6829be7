//! A run's best answer on the instance as it was given, and the bounds that its evidence proves there.

use crate::model::{Flow, Fractional, Instance, Multicut, OddSet, Solution};
use crate::solvers::approximation::minimal::{drop_unneeded, minimal};
use crate::solvers::approximation::spanning::by_spanning_forest;
use crate::solvers::cycles::all_paths_collide;
use crate::solvers::engine::{Chapter, Findings};
use crate::solvers::lp::bracket::{Bracket, FlowBound};
use crate::solvers::lp::first_order::{Dual, Multipliers};
use crate::solvers::proof;
use crate::solvers::reductions::forest::Transcript;
use crate::support::parallel;
use crate::tree::TreeInstance;

pub(super) struct Incumbent<'a> {
    pub graph: &'a Instance,
    /// The same as a forest, if it is one.
    pub forest: Option<&'a TreeInstance<'a>>,
    pub cut: Multicut,
    pub flow: Flow,
    pub fractional: Fractional,
}

impl<'a> Incumbent<'a> {
    /// A quick answer, or the given one where that is better.
    pub fn new(
        graph: &'a Instance,
        forest: Option<&'a TreeInstance<'a>>,
        given: Option<&Solution>,
    ) -> Self {
        let mut start = forest.map_or_else(
            || {
                let mut findings = by_spanning_forest(graph);
                let (flow, _) = findings.take_flows(graph, true);
                Solution::of_both("", Multicut::new(graph, findings.cut), flow)
            },
            minimal,
        );
        if let Some(given) = given {
            start.improve(given);
        }
        let (cut, mut flow) = start.into_parts();
        if forest.is_none() && all_paths_collide(graph) {
            flow.tighten(1);
        }
        Self { graph, forest, cut, flow, fractional: Fractional::default() }
    }

    /// Takes what is better, and the evidence.
    pub fn adopt(&mut self, mut findings: Findings) {
        let edges = std::mem::take(&mut findings.cut);
        let (cut, (flow, fractional)) = parallel::join(
            || drop_unneeded(self.graph, edges),
            || findings.take_flows(self.graph, self.forest.is_none()),
        );
        self.cut.improve(cut);
        self.flow.improve(flow);
        self.cut.odd_sets = findings.odd_sets.unwrap_or_default();
        self.flow.evidence = findings.flow_evidence.map(Box::new);
        self.fractional = fractional;
    }

    /// Works out what the evidence proves, and drops any that adds nothing.
    pub fn derive_bounds(&mut self) {
        let fractional = self.best_fractional();
        let Self { graph, forest, cut, flow, .. } = self;
        let bracket = Bracket::in_any(graph, *forest, &fractional);
        self.fractional = bracket.state(fractional);
        bracket.tighten(cut, flow);
        cut.tighten(flow.value);
        flow.tighten(cut.weight);
        let Some(rooted) = forest else { return };
        if !cut.odd_sets.is_empty() {
            let multipliers = Multipliers::of_odd_sets(rooted, &cut.odd_sets);
            match Dual::of_all_cuts(rooted, multipliers).weight(1) {
                bound if bound > bracket.below_cuts() => cut.tighten(bound),
                _ => cut.odd_sets.clear(),
            }
        }
        let bound = flow.evidence().and_then(|it| FlowBound::new(rooted, it)?.rounded_down());
        match bound.filter(|&bound| bracket.above_flows().is_none_or(|plain| bound < plain)) {
            Some(bound) => flow.tighten(bound),
            None => flow.evidence = None,
        }
    }

    /// Each side of the fractional solution stays, unless the integral one proves as much.
    fn best_fractional(&mut self) -> Fractional {
        let Fractional { routes, lengths, .. } = std::mem::take(&mut self.fractional);
        let mut best = Fractional::of(&self.cut, &self.flow);
        let volumes =
            lengths.iter().map(|&(edge, length)| self.graph.capacity(edge) as f64 * length);
        if !lengths.is_empty() && volumes.sum::<f64>() < self.cut.weight as f64 {
            best.lengths = lengths;
        }
        if routes.iter().map(|route| route.amount).sum::<f64>() > self.flow.value as f64 {
            best.routes = routes;
        }
        best
    }

    /// A proof of the cut's bound. The answer's own evidence makes the shortest, if it is enough.
    pub fn proof(
        &self,
        rooted: &TreeInstance,
        replay: Option<(Transcript, Vec<Chapter>)>,
    ) -> String {
        let cut = &self.cut;
        let evidence = [
            Multipliers::of_flow(rooted, &self.flow.routes),
            Multipliers::of_odd_sets(rooted, &lone_pairs(&self.fractional)),
            Multipliers::of_odd_sets(rooted, &cut.odd_sets),
        ];
        let mut duals = evidence.into_iter().map(|it| Dual::of_all_cuts(rooted, it));
        if let Some(dual) = duals.find(|dual| dual.weight(1) >= cut.lower_bound) {
            return proof::by_multipliers(rooted, cut, dual.multipliers);
        }
        let (transcript, chapters) =
            replay.expect("a bound without evidence comes from the search");
        proof::by_reductions(rooted, cut, &transcript, chapters)
    }
}

/// A fractional flow is a multiplier for each pair alone.
pub(super) fn lone_pairs(fractional: &Fractional) -> Vec<OddSet> {
    fractional.routes.iter().map(|route| OddSet::lone(route.pair, route.amount)).collect()
}
