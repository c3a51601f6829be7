//! Values and bounds, which add up from the components to the whole.

use std::ops::{Add, Sub};

use crate::model::{Bounded, Flow, Multicut, Problem};

/// What a search optimises.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Objective {
    Cut,
    Flow,
    /// The fractional cut of the paper's LP. It is solved only to guide and bound the other two.
    Fractional,
}

impl Objective {
    /// Whether the first is the better value, or the weaker bound.
    fn prefers(self, one: u64, other: u64) -> bool {
        if self == Self::Flow { one > other } else { one < other }
    }

    pub(super) fn better_value(self, one: u64, other: u64) -> u64 {
        if self.prefers(one, other) { one } else { other }
    }

    pub(super) fn better_bound(self, one: u64, other: u64) -> u64 {
        if self.prefers(one, other) { other } else { one }
    }

    /// A bound that an answer beats would pass for a proof of optimality if it were cut back to the
    /// answer's value, and no checker could tell. So it ends the run.
    #[track_caller]
    pub(crate) fn assert_sound(self, Bounded { value, bound }: Bounded, source: &str) {
        assert!(
            !self.prefers(value, bound),
            "a bug in treecut: after {source}, the {self} has the bound {bound}, but an answer of {value} is known"
        );
    }
}

impl std::fmt::Display for Objective {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.write_str(match self {
            Self::Cut => "multicut",
            Self::Flow => "flow",
            Self::Fractional => "fractional multicut",
        })
    }
}

/// Which of the two problems still need work.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Open {
    pub cut: bool,
    pub flow: bool,
}

impl Open {
    pub fn of(problem: Problem) -> Self {
        Self { cut: problem.has_multicut(), flow: problem.has_flow() }
    }

    /// Those that are open here and pass the test.
    pub fn filter(self, mut test: impl FnMut(Objective) -> bool) -> Self {
        Self { cut: self.cut && test(Objective::Cut), flow: self.flow && test(Objective::Flow) }
    }

    pub fn has(self, objective: Objective) -> bool {
        objective == Objective::Cut && self.cut || objective == Objective::Flow && self.flow
    }

    pub fn any(self) -> bool {
        self.cut || self.flow
    }
}

/// The figures of one problem.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Standing {
    pub value: u64,
    /// The best bound that is proven in exact arithmetic. It may rest on branching.
    pub bound: u64,
    /// The bound that the checker will be able to confirm, before rounding.
    pub certified: f64,
}

impl Standing {
    pub fn new(Bounded { value, bound }: Bounded, certified: f64) -> Self {
        Self { value, bound, certified }
    }

    /// With a bound that is certified.
    fn of(value: u64, bound: u64) -> Self {
        Self { value, bound, certified: bound as f64 }
    }
}

/// The figures of both problems, for a component or for several together.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Standings {
    pub cut: Standing,
    pub flow: Standing,
}

impl Standings {
    /// A cut's weight and a flow's value, each of which bounds the other.
    pub fn of(weight: u64, value: u64) -> Self {
        Self { cut: Standing::of(weight, value), flow: Standing::of(value, weight) }
    }

    /// The same, with the flow's own bound if it has one.
    pub fn of_answers(cut: &Multicut, flow: &Flow) -> Self {
        let above_flows = flow.upper_bound.unwrap_or(u64::MAX).min(cut.weight);
        Self { flow: Standing::of(flow.value, above_flows), ..Self::of(cut.weight, flow.value) }
    }

    /// Whether this problem has a gap.
    pub fn has_gap(self, objective: Objective) -> bool {
        let Standing { value, bound, .. } =
            if objective == Objective::Flow { self.flow } else { self.cut };
        value != bound
    }
}

impl Add for Standings {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        let add = |a: Standing, b: Standing| Standing {
            value: a.value + b.value,
            bound: a.bound + b.bound,
            certified: a.certified + b.certified,
        };
        Self { cut: add(self.cut, other.cut), flow: add(self.flow, other.flow) }
    }
}

impl Sub for Standings {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        let sub = |a: Standing, b: Standing| Standing {
            value: a.value - b.value,
            bound: a.bound - b.bound,
            certified: a.certified - b.certified,
        };
        Self { cut: sub(self.cut, other.cut), flow: sub(self.flow, other.flow) }
    }
}
