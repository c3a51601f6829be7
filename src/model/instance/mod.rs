//! What a solver is given: a graph with capacities, and source–sink pairs.

mod amount;
mod error;
mod graph;
mod group;
mod ids;
mod names;
mod problem;
mod terms;

use std::borrow::Cow;

pub use amount::Amount;
pub(crate) use amount::Unit;
pub use error::{InstanceError, MAX_ITEMS, MAX_TOTAL_CAPACITY};
pub(crate) use error::{existing, total_capacity, within_limit};
pub use graph::Graph;
pub use group::Group;
pub use ids::{EdgeId, ElementId, PairId, SetId, VertexId};
pub(crate) use names::Names;
pub use problem::{PairTerm, Problem};
pub(crate) use terms::{Terms, UNLIMITED};

/// An undirected edge with its capacity, which is also its weight in a cut.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Edge {
    pub(crate) ends: [VertexId; 2],
    pub(crate) capacity: u64,
}

impl Edge {
    /// The two vertices, in the order of the input.
    pub fn ends(self) -> [VertexId; 2] {
        self.ends
    }

    /// The most flow that may cross the edge, and the cost of cutting it. Where capacities have
    /// decimals or are infinite, this is in the solvers' units; see [`Instance::real_capacity`].
    pub fn capacity(self) -> u64 {
        self.capacity
    }
}

/// A graph with edge capacities and source–sink pairs.
///
/// It may be a tree, a forest or a graph with cycles; [`TreeInstance`](crate::TreeInstance) is
/// the proof that it has none. The problems that followed the paper are built over one, with
/// [`with_term`](Self::with_term) and [`with_quota`](Self::with_quota).
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Instance {
    pub(crate) names: Names,
    pub(crate) edges: Vec<Edge>,
    pub(crate) pairs: Vec<[VertexId; 2]>,
    pub(crate) terms: Terms,
}

impl Instance {
    /// Builds an instance from `(u, v, capacity)` edges and `(source, sink)` pairs.
    ///
    /// Vertices are indexed from 0 and named "1", "2", … until [`with_names`](Self::with_names).
    ///
    /// ```
    /// let path = treecut::Instance::new(3, [(0, 1, 5), (1, 2, 7)], [(0, 2)])?;
    /// assert_eq!(path.edges()[1].capacity(), 7);
    /// # Ok::<(), treecut::InstanceError>(())
    /// ```
    ///
    /// # Errors
    /// If there is no vertex, an index is out of range, a pair's ends are equal, or the size or
    /// the total capacity is past its limit.
    pub fn new(
        vertices: usize,
        edges: impl IntoIterator<Item = (usize, usize, u64)>,
        pairs: impl IntoIterator<Item = (usize, usize)>,
    ) -> Result<Self, InstanceError> {
        let ends = |u, v| Ok([existing(u, vertices)?, existing(v, vertices)?]);
        let edges =
            edges.into_iter().map(|(u, v, capacity)| Ok(Edge { ends: ends(u, v)?, capacity }));
        let pairs = pairs.into_iter().map(|(s, t)| ends(s, t));
        Self::from_parts(Names::Numbered(vertices), all_of(edges)?, all_of(pairs)?)
    }

    /// As [`new`](Self::new), for callers that made every `VertexId` from a vertex that exists.
    pub(crate) fn from_parts(
        names: Names,
        edges: Vec<Edge>,
        pairs: Vec<[VertexId; 2]>,
    ) -> Result<Self, InstanceError> {
        if names.len() == 0 {
            return Err(InstanceError::NoVertices);
        }
        within_limit("vertices", names.len())?;
        within_limit("edges", edges.len())?;
        within_limit("pairs", pairs.len())?;
        total_capacity(edges.iter().map(|edge| edge.capacity))?;
        if let Some(index) = pairs.iter().position(|[s, t]| s == t) {
            return Err(InstanceError::EqualEnds { number: index + 1 });
        }
        Ok(Self::plain(names, edges, pairs))
    }

    /// For parts that are known to be valid.
    pub(crate) fn plain(names: Names, edges: Vec<Edge>, pairs: Vec<[VertexId; 2]>) -> Self {
        Self { names, edges, pairs, terms: Terms::default() }
    }

    pub(crate) fn lone_vertex() -> Self {
        Self::plain(Names::Numbered(1), Vec::new(), Vec::new())
    }

    /// Gives every vertex a distinct name, which answers and messages then use.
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

    /// The same instance with its vertices named "1", "2", ….
    #[must_use]
    pub fn without_names(self) -> Self {
        Self { names: Names::Numbered(self.vertex_count()), ..self }
    }

    /// The same graph and names with other pairs, which have no terms and no quota.
    ///
    /// # Errors
    /// If a pair names no vertex or the same one twice, or there are more than [`MAX_ITEMS`].
    pub fn with_pairs(
        self,
        pairs: impl IntoIterator<Item = (usize, usize)>,
    ) -> Result<Self, InstanceError> {
        let n = self.vertex_count();
        let pairs = pairs.into_iter().map(|(s, t)| Ok([existing(s, n)?, existing(t, n)?]));
        self.paired(all_of(pairs)?)
    }

    /// The same, for vertices that exist.
    pub(crate) fn paired(self, pairs: Vec<[VertexId; 2]>) -> Result<Self, InstanceError> {
        Ok(Self {
            terms: self.terms.of_edges(),
            ..Self::from_parts(self.names, self.edges, pairs)?
        })
    }

    /// The same graph, names and pairs, with each edge's capacity replaced.
    ///
    /// # Errors
    /// If the capacities add up to more than [`MAX_TOTAL_CAPACITY`].
    pub fn with_capacities(
        mut self,
        mut capacity: impl FnMut(EdgeId, Edge) -> u64,
    ) -> Result<Self, InstanceError> {
        if !self.is_plain() {
            let edges = self.edge_ids().zip(&self.edges);
            let capacities = Vec::from_iter(edges.map(|(id, &edge)| capacity(id, edge).into()));
            return self.with_real_capacities(capacities);
        }
        for (index, edge) in self.edges.iter_mut().enumerate() {
            edge.capacity = capacity(EdgeId::new(index), *edge);
        }
        total_capacity(self.edges.iter().map(|edge| edge.capacity))?;
        Ok(self)
    }

    /// The number of vertices.
    pub fn vertex_count(&self) -> usize {
        self.names.len()
    }

    /// The edges, indexed by [`EdgeId`].
    pub fn edges(&self) -> &[Edge] {
        &self.edges
    }

    /// The `[source, sink]` pairs, indexed by [`PairId`].
    pub fn pairs(&self) -> &[[VertexId; 2]] {
        &self.pairs
    }

    /// The name of one of this instance's vertices.
    pub fn name(&self, vertex: VertexId) -> Cow<'_, str> {
        self.names.get(vertex)
    }

    /// The vertex with this name.
    pub fn vertex_named(&self, name: &str) -> Option<VertexId> {
        self.names.find(name)
    }

    /// Two vertices as messages show them: "Oslo – Bergen".
    pub(crate) fn describe(&self, [u, v]: [VertexId; 2]) -> String {
        format!("{} – {}", self.name(u), self.name(v))
    }

    pub(crate) fn capacity(&self, edge: EdgeId) -> u64 {
        self.edges[edge.index()].capacity
    }

    pub(crate) fn edge_ids(&self) -> impl Iterator<Item = EdgeId> + use<> {
        (0..self.edges.len() as u32).map(EdgeId)
    }

    /// For each vertex, its neighbours and the edges that lead to them.
    pub(crate) fn adjacency(&self) -> crate::support::Groups<(VertexId, EdgeId)> {
        let arcs = self.edges.iter().enumerate().flat_map(|(index, &Edge { ends: [u, v], .. })| {
            [(u.index(), (v, EdgeId::new(index))), (v.index(), (u, EdgeId::new(index)))]
        });
        crate::support::Groups::new(self.vertex_count(), arcs)
    }
}

/// Collecting into a `Result` would forget how many items there are, and copy them as they grow.
fn all_of<T>(
    items: impl Iterator<Item = Result<T, InstanceError>>,
) -> Result<Vec<T>, InstanceError> {
    let mut all = Vec::with_capacity(items.size_hint().0.min(MAX_ITEMS));
    for item in items {
        all.push(item?);
    }
    Ok(all)
}
