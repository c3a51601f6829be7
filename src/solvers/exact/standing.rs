//! The figures of a part of an instance, which add up to those of the whole.

use crate::model::{Bounded, Flow, Multicut, Problem};

/// The best values, and the best bounds.
#[derive(Clone, Copy)]
pub(super) struct Standing {
    pub cut: Bounded,
    pub flow: Bounded,
}

impl Default for Standing {
    fn default() -> Self {
        Self::of(0, 0)
    }
}

impl Standing {
    /// A cut's weight and a flow's value, each of which bounds the other.
    pub fn of(weight: u64, value: u64) -> Self {
        Self {
            cut: Bounded { value: weight, bound: value },
            flow: Bounded { value, bound: weight },
        }
    }

    pub fn of_parts(cut: &Multicut, flow: &Flow) -> Self {
        let mut standing = Self::of(cut.weight, flow.value);
        standing.tighten(cut.lower_bound, flow.upper_bound.unwrap_or(u64::MAX));
        standing
    }

    pub fn tighten(&mut self, below_cuts: u64, above_flows: u64) {
        self.cut.bound = self.cut.bound.max(below_cuts).min(self.cut.value);
        self.flow.bound = self.flow.bound.min(above_flows).max(self.flow.value);
    }

    /// The better of each figure, for the same instance.
    pub fn best_of(self, other: Self) -> Self {
        let mut best =
            Self::of(self.cut.value.min(other.cut.value), self.flow.value.max(other.flow.value));
        best.tighten(self.cut.bound.max(other.cut.bound), self.flow.bound.min(other.flow.bound));
        best
    }

    /// Keeps the bounds that prove an optimum, and replaces the others by these, which have evidence.
    pub fn with_evidence(self, [below_cuts, above_flows]: [f64; 2]) -> Self {
        // With this margin, the exact bounds that the evidence gives in the end are at least as good.
        let margin = |figure: f64| 1e-4 + 1e-11 * figure;
        let (below_cuts, above_flows) = (
            (below_cuts - margin(below_cuts)).ceil() as u64,
            (above_flows + margin(above_flows)) as u64,
        );
        let mut stated = Self::of(self.cut.value, self.flow.value);
        stated.tighten(below_cuts, above_flows);
        let choose =
            |known: Bounded, stated| if known.value == known.bound { known } else { stated };
        Self { cut: choose(self.cut, stated.cut), flow: choose(self.flow, stated.flow) }
    }

    /// For two independent parts together.
    pub fn plus(self, other: Self) -> Self {
        Self { cut: self.cut.plus(other.cut), flow: self.flow.plus(other.flow) }
    }

    /// Whether the cut and the flow are wanted and have a gap above the accepted one.
    pub fn open(self, problem: Problem, gap: f64) -> Open {
        let is_open = |part: Bounded| part.value != part.bound && part.gap() > gap;
        Open {
            cut: problem.has_multicut() && is_open(self.cut),
            flow: problem.has_flow() && is_open(self.flow),
        }
    }
}

/// Which parts are wanted and still need work.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Open {
    pub cut: bool,
    pub flow: bool,
}

impl Open {
    pub fn any(self) -> bool {
        self.cut || self.flow
    }

    pub fn problem(self) -> Problem {
        match self {
            Self { cut: true, flow: false } => Problem::Multicut,
            Self { cut: false, flow: true } => Problem::Flow,
            _ => Problem::Both,
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_part_is_open_until_its_gap_is_accepted() {
        let mut standing = Standing::of(100, 60);
        standing.tighten(95, 60);
        assert_eq!(standing.open(Problem::Both, 0.0), Open { cut: true, flow: false });
        assert!(
            !standing.open(Problem::Both, 0.05).any() && !standing.open(Problem::Flow, 0.0).any()
        );
    }

    #[test]
    fn a_bound_without_evidence_counts_only_if_it_proves_an_optimum() {
        let mut standing = Standing::of(100, 60);
        standing.tighten(95, 60);
        let stated = standing.with_evidence([79.5, 80.5]);
        assert_eq!((stated.cut.bound, stated.flow.bound), (80, 60));
    }
}
