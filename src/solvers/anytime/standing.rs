//! Answers to parts of an instance, and their figures, which add up to those of the whole.

use crate::model::{Bounded, EdgeId, Flow, Fractional, Multicut, Problem, Route, Solution};
use crate::solvers::reductions::Part;

/// The best values, and the best bounds.
#[derive(Clone, Copy)]
pub(super) struct Standing {
    pub cut: Bounded,
    pub flow: Bounded,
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
    pub fn with_evidence(self, [below_cuts, above_flows]: [u64; 2]) -> Self {
        let mut stated = Self::of(self.cut.value, self.flow.value);
        stated.tighten(below_cuts, above_flows);
        let choose =
            |known: Bounded, stated| if known.value == known.bound { known } else { stated };
        Self { cut: choose(self.cut, stated.cut), flow: choose(self.flow, stated.flow) }
    }

    /// For two independent parts together.
    pub fn plus(self, other: Self) -> Self {
        let sum =
            |a: Bounded, b: Bounded| Bounded { value: a.value + b.value, bound: a.bound + b.bound };
        Self { cut: sum(self.cut, other.cut), flow: sum(self.flow, other.flow) }
    }

    /// Whether the cut and the flow are wanted and have a gap above the accepted one.
    pub fn open(self, problem: Problem, gap: f64) -> [bool; 2] {
        let is_open = |part: Bounded| part.value != part.bound && part.gap() > gap;
        [problem.has_multicut() && is_open(self.cut), problem.has_flow() && is_open(self.flow)]
    }
}

/// A cut, a flow, and the LP solutions that bound them. Its standing has only exact bounds.
#[derive(Clone)]
pub(super) struct Answer {
    pub cut: Vec<EdgeId>,
    pub routes: Vec<Route>,
    pub fractional: Fractional,
    pub standing: Standing,
}

impl Answer {
    pub fn empty() -> Self {
        Self {
            cut: Vec::new(),
            routes: Vec::new(),
            fractional: Fractional::default(),
            standing: Standing::of(0, 0),
        }
    }

    pub fn of(solution: Solution) -> Self {
        let (cut, flow) =
            solution.multicut.zip(solution.flow).expect("the solvers used here give both parts");
        let standing = Standing::of_parts(&cut, &flow);
        let fractional = solution.fractional.unwrap_or_else(|| Fractional::of(&cut, &flow));
        Self { cut: cut.edges, routes: flow.routes, fractional, standing }
    }

    /// Adds the answer to a part of this instance.
    pub fn include(&mut self, part: &Part, inner: Self) {
        let outer = |edge: EdgeId| part.edge_of[edge.index()];
        self.cut.extend(inner.cut.into_iter().map(outer));
        self.routes.extend(part.outer_routes(inner.routes));
        self.fractional.routes.extend(part.outer_routes(inner.fractional.routes));
        self.fractional.lengths.extend(
            inner.fractional.lengths.into_iter().map(|(edge, length)| (outer(edge), length)),
        );
        self.standing = self.standing.plus(inner.standing);
    }

    /// The cut and the flow alone, in a part that has all their edges and pairs.
    pub fn within(self, part: &Part, outer: &crate::model::Instance) -> Self {
        let (mut edges, mut pairs) =
            (vec![EdgeId(0); outer.edges.len()], vec![Default::default(); outer.pairs.len()]);
        part.edge_of.iter().zip(0..).for_each(|(edge, inner)| edges[edge.index()] = EdgeId(inner));
        part.pair_of
            .iter()
            .zip(0..)
            .for_each(|(pair, inner)| pairs[pair.index()] = crate::model::PairId(inner));
        Self {
            cut: self.cut.iter().map(|edge| edges[edge.index()]).collect(),
            routes: self
                .routes
                .iter()
                .map(|route| Route::new(pairs[route.pair.index()], route.amount))
                .collect(),
            fractional: Fractional::default(),
            standing: self.standing,
        }
    }
}
