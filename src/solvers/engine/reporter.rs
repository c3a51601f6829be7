//! Decides which bounds a run states, and tells the observer.

use super::budget::Budget;
use super::scheduler::Goal;
use super::standing::{Objective, Open, Standing, Standings};
use crate::model::{Bounded, Call, Progress};

/// `exact` prefers a bound that no checker can confirm if that closes one part in this many of the
/// gap that the certified bound leaves.
const PARTS_WORTH_A_CERTIFICATE: u64 = 3;

/// The figures of the whole instance. They only ever get better.
pub(crate) struct Reporter<'a> {
    call: &'a Call<'a>,
    pub goal: Goal,
    /// What the reductions have decided, which the components' figures lack.
    pub offset: u64,
    pub cut: Stated,
    pub flow: Stated,
}

/// What is stated of one problem.
#[derive(Clone, Copy)]
pub(crate) struct Stated {
    value: u64,
    /// The best bound that the evidence will prove, less a margin for rounding errors.
    certified: u64,
    /// The best bound that is stated whether or not the evidence proves it.
    pub uncertified: u64,
}

impl<'a> Reporter<'a> {
    /// Starts from the figures of a first answer, whose bounds are certified.
    pub fn new(call: &'a Call<'a>, goal: Goal, Standings { cut, flow }: Standings) -> Self {
        let stated =
            |Standing { value, bound, .. }| Stated { value, certified: bound, uncertified: bound };
        Self { call, goal, offset: 0, cut: stated(cut), flow: stated(flow) }
    }

    /// Takes in the sum of the components' figures, and goes on as [`report`](Self::report).
    pub(super) fn update(&mut self, sum: Standings, budget: &Budget) -> Open {
        let Standings { cut, flow } = sum + Standings::of(self.offset, self.offset);
        self.cut = self.improved(Objective::Cut, self.cut, cut);
        self.flow = self.improved(Objective::Flow, self.flow, flow);
        self.report(budget)
    }

    fn improved(&self, objective: Objective, known: Stated, standing: Standing) -> Stated {
        let margin = 1e-4 + 1e-11 * standing.certified;
        let certified = match objective {
            Objective::Flow => (standing.certified + margin) as u64,
            _ => (standing.certified - margin).ceil() as u64,
        };
        let value = objective.better_value(known.value, standing.value);
        let certified = objective.better_bound(known.certified, certified);
        let (gap, certified_gap) = (value.abs_diff(standing.bound), value.abs_diff(certified));
        let is_far_better = gap < certified_gap - certified_gap / PARTS_WORTH_A_CERTIFICATE;
        let is_stated = gap == 0
            || self.goal == Goal::Optimality && is_far_better
            || objective == Objective::Cut && self.call.options.proof;
        objective
            .assert_sound(Bounded { value, bound: standing.bound }, "adding up the components");
        let bound = if is_stated { standing.bound } else { known.uncertified };
        Stated { value, certified, uncertified: objective.better_bound(known.uncertified, bound) }
    }

    /// Tells the observer, and says which problems have too wide a gap and a budget to close it.
    pub fn report(&self, budget: &Budget) -> Open {
        let (cut, flow) = (self.cut, self.flow);
        let below_cuts = cut.certified.max(cut.uncertified).max(flow.value);
        let above_flows = flow.certified.min(flow.uncertified).min(cut.value);
        let cut = Bounded { value: cut.value, bound: below_cuts };
        let flow = Bounded { value: flow.value, bound: above_flows };
        self.tell(cut, flow, false);
        let options = self.call.options;
        Open::of(options.problem).filter(|objective| {
            let part = if objective == Objective::Cut { cut } else { flow };
            part.gap() > options.gap.max(0.0) && !budget.is_spent()
        })
    }

    pub fn tell(&self, cut: Bounded, flow: Bounded, is_last: bool) {
        let options = self.call.options;
        if let Some(observer) = &options.observer {
            observer.0(&Progress {
                seconds: self.call.began.elapsed().as_secs_f64(),
                multicut: options.problem.has_multicut().then_some(cut),
                flow: options.problem.has_flow().then_some(flow),
                is_last,
                unit: Default::default(),
            });
        }
    }
}
