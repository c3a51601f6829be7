//! Graphs with vertex weights: the input of vertex cover and b-matching.

use std::borrow::Cow;

use super::error::{existing, total_capacity, within_limit};
use super::{InstanceError, Names, VertexId};

/// An undirected graph with a whole weight on each vertex.
///
/// Repeated edges count once. Self-loops are kept apart from the edges.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Graph {
    pub(crate) names: Names,
    pub(crate) weights: Vec<u64>,
    pub(crate) edges: Vec<[VertexId; 2]>,
    pub(crate) loops: Vec<VertexId>,
}

impl Graph {
    /// Builds a graph with one vertex for each weight, indexed from 0.
    ///
    /// # Errors
    /// If an edge names no vertex, or the size or the total weight is past its limit.
    pub fn new(
        weights: Vec<u64>,
        edges: impl IntoIterator<Item = (usize, usize)>,
    ) -> Result<Self, InstanceError> {
        let n = weights.len();
        // The star that encodes the graph has one vertex more.
        within_limit("vertices", n + 1)?;
        total_capacity(weights.iter().copied())?;
        let (mut proper, mut loops) = (Vec::new(), Vec::new());
        for (u, v) in edges {
            let ends = [existing(u.min(v), n)?, existing(u.max(v), n)?];
            if u == v { loops.push(ends[0]) } else { proper.push(ends) }
        }
        proper.sort_unstable_by_key(|[u, v]| u64::from(u.0) << 32 | u64::from(v.0));
        proper.dedup();
        loops.sort_unstable();
        loops.dedup();
        within_limit("edges", proper.len() + loops.len())?;
        Ok(Self { names: Names::Numbered(n), weights, edges: proper, loops })
    }

    /// Gives every vertex a distinct name, in place of "1", "2", ….
    ///
    /// # Errors
    /// If there is not one name for each vertex, or a name repeats.
    pub fn with_names(
        mut self,
        names: impl IntoIterator<Item = impl Into<String>>,
    ) -> Result<Self, InstanceError> {
        self.names = Names::listed(names.into_iter().map(Into::into).collect(), self.names.len())?;
        Ok(self)
    }

    /// The number of vertices.
    pub fn vertex_count(&self) -> usize {
        self.weights.len()
    }

    /// Each vertex's weight: its cost in a cover, and its b-value in a b-matching.
    pub fn weights(&self) -> &[u64] {
        &self.weights
    }

    /// The distinct edges other than self-loops, sorted, each with its smaller end first.
    pub fn edges(&self) -> &[[VertexId; 2]] {
        &self.edges
    }

    /// The vertices that have a self-loop, sorted.
    pub fn loops(&self) -> &[VertexId] {
        &self.loops
    }

    /// The name of one of this graph's vertices.
    pub fn name(&self, vertex: VertexId) -> Cow<'_, str> {
        self.names.get(vertex)
    }
}
