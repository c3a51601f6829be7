//! Lowers penalties and limits to the paper's problem, and lifts its answer back.
//!
//! A pair's sink moves to a new leaf, which hangs from the old sink by an edge of that capacity.
//! Cutting the edge is paying the penalty, and the edge's capacity is the limit (Levin and Segev, 2006).

use crate::model::{
    Edge, EdgeId, Flow, Instance, Multicut, Names, PairId, Route, Solution, UNLIMITED, VertexId,
};

pub(crate) struct Leaves<'a> {
    pub original: &'a Instance,
    /// It keeps the numbers of the vertices, edges and pairs, and of the terms only the profits.
    pub instance: Instance,
    /// The pair of each new edge.
    pub pairs: Vec<PairId>,
}

impl<'a> Leaves<'a> {
    /// Hangs a leaf on each pair that is given a capacity.
    pub fn hang(original: &'a Instance, capacity: impl Fn(PairId) -> Option<u64>) -> Self {
        let mut edges = Vec::with_capacity(original.edges.len() + original.pairs.len());
        edges.extend_from_slice(&original.edges);
        let (mut moved, mut pairs) = (original.pairs.clone(), Vec::new());
        for ([_, sink], pair) in moved.iter_mut().zip((0..).map(PairId)) {
            let Some(capacity) = capacity(pair) else { continue };
            let leaf = VertexId::new(original.vertex_count() + pairs.len());
            edges.push(Edge { ends: [std::mem::replace(sink, leaf), leaf], capacity });
            pairs.push(pair);
        }
        let names = Names::Numbered(original.vertex_count() + pairs.len());
        let mut instance = Instance::plain(names, edges, moved);
        instance.terms.profits.clone_from(&original.terms.profits);
        Self { original, instance, pairs }
    }

    /// Hangs one on each pair with a finite penalty or limit. `None` if the pairs have neither.
    pub fn for_prices(original: &'a Instance) -> Option<Self> {
        let prices = original.terms.prices()?;
        Some(Self::hang(original, |pair| Some(prices[pair.index()]).filter(|&it| it != UNLIMITED)))
    }

    pub fn is_real(&self, edge: EdgeId) -> bool {
        edge.index() < self.original.edges.len()
    }

    /// The same cut, with the new edges of the pairs that it leaves connected.
    pub fn lower_cut(&self, cut: &Multicut) -> Multicut {
        let leaves = cut.connected.iter().filter_map(|pair| self.pairs.binary_search(pair).ok());
        let new_edges = leaves.map(|leaf| EdgeId::new(self.original.edges.len() + leaf));
        Multicut::new(&self.instance, cut.edges.iter().copied().chain(new_edges))
    }

    /// The cut or the flow of a checked solution. A flow must be in a forest.
    pub fn lower(&self, solution: &Solution) -> Solution {
        let without_path = |route: &Route| Route::new(route.pair, route.amount);
        let lower_flow =
            |flow: &Flow| Flow::new(flow.routes.iter().map(without_path)).earning(&self.instance);
        Solution {
            multicut: solution.multicut.as_ref().map(|cut| self.lower_cut(cut)),
            flow: solution.flow.as_ref().map(lower_flow),
            ..Solution::default()
        }
    }

    /// Takes the new vertices and edges out of a solution. Its bounds still hold. So does its evidence,
    /// for which the checker counts penalties and limits itself, unless an odd set has a new edge.
    pub fn lift(&self, solution: &mut Solution) {
        let real_lengths =
            |lengths: &mut Vec<(EdgeId, f64)>| lengths.retain(|it| self.is_real(it.0));
        if let Some(cut) = &mut solution.multicut {
            // A pair that a real edge separates pays nothing, even if its own edge was cut.
            let real = cut.edges.iter().copied().filter(|&edge| self.is_real(edge));
            let (lower_bound, odd_sets) = (cut.lower_bound, std::mem::take(&mut cut.odd_sets));
            *cut = Multicut { lower_bound, odd_sets, ..Multicut::new(self.original, real) };
        }
        if let Some(flow) = &mut solution.flow {
            self.shorten(&mut flow.routes);
            flow.cover.take_if(|it| {
                !it.sets.iter().flatten().chain(&it.edges).all(|&it| self.is_real(it))
            });
            flow.evidence.take_if(|it| {
                !it.odd_sets.iter().flat_map(|it| &it.edges).all(|&it| self.is_real(it))
            });
            flow.evidence.iter_mut().for_each(|evidence| real_lengths(&mut evidence.lengths));
        }
        if let Some(fractional) = &mut solution.fractional {
            self.shorten(&mut fractional.routes);
            real_lengths(&mut fractional.lengths);
        }
    }

    fn shorten<A>(&self, routes: &mut [Route<A>]) {
        for path in routes.iter_mut().filter_map(|route| route.path.as_mut()) {
            path.0.retain(|vertex| vertex.index() < self.original.vertex_count());
        }
    }
}
