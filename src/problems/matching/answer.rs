//! A b-matching that the checker has passed, with the evidence for its bound.

use super::{MatchedEdge, check};
use crate::model::{Graph, Status, VertexId, Violation};

/// Edges with multiplicities that put at most b(v) on each vertex v, where b is the weight.
#[derive(Clone, Debug, PartialEq)]
pub struct Matching {
    edges: Vec<MatchedEdge>,
    size: u64,
    barrier: Vec<VertexId>,
    upper_bound: u64,
    pub(super) exposable: Option<Vec<VertexId>>,
    pub(super) seconds: f64,
}

impl Matching {
    /// Has the checker pass a b-matching from any source, and work out the bound that `barrier`
    /// proves. Any set of vertices proves some bound, the empty set included.
    ///
    /// ```
    /// use treecut::matching::{MatchedEdge, Matching};
    /// use treecut::{Graph, Status, VertexId};
    ///
    /// let claw = Graph::new(vec![1; 4], [(0, 1), (0, 2), (0, 3)])?;
    /// let edge = MatchedEdge::new(claw.edges()[0], 1);
    /// assert_eq!(Matching::new(&claw, [edge], [])?.upper_bound(), 2);
    /// assert_eq!(Matching::new(&claw, [edge], [VertexId::new(0)])?.status(), Status::Optimal);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// If an edge or a vertex is not in the graph, an edge repeats, or a b-value is exceeded.
    pub fn new(
        graph: &Graph,
        edges: impl IntoIterator<Item = MatchedEdge>,
        barrier: impl IntoIterator<Item = VertexId>,
    ) -> Result<Self, Violation> {
        let mut edges: Vec<_> = edges.into_iter().filter(|edge| edge.multiplicity > 0).collect();
        edges.sort_unstable_by_key(|edge| edge.ends);
        let mut barrier: Vec<_> = barrier.into_iter().collect();
        barrier.sort_unstable();
        barrier.dedup();
        let size = check::size(graph, &edges)?;
        let upper_bound = check::tutte_berge_bound(graph, &barrier)?;
        Ok(Self { edges, size, barrier, upper_bound, exposable: None, seconds: 0.0 })
    }

    /// The edges that are taken at least once, in order.
    pub fn edges(&self) -> &[MatchedEdge] {
        &self.edges
    }

    /// The sum of their multiplicities.
    pub fn size(&self) -> u64 {
        self.size
    }

    /// The set U that proves the upper bound, in order.
    pub fn barrier(&self) -> &[VertexId] {
        &self.barrier
    }

    /// No b-matching is larger than this: b(U), plus ⌊b(K)/2⌋ for each component K of G − U
    /// that has an edge.
    pub fn upper_bound(&self) -> u64 {
        self.upper_bound
    }

    /// Optimal if the size meets the bound.
    pub fn status(&self) -> Status {
        Status::optimal_if(self.size == self.upper_bound)
    }

    /// The Gallai–Edmonds set D, in order: the vertices that some maximum b-matching leaves
    /// below their b-value. It is there if the matching comes from [`find`](super::find).
    pub fn exposable(&self) -> Option<&[VertexId]> {
        self.exposable.as_deref()
    }

    /// The time that [`find`](super::find) took to find it, without checking.
    pub fn seconds(&self) -> f64 {
        self.seconds
    }
}
