//! A graph with a cross-free family of cuts, and its translation to a tree and back.

use std::borrow::Cow;

use super::laminar::{Cut, Nesting, nest};
use crate::model::{Instance, InstanceError, Names, VertexId, existing, within_limit};
use crate::tree::TreeInstance;

/// Why a graph and some cuts make no [`CutSystem`]. The fields count from 0, the messages from 1.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
#[allow(missing_docs, reason = "each message documents its variant")]
pub enum CutSystemError {
    #[error("cuts {} and {} cross", first + 1, second + 1)]
    Crossing { first: usize, second: usize },
    #[error("cut {} has no vertex on one of its sides", cut + 1)]
    OneSided { cut: usize },
    #[error("edge {} is in no cut and has no limit, so there is no maximum", edge + 1)]
    Unbounded { edge: usize },
    #[error(transparent)]
    Instance(#[from] InstanceError),
}

/// A graph and a family of cuts of which no two cross.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct CutSystem {
    pub(crate) names: Names,
    pub(crate) edges: Vec<[VertexId; 2]>,
    pub(crate) limits: Vec<Option<u64>>,
    pub(crate) cuts: Vec<Cut>,
    tree: Instance,
}

impl CutSystem {
    /// Takes `(u, v, limit)` edges, of which a limit bounds the multiplicity, and `(side, b)` cuts.
    ///
    /// Where no b is above 1 this is a plain matching, which takes an edge that is in no cut once.
    /// Otherwise such an edge needs a limit.
    ///
    /// # Errors
    /// If two cuts cross, one has an empty side, an edge is unbounded, or an index is out of range.
    pub fn new(
        vertices: usize,
        edges: impl IntoIterator<Item = (usize, usize, Option<u64>)>,
        cuts: impl IntoIterator<Item = (Vec<usize>, u64)>,
    ) -> Result<Self, CutSystemError> {
        within_limit("vertices", vertices)?;
        let edge = |(u, v, limit)| Ok(([existing(u, vertices)?, existing(v, vertices)?], limit));
        let (edges, limits): (Vec<_>, Vec<_>) =
            edges.into_iter().map(edge).collect::<Result<_, InstanceError>>()?;
        let cut = |(index, (mut side, b)): (usize, (Vec<usize>, u64))| {
            side.sort_unstable();
            side.dedup();
            side.last().map(|&vertex| existing(vertex, vertices)).transpose()?;
            let proper = (1..vertices).contains(&side.len());
            if proper { Ok(Cut { side, b }) } else { Err(CutSystemError::OneSided { cut: index }) }
        };
        let cuts = cuts.into_iter().enumerate().map(cut).collect::<Result<Vec<_>, _>>()?;
        let crossing = |[first, second]: [usize; 2]| CutSystemError::Crossing { first, second };
        let tree = with_commodities(nest(vertices, &cuts).map_err(crossing)?, &edges, &limits)?;
        Ok(Self { names: Names::Numbered(vertices), edges, limits, cuts, tree })
    }

    /// The system whose matchings are the tree's integral flows: an edge for each pair, and a cut
    /// for each edge of the tree. The cuts list O(n²) vertices on a deep tree.
    pub fn of_tree(rooted: &TreeInstance) -> Self {
        let (instance, tree, preorder) = (rooted.instance, &rooted.tree, rooted.preorder());
        let edges = instance.pairs.iter().zip(rooted.demands_by_pair());
        let edges = edges.map(|([s, t], path)| (s.index(), t.index(), path.is_none().then_some(0)));
        let cuts = tree.edge_positions().map(|edge| {
            let side = tree.subtree(edge).map(|position| preorder[position - 1].index());
            (side.collect(), instance.capacity(tree.edge[edge]))
        });
        let system = Self::new(instance.vertex_count(), edges, cuts).expect("subtrees nest");
        Self { names: instance.names.clone(), ..system }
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

    /// The tree whose integral flows are this system's matchings. Its edge i is cut i, and its
    /// pair i is edge i of the graph.
    pub fn tree(&self) -> &Instance {
        &self.tree
    }

    /// The graph's edges, in the order of the input.
    pub fn edges(&self) -> &[[VertexId; 2]] {
        &self.edges
    }

    /// The number of the graph's vertices.
    pub fn vertex_count(&self) -> usize {
        self.names.len()
    }

    /// The number of cuts.
    pub fn cut_count(&self) -> usize {
        self.cuts.len()
    }

    /// The name of one of the graph's vertices.
    pub fn name(&self, vertex: VertexId) -> Cow<'_, str> {
        self.names.get(vertex)
    }
}

/// Adds a pair for each edge. Where a limit matters, the pair starts at a leaf of its own, behind
/// that capacity (Section 4.3).
fn with_commodities(
    nesting: Nesting,
    edges: &[[VertexId; 2]],
    limits: &[Option<u64>],
) -> Result<Instance, CutSystemError> {
    let Nesting { edges: mut links, node_of } = nesting;
    let largest_b = links.iter().map(|link| link.2).max().unwrap_or(0);
    let mut pairs = Vec::with_capacity(edges.len());
    for (edge, (ends, &limit)) in edges.iter().zip(limits).enumerate() {
        let [source, sink] = ends.map(|vertex| node_of[vertex.index()]);
        let binding = match limit {
            _ if source != sink => limit.filter(|&limit| limit < largest_b),
            None if largest_b > 1 => return Err(CutSystemError::Unbounded { edge }),
            _ => limit.or(Some(1)),
        };
        links.extend(binding.map(|limit| (source, links.len() + 1, limit)));
        pairs.push((if binding.is_some() { links.len() } else { source }, sink));
    }
    Ok(Instance::new(links.len() + 1, links, pairs)?)
}
