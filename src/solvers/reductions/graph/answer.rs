//! An answer on a graph with cycles, in a form that is easy to map back through reductions.

use crate::model::{EdgeId, Flow, Fractional, Instance, PairId, Route, Solution, VertexId};
use crate::solvers::approximation::minimal::drop_unneeded;
use crate::solvers::lp::bracket::{AMOUNT_BITS, Bracket};
use crate::solvers::reductions::Part;
use crate::tree::TreeInstance;

/// One whole unit of flow, in the fixed-point numbers of a [`Shipment`].
pub(crate) const UNIT: u128 = 1 << AMOUNT_BITS;

/// An amount that is sent along a simple path.
#[derive(Clone, Debug)]
pub(crate) struct Shipment {
    pub pair: PairId,
    pub amount: u128,
    /// In any order.
    pub edges: Vec<EdgeId>,
}

impl Shipment {
    /// The shipments of routes in a forest.
    pub fn in_forest(
        rooted: &TreeInstance,
        amounts: impl IntoIterator<Item = (PairId, u128)>,
    ) -> Vec<Self> {
        let along = |(pair, amount)| Some(Self { pair, amount, edges: rooted.path(pair)?.1 });
        amounts.into_iter().filter(|&(_, amount)| amount > 0).filter_map(along).collect()
    }

    pub fn total(shipments: &[Self]) -> u128 {
        shipments.iter().map(|shipment| shipment.amount).sum()
    }

    /// Lowers each amount in turn to the room that is left. That loses no more than the overloads.
    pub fn fit(instance: &Instance, mut shipments: Vec<Self>) -> Vec<Self> {
        let mut room =
            Vec::from_iter(instance.edges.iter().map(|edge| u128::from(edge.capacity) * UNIT));
        for Self { amount, edges, .. } in &mut shipments {
            *amount = edges.iter().map(|edge| room[edge.index()]).fold(*amount, u128::min);
            edges.iter().for_each(|edge| room[edge.index()] -= *amount);
        }
        shipments.retain(|shipment| shipment.amount > 0);
        shipments
    }

    /// The path's vertices from the source to the sink. `neighbours` is all 0 before and after.
    fn vertices(&self, instance: &Instance, neighbours: &mut [u32]) -> Vec<VertexId> {
        // Each vertex holds the exclusive or of its two neighbours, so one gives the other.
        for edge in &self.edges {
            let [u, v] = instance.edges[edge.index()].ends;
            neighbours[u.index()] ^= v.0;
            neighbours[v.index()] ^= u.0;
        }
        let (mut previous, mut here) = (0, instance.pairs[self.pair.index()][0].0);
        let mut vertices = Vec::with_capacity(self.edges.len() + 1);
        for _ in 0..=self.edges.len() {
            vertices.push(VertexId(here));
            (previous, here) = (here, previous ^ std::mem::take(&mut neighbours[here as usize]));
        }
        vertices
    }
}

/// Maps solutions of a smaller graph back to the one that it was made from.
pub(super) trait Reduction {
    fn lift_lengths(&self, lengths: Vec<(EdgeId, f64)>) -> Vec<(EdgeId, f64)>;
    fn lift_shipments(&self, shipments: Vec<Shipment>) -> Vec<Shipment>;
}

/// A multicut and an integral flow, with the fractional ones that bound them.
#[derive(Clone, Default)]
pub(crate) struct Answer {
    pub cut: Vec<EdgeId>,
    pub flow: Vec<Shipment>,
    /// It fits the capacities.
    pub fractional_flow: Vec<Shipment>,
    /// They put the ends of each pair at least 1 apart, but for rounding errors.
    pub lengths: Vec<(EdgeId, f64)>,
}

impl Answer {
    /// A cut and a flow that are their own evidence.
    pub fn of(cut: Vec<EdgeId>, flow: Vec<Shipment>) -> Self {
        Self { lengths: as_lengths(&cut), fractional_flow: flow.clone(), cut, flow }
    }

    /// Adds the answer to a part of this instance.
    pub fn include(&mut self, part: &Part, inner: Self) {
        let outer_edge = |edge: EdgeId| part.edge_of[edge.index()];
        let outer_shipment = |Shipment { pair, amount, edges }| Shipment {
            pair: part.pair_of[pair.index()],
            amount,
            edges: edges.into_iter().map(outer_edge).collect(),
        };
        self.cut.extend(inner.cut.into_iter().map(outer_edge));
        self.flow.extend(inner.flow.into_iter().map(outer_shipment));
        self.fractional_flow.extend(inner.fractional_flow.into_iter().map(outer_shipment));
        self.lengths.extend(inner.lengths.into_iter().map(|(edge, x)| (outer_edge(edge), x)));
    }

    pub(super) fn lifted(self, reduction: &impl Reduction) -> Self {
        let cut = reduction.lift_lengths(as_lengths(&self.cut));
        Self {
            cut: cut.into_iter().map(|(edge, _)| edge).collect(),
            flow: reduction.lift_shipments(self.flow),
            fractional_flow: reduction.lift_shipments(self.fractional_flow),
            lengths: reduction.lift_lengths(self.lengths),
        }
    }

    /// The solution with a minimal cut, and with the bounds that its parts prove.
    pub fn into_solution(mut self, algorithm: &str, instance: &Instance) -> Solution {
        let forest = TreeInstance::new(instance).ok();
        let mut neighbours = vec![0; instance.vertex_count()];
        let mut route = |shipment: &Shipment| match forest {
            Some(_) => Route::new(shipment.pair, ()),
            None => Route::along(shipment.pair, (), shipment.vertices(instance, &mut neighbours)),
        };
        let whole = self.flow.iter().map(|it| route(it).carrying((it.amount / UNIT) as u64));
        let mut flow = Flow::new(whole);
        self.fractional_flow.sort_by_key(|shipment| shipment.pair);
        self.lengths.sort_unstable_by_key(|&(edge, _)| edge);
        let real = |it: &Shipment| route(it).carrying(it.amount as f64 / UNIT as f64);
        let fractional = Fractional {
            routes: self.fractional_flow.iter().map(real).collect(),
            lengths: self.lengths,
            ..Fractional::default()
        };
        let bracket = match &forest {
            Some(rooted) => Bracket::in_forest(rooted, &fractional),
            None => Bracket::in_graph(instance, &fractional),
        };
        let mut cut = drop_unneeded(instance, self.cut);
        bracket.tighten(&mut cut, &mut flow);
        let fractional = Some(bracket.state(fractional));
        Solution { fractional, ..Solution::of_both(algorithm, cut, flow) }
    }
}

fn as_lengths(cut: &[EdgeId]) -> Vec<(EdgeId, f64)> {
    cut.iter().map(|&edge| (edge, 1.0)).collect()
}
