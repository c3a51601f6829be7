//! The edges whose fate is decided at a node, and what follows from them.

use std::collections::HashSet;

use crate::model::{EdgeId, Instance, VertexId};
use crate::solvers::lp::Fate;
use crate::support::UnionFind;

pub(super) struct Fixings<'a> {
    graph: &'a Instance,
    fates: Vec<Fate>,
    /// The fixed edges, in the order in which they were fixed.
    trail: Vec<EdgeId>,
}

impl<'a> Fixings<'a> {
    pub fn new(graph: &'a Instance) -> Self {
        Self { graph, fates: vec![Fate::Open; graph.edges.len()], trail: Vec::new() }
    }

    pub fn len(&self) -> usize {
        self.trail.len()
    }

    #[cfg(test)]
    pub fn trail(&self) -> &[EdgeId] {
        &self.trail
    }

    pub fn fate(&self, edge: EdgeId) -> Fate {
        self.fates[edge.index()]
    }

    pub fn cut_edges(&self) -> impl Iterator<Item = EdgeId> {
        self.trail.iter().copied().filter(|&edge| self.fate(edge) == Fate::Cut)
    }

    pub fn fix(&mut self, edge: EdgeId, fate: Fate) {
        self.fates[edge.index()] = fate;
        self.trail.push(edge);
    }

    /// Frees all but the first so many.
    pub fn truncate(&mut self, count: usize) {
        self.trail.drain(count..).for_each(|edge| self.fates[edge.index()] = Fate::Open);
    }

    /// The kept edges join the vertices into clusters. An edge inside a cluster is kept too, and one
    /// between two clusters that must stay apart is cut. Says whether all can stay apart that must.
    pub fn propagate(&mut self) -> bool {
        let graph = self.graph;
        let ends = |edge: EdgeId| graph.edges[edge.index()].ends;
        let mut clusters = UnionFind::new(graph.vertex_count());
        for &edge in self.trail.iter().filter(|&&edge| self.fate(edge) == Fate::Kept) {
            clusters.union(ends(edge)[0].index(), ends(edge)[1].index());
        }
        let mut clusters_of = |vertices: [VertexId; 2]| {
            let [a, b] = vertices.map(|vertex| clusters.find(vertex.index()));
            (a.min(b), a.max(b))
        };
        let separated = graph.pairs.iter().copied().chain(self.cut_edges().map(ends));
        let apart: HashSet<_> = separated.map(&mut clusters_of).collect();
        if apart.iter().any(|(a, b)| a == b) {
            return false;
        }
        for edge in graph.edge_ids() {
            if self.fate(edge) == Fate::Open {
                match clusters_of(ends(edge)) {
                    (a, b) if a == b => self.fix(edge, Fate::Kept),
                    both if apart.contains(&both) => self.fix(edge, Fate::Cut),
                    _ => {}
                }
            }
        }
        true
    }
}
