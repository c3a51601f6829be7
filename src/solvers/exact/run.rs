//! One run's best answer on the original instance, and the bounds that it may state.

use super::answer::{Answer, lone_pairs};
use super::components::{Components, Tally};
use super::plan::Goal;
use super::reporter::Reporter;
use super::search::Brief;
use super::standing::Standing;
use crate::model::{Budget, Call, Flow, Fractional, Instance, Multicut, Solution};
use crate::solvers::approximation::minimal::{drop_unneeded, minimal};
use crate::solvers::lp::bracket::{Bracket, FlowBound};
use crate::solvers::lp::first_order::{Dual, Multipliers};
use crate::solvers::proof::{self, Chapter};
use crate::solvers::reductions::{Kernel, Transcript};
use crate::tree::TreeInstance;

/// Mapping back and deriving exact bounds takes about this many times as long as the start did.
const FINISHING_COST: u32 = 2;

pub(super) struct Run<'a> {
    rooted: &'a TreeInstance<'a>,
    reporter: Reporter<'a>,
    pub budget: Budget,
    cut: Multicut,
    flow: Flow,
    fractional: Fractional,
    /// If a proof is wanted: the bound that the kernel's search reached, and what shows it.
    derived: Option<(u64, Transcript, Vec<Chapter>)>,
}

impl<'a> Run<'a> {
    pub fn from_minimal(rooted: &'a TreeInstance<'a>, call: &Call<'a>, goal: Goal) -> Self {
        let mut start = minimal(rooted);
        if let Some(initial) = &call.options.initial {
            start.improve(initial);
        }
        let (cut, flow) = start.into_parts();
        let mut budget = Budget::new(call, goal.default_time());
        budget.reserve(FINISHING_COST * call.began.elapsed());
        let fractional = Fractional::of(&cut, &flow);
        Self {
            rooted,
            reporter: Reporter { options: call.options, goal },
            budget,
            cut,
            flow,
            fractional,
            derived: None,
        }
    }

    fn standing(&self) -> Standing {
        Standing::of_parts(&self.cut, &self.flow)
    }

    /// Reports the figures, and says whether they leave work that there is a budget for.
    pub fn goes_on(&self) -> bool {
        self.reporter.still_open(self.standing(), &self.budget).any()
    }

    pub fn settle_flow(&mut self, maximum: Flow) {
        self.fractional = Fractional::of(&self.cut, &maximum);
        self.cut.tighten(maximum.value);
        self.flow = maximum;
    }

    /// Searches for as long as the whole has a gap, and takes what is better.
    pub fn solve_kernel(&mut self, kernel: Kernel) {
        let (reporter, known, offset) = (self.reporter, self.standing(), kernel.offset());
        let Reporter { options, goal } = reporter;
        let components = Components {
            kernel: &kernel,
            problem: known.open(options.problem, options.gap).problem(),
            brief: Brief {
                goal,
                seed: options.seed,
                wants_proof: options.proof,
                is_hurried: false,
            },
            initial: options.initial.as_ref().and_then(Solution::multicut),
        };
        let whole = |tally: &Tally| reporter.stated(tally, offset, known);
        let (mut answer, tally) = components
            .solve(&mut self.budget, |tally, budget| reporter.still_open(whole(tally), budget));
        let chapters = std::mem::take(&mut answer.chapters);
        self.adopt(&kernel, answer);

        // The other bounds are worked out from the evidence, in the end.
        let Standing { cut, flow } = reporter.without_evidence(&tally, offset, known);
        self.cut.tighten(cut.bound);
        self.flow.tighten(flow.bound);
        self.derived = kernel
            .transcript
            .map(|transcript| (offset + tally.standing.cut.bound, transcript, chapters));
    }

    fn adopt(&mut self, kernel: &Kernel, answer: Answer) {
        let Answer { cut, routes, fractional, odd_sets, flow_evidence, .. } = answer;
        let (cut, (flow, fractional)) = rayon::join(
            || drop_unneeded(self.rooted.instance, kernel.lift_cut(cut).edges),
            || (kernel.lift_flow(routes), kernel.lift_fractional(fractional)),
        );
        self.cut.improve(cut);
        self.flow.improve(flow);
        self.cut.odd_sets = odd_sets.map(|sets| kernel.lift_odd_sets(sets)).unwrap_or_default();
        self.flow.evidence = flow_evidence.map(|it| Box::new(kernel.lift_flow_evidence(it)));

        // Each side of the fractional solution stays, unless the integral one proves as much.
        let [amount, volume] = sums(&fractional, self.rooted.instance);
        self.fractional = Fractional::of(&self.cut, &self.flow);
        if amount > self.flow.value as f64 {
            self.fractional.routes = fractional.routes;
        }
        if volume < self.cut.weight as f64 {
            self.fractional.lengths = fractional.lengths;
        }
    }

    pub fn finish(mut self) -> Solution {
        let Reporter { options, goal } = self.reporter;
        let bracket = self.derive_bounds();
        self.reporter.report_last(self.standing(), &self.budget);
        let proof = options.proof.then(|| self.proof());
        let mut fractional = Some(bracket.state(self.fractional));
        // `exact` solves the paper's LP only for the flow. What it has of that then goes with the cut.
        if let Some(Fractional { routes, .. }) =
            fractional.take_if(|_| goal == Goal::Optimality && !options.problem.has_flow())
            && self.cut.odd_sets.is_empty()
        {
            self.cut.odd_sets = lone_pairs(&routes);
        }
        Solution { fractional, proof, ..Solution::of_both(goal.name(), self.cut, self.flow) }
    }

    /// Works out what the evidence proves on the original instance. Odd sets that add nothing to
    /// the fractional solution's bounds are dropped.
    fn derive_bounds(&mut self) -> Bracket {
        let Self { rooted, cut, flow, .. } = self;
        let bracket = Bracket::in_forest(rooted, &self.fractional);
        bracket.tighten(cut, flow);
        cut.tighten(flow.value);
        if !cut.odd_sets.is_empty() {
            let bound = Dual::of_all_cuts(rooted, Multipliers::of_odd_sets(rooted, &cut.odd_sets))
                .weight(1);
            cut.tighten(bound);
            if bound <= bracket.below_cuts() {
                cut.odd_sets.clear();
            }
        }
        let bound =
            flow.evidence().and_then(|evidence| FlowBound::new(rooted, evidence)?.rounded_down());
        match bound.filter(|&bound| bracket.above_flows().is_none_or(|plain| bound < plain)) {
            Some(bound) => flow.tighten(bound),
            None => flow.evidence = None,
        }
        bracket
    }

    /// The solution's own evidence makes the shortest proof, if it is enough.
    fn proof(&mut self) -> String {
        let (rooted, cut) = (self.rooted, &self.cut);
        let evidence = [
            Multipliers::of_flow(rooted, &self.flow.routes),
            Multipliers::of_odd_sets(rooted, &lone_pairs(&self.fractional.routes)),
            Multipliers::of_odd_sets(rooted, &cut.odd_sets),
        ];
        let mut duals =
            evidence.into_iter().map(|multipliers| Dual::of_all_cuts(rooted, multipliers));
        if let Some(dual) = duals.find(|dual| dual.weight(1) >= cut.lower_bound) {
            return proof::by_multipliers(rooted, cut, dual.multipliers);
        }
        let derived = self.derived.take().filter(|(bound, ..)| *bound >= cut.lower_bound);
        let (_, transcript, chapters) =
            derived.expect("a bound without evidence comes from the search");
        proof::by_reductions(rooted, cut, &transcript, chapters)
    }
}

/// The sum of the amounts, and that of capacity × length.
fn sums(fractional: &Fractional, instance: &Instance) -> [f64; 2] {
    let amounts = fractional.routes.iter().map(|route| route.amount);
    let volumes =
        (fractional.lengths.iter()).map(|&(edge, length)| instance.capacity(edge) as f64 * length);
    [amounts.sum(), volumes.sum()]
}
