//! An answer and its evidence, in a form that is easy to add up and to lift.

use crate::model::{
    EdgeId, Flow, FlowEvidence, Fractional, Instance, OddSet, PairId, Route, VertexId,
};
use crate::support::sort_by_number;
use crate::tree::TreeInstance;

/// Amounts count in units of 2^-36, as the checker rounds them.
pub(crate) const AMOUNT_BITS: u32 = 36;

/// One whole unit of flow, in the fixed-point numbers of a [`Shipment`].
pub(crate) const UNIT: u128 = 1 << AMOUNT_BITS;

/// An amount that is sent along a simple path.
#[derive(Clone, Debug)]
pub(crate) struct Shipment {
    pub pair: PairId,
    pub amount: u128,
    /// In any order. In a forest, which has only one path for a pair, they may be left out.
    pub edges: Vec<EdgeId>,
}

impl Shipment {
    /// A whole amount, with its edges left out.
    pub fn whole(pair: PairId, amount: u64) -> Self {
        Self { pair, amount: u128::from(amount) * UNIT, edges: Vec::new() }
    }

    /// The same amounts with the edges of their pairs' paths.
    pub fn with_edges(rooted: &TreeInstance, shipments: Vec<Self>) -> Vec<Self> {
        let along = |it: Self| Some(Self { edges: rooted.path(it.pair)?.1, ..it });
        shipments.into_iter().filter_map(along).collect()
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

/// The lines of a proof of one component's bound, and the label of their result if it is above 0.
pub(crate) struct Chapter {
    pub text: String,
    pub result: Option<String>,
}

/// A multicut and an integral flow, with the evidence for their bounds.
#[derive(Default)]
pub(crate) struct Findings {
    pub cut: Vec<EdgeId>,
    pub flow: Vec<Shipment>,
    /// It fits the capacities.
    pub fractional_flow: Vec<Shipment>,
    /// They put the ends of each pair at least 1 apart, but for rounding errors.
    pub lengths: Vec<(EdgeId, f64)>,
    /// `None` if the fractional flow proves as much.
    pub odd_sets: Option<Vec<OddSet>>,
    /// `None` if the lengths prove as much.
    pub flow_evidence: Option<FlowEvidence>,
    pub chapters: Vec<Chapter>,
}

impl Findings {
    /// A cut and a flow that are their own evidence.
    pub fn of(cut: Vec<EdgeId>, flow: Vec<Shipment>) -> Self {
        Self {
            lengths: as_lengths(&cut),
            fractional_flow: flow.clone(),
            cut,
            flow,
            ..Self::default()
        }
    }

    /// Adds the findings on other edges and pairs of the same instance.
    pub fn extend(&mut self, mut other: Self) {
        if self.odd_sets.is_some() || other.odd_sets.is_some() {
            self.as_odd_sets().append(other.as_odd_sets());
        }
        if self.flow_evidence.is_some() || other.flow_evidence.is_some() {
            self.as_flow_evidence().join(std::mem::take(other.as_flow_evidence()));
        }
        self.cut.extend(other.cut);
        self.flow.extend(other.flow);
        self.fractional_flow.extend(other.fractional_flow);
        self.lengths.extend(other.lengths);
        self.chapters.extend(other.chapters);
    }

    fn as_odd_sets(&mut self) -> &mut Vec<OddSet> {
        let lone = |it: &Shipment| OddSet::lone(it.pair, it.amount as f64 / UNIT as f64);
        self.odd_sets.get_or_insert_with(|| self.fractional_flow.iter().map(lone).collect())
    }

    fn as_flow_evidence(&mut self) -> &mut FlowEvidence {
        let lengths = self.lengths.iter().copied();
        self.flow_evidence.get_or_insert_with(|| FlowEvidence::of_lengths(lengths))
    }

    /// Maps both cuts, as lengths, and both flows. The other evidence is dropped.
    pub fn map(
        self,
        lengths: impl Fn(Vec<(EdgeId, f64)>) -> Vec<(EdgeId, f64)>,
        shipments: impl Fn(Vec<Shipment>) -> Vec<Shipment>,
    ) -> Self {
        Self {
            cut: lengths(as_lengths(&self.cut)).into_iter().map(|(edge, _)| edge).collect(),
            flow: shipments(self.flow),
            fractional_flow: shipments(self.fractional_flow),
            lengths: lengths(self.lengths),
            chapters: self.chapters,
            ..Self::default()
        }
    }

    /// Takes out the integral flow and the fractional solution. Routes get paths if there are cycles.
    pub fn take_flows(&mut self, graph: &Instance, has_cycle: bool) -> (Flow, Fractional) {
        let mut neighbours = vec![0; if has_cycle { graph.vertex_count() } else { 0 }];
        let mut route = |shipment: &Shipment| match has_cycle {
            true => Route::along(shipment.pair, (), shipment.vertices(graph, &mut neighbours)),
            false => Route::new(shipment.pair, ()),
        };
        let whole = std::mem::take(&mut self.flow).into_iter();
        let flow = Flow::new(whole.map(|it| route(&it).carrying((it.amount / UNIT) as u64)));
        let real = std::mem::take(&mut self.fractional_flow).into_iter();
        let mut routes =
            Vec::from_iter(real.map(|it| route(&it).carrying(it.amount as f64 / UNIT as f64)));
        let mut lengths = std::mem::take(&mut self.lengths);
        sort_by_number(&mut routes, |route| route.pair.0.into());
        sort_by_number(&mut lengths, |(edge, _)| edge.0.into());
        (flow, Fractional { routes, lengths, ..Fractional::default() })
    }
}

fn as_lengths(cut: &[EdgeId]) -> Vec<(EdgeId, f64)> {
    cut.iter().map(|&edge| (edge, 1.0)).collect()
}
