//! The inequalities for groups.
//!
//! A *star* is some edges from one vertex to others of which every two are a pair. A multicut keeps
//! at most one of them, while the LP of paths alone would keep half of each.

use crate::model::{EdgeId, Instance, VertexId};
use crate::support::{Groups, sort_by_float};

/// A star of two edges is a path.
const SMALLEST: usize = 3;

/// Trying more would take quadratic time at a hub.
const MOST_AT_A_VERTEX: usize = 100;

/// A star that is violated by less would hardly move the LP.
const LEAST_VIOLATION: f64 = 0.01;

/// What looking a pair up costs, in steps.
const LOOK_COST: usize = 3;

pub(super) struct Stars {
    /// By vertex: the other ends of its pairs in order, and its edges to vertices that have enough.
    partners: Groups<VertexId>,
    spokes: Vec<Vec<(VertexId, EdgeId)>>,
}

impl Stars {
    pub fn new(graph: &Instance) -> Self {
        let ends = graph.pairs.iter().flat_map(|&[a, b]| [(a.index(), b), (b.index(), a)]);
        let (mut partners, adjacency) =
            (Groups::new(graph.vertex_count(), ends), graph.adjacency());
        partners.sort_each();
        let has_enough = |(end, _): &&(VertexId, _)| partners[end.index()].len() + 1 >= SMALLEST;
        let spokes = (0..graph.vertex_count())
            .map(|centre| Vec::from_iter(adjacency[centre].iter().filter(has_enough).copied()))
            .filter(|spokes| spokes.len() >= SMALLEST)
            .collect();
        Self { partners, spokes }
    }

    /// Whether the stars have most of so many edges. They then matter more than any paths.
    pub fn abound(&mut self, edges: usize) -> bool {
        2 * self.violated(&vec![0.0; edges], &mut 0).iter().map(Vec::len).sum::<usize>() > edges
    }

    /// Shares each vertex's edges out among stars, the shortest first, and returns those that are
    /// too short. That finds them all if the pairs are those of disjoint groups.
    pub fn violated(&mut self, lengths: &[f64], steps: &mut usize) -> Vec<Vec<EdgeId>> {
        let mut found = Vec::new();
        for spokes in &mut self.spokes {
            sort_by_float(spokes, |(_, edge)| lengths[edge.index()]);
            let mut stars: Vec<Vec<(VertexId, EdgeId)>> = Vec::new();
            for &(end, edge) in spokes.iter() {
                let partners = &self.partners[end.index()];
                let mut is_paired = |(other, _): &(VertexId, EdgeId)| {
                    *steps += LOOK_COST;
                    partners.binary_search(other).is_ok()
                };
                let has_room = stars.len() < MOST_AT_A_VERTEX;
                match stars.iter_mut().find(|star| star.iter().all(&mut is_paired)) {
                    Some(star) => star.push((end, edge)),
                    None if has_room && lengths[edge.index()] < 1.0 => {
                        stars.push(vec![(end, edge)])
                    }
                    None => {}
                }
            }
            let edges = stars.iter().map(|star| Vec::from_iter(star.iter().map(|it| it.1)));
            found.extend(edges.filter(|edges| {
                let kept: f64 = edges.iter().map(|edge| 1.0 - lengths[edge.index()]).sum();
                edges.len() >= SMALLEST && kept > 1.0 + LEAST_VIOLATION
            }));
        }
        found
    }
}
