//! One run's best answer on the original instance, and the bounds that it may state.

use std::time::Instant;

use super::components::Split;
use super::search::Search;
use super::standing::{Answer, Standing};
use crate::check::{Bracket, Network};
use crate::model::Budget;
use crate::model::{
    Flow, Fractional, Instance, Multicut, Options, Problem, Progress, Solution, SolveError,
};
use crate::solvers::core::Core;
use crate::solvers::minimal::{drop_unneeded, minimal};
use crate::solvers::reductions::Kernel;
use crate::tree::TreeInstance;

pub(super) struct Run<'a> {
    instance: &'a Instance,
    options: &'a Options,
    pub budget: Budget,
    cut: Multicut,
    flow: Flow,
    fractional: Fractional,
}

impl<'a> Run<'a> {
    pub fn from_minimal(rooted: &TreeInstance<'a>, options: &'a Options, began: Instant) -> Self {
        let start = minimal(rooted);
        let (cut, flow) = start.multicut.zip(start.flow).expect("minimal gives both parts");
        let mut budget = Budget::new(options, began);
        // Mapping back and deriving exact bounds takes about twice as long as the start did.
        budget.reserve(2 * began.elapsed());
        Self {
            instance: rooted.instance,
            options,
            budget,
            fractional: Fractional::of(&cut, &flow),
            cut,
            flow,
        }
    }

    /// Reports the figures, and says whether they leave work that there is a budget for.
    pub fn goes_on(&self) -> bool {
        self.goes_on_at(Standing::of_parts(&self.cut, &self.flow))
    }

    fn goes_on_at(&self, standing: Standing) -> bool {
        self.report(standing, false);
        self.open(standing).contains(&true) && !self.budget.is_spent()
    }

    fn open(&self, standing: Standing) -> [bool; 2] {
        standing.open(self.options.problem, self.options.gap)
    }

    pub fn open_problem(&self) -> Problem {
        match self.open(Standing::of_parts(&self.cut, &self.flow)) {
            [true, false] => Problem::Multicut,
            [false, true] => Problem::Flow,
            _ => Problem::Both,
        }
    }

    fn report(&self, standing: Standing, is_last: bool) {
        if let Some(observer) = &self.options.observer {
            let multicut = self.options.problem.has_multicut().then_some(standing.cut);
            let flow = self.options.problem.has_flow().then_some(standing.flow);
            observer.0(&Progress { seconds: self.budget.seconds(), multicut, flow, is_last });
        }
    }

    pub fn settle_flow(&mut self, maximum: Flow) {
        self.fractional = Fractional::of(&self.cut, &maximum);
        self.cut.tighten(maximum.value);
        self.flow = maximum;
    }

    /// Searches the core for as long as the whole has a gap, and answers for the kernel.
    pub fn search(&mut self, split: Split, kernel: &Kernel) -> Result<Answer, SolveError> {
        let offset = kernel.offset();
        let Split { mut settled, core: part, start } = split;
        if part.size() == 0 {
            return Ok(settled);
        }
        let (outside, known) = (
            settled.standing.plus(Standing::of(offset, offset)),
            Standing::of_parts(&self.cut, &self.flow),
        );
        let beside = settled.fractional.sums(&kernel.part.instance).map(|sum| sum + offset as f64);
        let whole = |search: &Search| {
            let all = search.standing().best_of(start.standing).plus(outside).best_of(known);
            all.with_evidence(search.lp_bounds(beside)).best_of(known)
        };
        let core = Core::new(&part.instance);
        let mut search = Search::new(&core, &start, self.options.seed);
        while self.goes_on_at(whole(&search)) {
            search.round(self.open(whole(&search)), &mut self.budget);
        }
        let mut answer = search.answer();
        answer.standing = answer.standing.best_of(start.standing);
        // Beside components that ilp settled, the core's own rounded bound may close the gap.
        if !settled.cut.is_empty() && whole(&search).open(Problem::Both, 0.0).contains(&false) {
            let bracket = Bracket::new(&Network::new(&part.instance), &answer.fractional)?;
            answer
                .standing
                .tighten(bracket.cut_lower_bound(), bracket.flow_upper_bound().unwrap_or(u64::MAX));
        }
        settled.include(&part, answer);
        Ok(settled)
    }

    /// Takes what is better in an answer for the kernel.
    pub fn adopt(&mut self, kernel: &Kernel, answer: Answer) {
        let Answer { cut, routes, fractional, standing } = answer;
        let (cut, (flow, fractional)) = rayon::join(
            || drop_unneeded(self.instance, kernel.lift_cut(cut).edges),
            || (kernel.lift_flow(routes), kernel.lift_fractional(fractional)),
        );
        self.cut.improve(cut);
        self.flow.improve(flow);
        self.fractional = fractional.or_integral(self.instance, &self.cut, &self.flow);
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

    pub fn finish(mut self) -> Result<Solution, SolveError> {
        let bracket = Bracket::new(&Network::new(self.instance), &self.fractional)?;
        self.cut.tighten(bracket.cut_lower_bound());
        bracket.flow_upper_bound().inspect(|&bound| self.flow.tighten(bound));
        self.report(Standing::of_parts(&self.cut, &self.flow), true);
        let fractional = Some(self.fractional.stating(bracket));
        Ok(Solution { fractional, ..Solution::of_both("anytime", self.cut, self.flow) })
    }
}

impl Fractional {
    /// The sum of the amounts, and that of capacity × length.
    fn sums(&self, instance: &Instance) -> [f64; 2] {
        let volumes =
            self.lengths.iter().map(|&(edge, length)| instance.capacity(edge) as f64 * length);
        [self.routes.iter().map(|route| route.amount).sum(), volumes.sum()]
    }

    /// Each side, unless the integral solution proves as much.
    fn or_integral(self, instance: &Instance, cut: &Multicut, flow: &Flow) -> Self {
        let [amount, volume] = self.sums(instance);
        let mut best = Self::of(cut, flow);
        if amount > flow.value as f64 {
            best.routes = self.routes;
        }
        if volume < cut.weight as f64 {
            best.lengths = self.lengths;
        }
        best
    }
}
