//! The evidence that an instance is not a forest.

use std::collections::VecDeque;

use crate::model::{EdgeId, Instance, VertexId};
use crate::support::UnionFind;

/// A message names no more vertices of a cycle than this.
const MOST_NAMED: usize = 100;

/// A cycle, which makes an instance unfit for the tree algorithms.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{description}")]
pub struct Cycle {
    closing_edge: EdgeId,
    vertices: Vec<VertexId>,
    description: String,
}

impl Cycle {
    /// The first edge of the input that closes a cycle.
    pub fn closing_edge(&self) -> EdgeId {
        self.closing_edge
    }

    /// The cycle's vertices in order, from one end of the closing edge to the other.
    pub fn vertices(&self) -> &[VertexId] {
        &self.vertices
    }

    pub(crate) fn first_in(instance: &Instance) -> Self {
        let mut components = UnionFind::new(instance.vertex_count());
        let closing = (instance.edges.iter())
            .position(|edge| components.union(edge.ends[0].index(), edge.ends[1].index()).is_none())
            .expect("a graph that is no forest has a cycle");
        let ends = instance.edges[closing].ends;
        let vertices = path_before(instance, EdgeId::new(closing), ends);
        let mut names: Vec<_> =
            vertices.iter().take(MOST_NAMED).map(|&v| instance.name(v)).collect();
        if vertices.len() > MOST_NAMED {
            names.push(format!("… {} more", vertices.len() - MOST_NAMED).into());
        }
        let description =
            format!("the edge {} closes a cycle ({})", instance.describe(ends), names.join(" – "));
        Self { closing_edge: EdgeId::new(closing), vertices, description }
    }
}

/// The path between two vertices in the forest of the edges that come before `limit`.
fn path_before(instance: &Instance, limit: EdgeId, [from, to]: [VertexId; 2]) -> Vec<VertexId> {
    let adjacency = instance.adjacency();
    let mut toward = vec![None; instance.vertex_count()];
    let mut queue = VecDeque::from([to]);
    while let Some(vertex) = queue.pop_front() {
        for &(next, edge) in &adjacency[vertex.index()] {
            if edge < limit && next != to && toward[next.index()].is_none() {
                toward[next.index()] = Some(vertex);
                queue.push_back(next);
            }
        }
    }
    std::iter::successors(Some(from), |vertex| toward[vertex.index()]).collect()
}
