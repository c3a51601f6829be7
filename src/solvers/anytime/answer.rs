//! Answers to parts of an instance, and how they are put together.

use super::standing::Standing;
use crate::model::{EdgeId, Fractional, Instance, PairId, Route, Solution};
use crate::solvers::reductions::Part;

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

    pub fn of(mut solution: Solution) -> Self {
        let fractional = solution.fractional.take();
        let (cut, flow) = solution.into_parts();
        let standing = Standing::of_parts(&cut, &flow);
        let fractional = fractional.unwrap_or_else(|| Fractional::of(&cut, &flow));
        Self { cut: cut.edges, routes: flow.routes, fractional, standing }
    }

    /// Adds the answer to a part of this instance.
    pub fn include(&mut self, part: &Part, inner: Self) {
        let outer = |edge: EdgeId| part.edge_of[edge.index()];
        let Fractional { routes, lengths, .. } = inner.fractional;
        self.cut.extend(inner.cut.into_iter().map(outer));
        self.routes.extend(part.outer_routes(inner.routes));
        self.fractional.routes.extend(part.outer_routes(routes));
        self.fractional
            .lengths
            .extend(lengths.into_iter().map(|(edge, length)| (outer(edge), length)));
        self.standing = self.standing.plus(inner.standing);
    }

    /// The cut and the flow alone, in a part of `outer` that has all their edges and pairs.
    pub fn within(self, part: &Part, outer: &Instance) -> Self {
        let mut inner_edge = vec![EdgeId(0); outer.edges.len()];
        for (inner, edge) in part.edge_of.iter().enumerate() {
            inner_edge[edge.index()] = EdgeId::new(inner);
        }
        let mut inner_pair = vec![PairId(0); outer.pairs.len()];
        for (inner, pair) in part.pair_of.iter().enumerate() {
            inner_pair[pair.index()] = PairId::new(inner);
        }
        let inner_route = |route: &Route| Route::new(inner_pair[route.pair.index()], route.amount);
        Self {
            cut: self.cut.iter().map(|edge| inner_edge[edge.index()]).collect(),
            routes: self.routes.iter().map(inner_route).collect(),
            fractional: Fractional::default(),
            standing: self.standing,
        }
    }
}
