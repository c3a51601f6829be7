//! One run's best answer on the original instance, and the bounds that it may state.

use std::time::Duration;

use super::answer::Answer;
use super::best::Best;
use super::components::Split;
use super::search::Search;
use super::standing::{Open, Standing};
use crate::model::{
    Budget, Call, EdgeId, Flow, Fractional, Instance, Multicut, Options, Problem, Progress,
    Solution,
};
use crate::solvers::bracket::Bracket;
use crate::solvers::core::Core;
use crate::solvers::minimal::{drop_unneeded, minimal};
use crate::solvers::reductions::Kernel;
use crate::tree::TreeInstance;

/// The time limit when the options limit neither time nor work.
const DEFAULT_TIME: Duration = Duration::from_secs(10);

/// Mapping back and deriving exact bounds takes about this many times as long as the start did.
const FINISHING_COST: u32 = 2;

pub(super) struct Run<'a> {
    rooted: &'a TreeInstance<'a>,
    options: &'a Options,
    pub budget: Budget,
    cut: Multicut,
    flow: Flow,
    fractional: Fractional,
}

impl<'a> Run<'a> {
    pub fn from_minimal(rooted: &'a TreeInstance<'a>, call: &Call<'a>) -> Self {
        let mut start = minimal(rooted);
        if let Some(initial) = &call.options.initial {
            start.improve(initial);
        }
        let (cut, flow) = start.into_parts();
        let mut budget = Budget::new(call, Some(DEFAULT_TIME));
        budget.reserve(FINISHING_COST * call.began.elapsed());
        let fractional = Fractional::of(&cut, &flow);
        Self { rooted, options: call.options, budget, cut, flow, fractional }
    }

    fn standing(&self) -> Standing {
        Standing::of_parts(&self.cut, &self.flow)
    }

    pub fn open(&self) -> Open {
        self.open_at(self.standing())
    }

    fn open_at(&self, standing: Standing) -> Open {
        standing.open(self.options.problem, self.options.gap)
    }

    /// Reports the figures, and says whether they leave work that there is a budget for.
    pub fn goes_on(&self) -> bool {
        self.goes_on_at(self.standing())
    }

    fn goes_on_at(&self, standing: Standing) -> bool {
        self.report(self.progress(standing));
        self.open_at(standing).any() && !self.budget.is_spent()
    }

    fn progress(&self, standing: Standing) -> Progress {
        Progress {
            seconds: self.budget.seconds(),
            multicut: self.options.problem.has_multicut().then_some(standing.cut),
            flow: self.options.problem.has_flow().then_some(standing.flow),
            is_last: false,
        }
    }

    fn report(&self, progress: Progress) {
        if let Some(observer) = &self.options.observer {
            observer.0(&progress);
        }
    }

    pub fn settle_flow(&mut self, maximum: Flow) {
        self.fractional = Fractional::of(&self.cut, &maximum);
        self.cut.tighten(maximum.value);
        self.flow = maximum;
    }

    /// Searches the core for as long as the whole has a gap, and answers for the kernel.
    pub fn search(&mut self, split: Split, kernel: &Kernel) -> Answer {
        let Split { mut settled, core: part, start } = split;
        if part.size() == 0 {
            return settled;
        }
        let offset = kernel.offset();
        let surroundings = Surroundings {
            start: start.standing,
            outside: settled.standing.plus(Standing::of(offset, offset)),
            outside_lp: sums(&settled.fractional, &kernel.part.instance)
                .map(|sum| sum + offset as f64),
            known: self.standing(),
        };
        let core = Core::new(&part.instance);
        let mut search = Search::new(&core, &start, self.options.seed);
        if let Some(initial) = self.options.initial.as_ref().and_then(Solution::multicut) {
            search.best.cut.recombine(&core, &cut_in(&core, kernel, &part.edge_of, initial));
        }
        let mut whole = surroundings.whole(&search.best);
        while self.goes_on_at(whole) {
            search.round(self.open_at(whole), &mut self.budget);
            whole = surroundings.whole(&search.best);
        }
        let mut answer = search.best.answer(&core);
        answer.standing = answer.standing.best_of(start.standing);
        // Beside components that ilp settled, the core's own rounded bound may close the gap.
        let Open { cut, flow } = whole.open(Problem::Both, 0.0);
        if !(settled.cut.is_empty() || (cut && flow)) {
            let bracket = Bracket::in_forest(&core.rooted, &answer.fractional);
            answer
                .standing
                .tighten(bracket.below_cuts(), bracket.above_flows().unwrap_or(u64::MAX));
        }
        settled.include(&part, answer);
        settled
    }

    /// Takes what is better in an answer for the kernel.
    pub fn adopt(&mut self, kernel: &Kernel, answer: Answer) {
        let Answer { cut, routes, fractional, standing } = answer;
        let (cut, (flow, fractional)) = rayon::join(
            || drop_unneeded(self.rooted.instance, kernel.lift_cut(cut).edges),
            || (kernel.lift_flow(routes), kernel.lift_fractional(fractional)),
        );
        self.cut.improve(cut);
        self.flow.improve(flow);
        self.keep_evidence(fractional);
        // Bounds from ilp and from matchings in components have no evidence that a reader could
        // check, so they count only where they prove an optimum.
        let Standing { cut, flow } = standing.plus(Standing::of(kernel.offset(), kernel.offset()));
        if cut.bound == self.cut.weight {
            self.cut.tighten(cut.bound);
        }
        if flow.bound == self.flow.value {
            self.flow.tighten(flow.bound);
        }
    }

    /// Keeps each side of the fractional solution, unless the integral one proves as much.
    fn keep_evidence(&mut self, fractional: Fractional) {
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
        let bracket = Bracket::in_forest(self.rooted, &self.fractional);
        bracket.tighten(&mut self.cut, &mut self.flow);
        self.report(Progress { is_last: true, ..self.progress(self.standing()) });
        let fractional = Some(bracket.state(self.fractional));
        Solution { fractional, ..Solution::of_both("anytime", self.cut, self.flow) }
    }
}

/// What turns the core's figures into those of the whole instance.
struct Surroundings {
    /// The core's figures before the search, whose bounds may be better than the LP's.
    start: Standing,
    /// The figures of all that the reductions and the cheap methods settled.
    outside: Standing,
    /// The two sides of its LP.
    outside_lp: [f64; 2],
    /// The figures of the whole before the search.
    known: Standing,
}

impl Surroundings {
    fn whole(&self, best: &Best) -> Standing {
        let core = best.standing().best_of(self.start);
        let whole = core.plus(self.outside).best_of(self.known);
        whole.with_evidence(best.lp_bounds(self.outside_lp)).best_of(self.known)
    }
}

/// A multicut of the core that has those of a given cut's edges that are left in it. Each pair that
/// they miss gets its lightest edge. `edge_of` leads from the core to the kernel.
fn cut_in(core: &Core, kernel: &Kernel, edge_of: &[EdgeId], given: &Multicut) -> Vec<bool> {
    let tree = core.tree();
    let mut is_cut = vec![false; tree.len()];
    for position in core.edges() {
        let in_kernel = edge_of[tree.edge[position].index()];
        is_cut[position] =
            given.edges.binary_search(&kernel.part.edge_of[in_kernel.index()]).is_ok();
    }
    let cuts_above = tree.depths(|edge| u32::from(is_cut[edge]));
    let missed = core.demands().iter().filter(|demand| demand.distance(&cuts_above) == 0);
    for climb in tree.climbs(missed, core.capacities().iter().copied().zip(0..)) {
        is_cut[climb.least.1] = true;
    }
    is_cut
}

/// The sum of the amounts, and that of capacity × length.
fn sums(fractional: &Fractional, instance: &Instance) -> [f64; 2] {
    let amounts = fractional.routes.iter().map(|route| route.amount);
    let volumes =
        (fractional.lengths.iter()).map(|&(edge, length)| instance.capacity(edge) as f64 * length);
    [amounts.sum(), volumes.sum()]
}
