//! The demand graph of a tree of height 1.

use crate::check::check;
use crate::model::{
    EdgeId, Flow, Graph, Instance, Multicut, PairId, Route, Solution, SolveError, VertexId,
    Violation,
};
use crate::problems::matching::{self, Matching};
use crate::support::NONE;

/// A star's leaves as a graph: the pairs are its edges, and the capacities its weights.
///
/// Vertex i is the leaf of the star's edge i, under the same name. An edge whose leaf is paired
/// with the centre is *forced*: every multicut has it, and that pair may as well fill it. Its leaf
/// has no edges in the graph. So the minimum multicut is [`forced_weight`](Self::forced_weight)
/// plus the lightest vertex cover, and the maximum flow is the same plus the largest b-matching.
///
/// ```
/// use treecut::{Instance, matching, star::DemandGraph};
///
/// let star = Instance::new(4, [(0, 1, 5), (0, 2, 3), (0, 3, 4)], [(0, 1), (1, 2), (2, 3)])?;
/// let demands = DemandGraph::new(&star)?;
/// let matching = matching::find(demands.graph())?;
/// assert_eq!((demands.forced_weight(), matching.size()), (5, 3));
/// assert_eq!(demands.flow(&matching)?.value(), 8);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct DemandGraph<'a> {
    instance: &'a Instance,
    graph: Graph,
    /// For each edge of the graph, the first pair that it stands for.
    pairs: Vec<PairId>,
    /// Each forced edge, with the first pair that forces it.
    forced: Vec<(EdgeId, PairId)>,
}

impl<'a> DemandGraph<'a> {
    /// Builds the graph, wherever the star's centre is. Vertices without an edge are left out.
    ///
    /// # Errors
    /// [`SolveError::Unsupported`] if the instance is not a star.
    pub fn new(instance: &'a Instance) -> Result<Self, SolveError> {
        let (centre, leaves) = centre_and_leaves(instance)?;
        let mut numbers = vec![NONE; instance.vertex_count()];
        leaves.iter().zip(0..).for_each(|(leaf, number)| numbers[leaf.index()] = number);
        let (mut forcing, mut links) = (vec![None; leaves.len()], Vec::new());
        for (ends, pair) in instance.pairs.iter().zip((0..).map(PairId)) {
            let [s, t] = ends.map(|end| numbers[end.index()]);
            if s.max(t) != NONE {
                links.push(([s.min(t) as usize, s.max(t) as usize], pair));
            } else if s != t && ends.contains(&centre) {
                forcing[s.min(t) as usize].get_or_insert(pair);
            }
        }
        links.retain(|(ends, _)| ends.iter().all(|&end| forcing[end].is_none()));
        links.sort_unstable();
        links.dedup_by_key(|link| link.0);
        let weights = instance.edges.iter().map(|edge| edge.capacity).collect();
        let graph = Graph::new(weights, links.iter().map(|&([u, v], _)| (u, v)))?
            .with_names(leaves.iter().map(|&leaf| instance.name(leaf)))?;
        let forced = instance.edge_ids().zip(forcing).filter_map(|(edge, by)| Some((edge, by?)));
        let pairs = links.into_iter().map(|(_, pair)| pair).collect();
        Ok(Self { instance, graph, pairs, forced: forced.collect() })
    }

    /// The graph itself.
    pub fn graph(&self) -> &Graph {
        &self.graph
    }

    /// The capacity of the forced edges.
    pub fn forced_weight(&self) -> u64 {
        self.forced.iter().map(|&(edge, _)| self.instance.capacity(edge)).sum()
    }

    /// The multicut of the forced edges and a vertex cover's edges (Proposition 3.1).
    ///
    /// # Errors
    /// If the vertices do not cover the graph.
    pub fn multicut(&self, cover: &[VertexId]) -> Result<Multicut, Violation> {
        let forced = self.forced.iter().map(|&(edge, _)| edge);
        let mut edges: Vec<_> = cover.iter().map(|vertex| EdgeId(vertex.0)).chain(forced).collect();
        edges.sort_unstable();
        edges.dedup();
        let multicut = Multicut::new(self.instance, edges);
        check(self.instance, &Solution::default().with_multicut(multicut.clone()))?;
        Ok(multicut)
    }

    /// The flow that fills the forced edges and follows a b-matching (Propositions 4.1 and 4.2).
    /// It keeps the matching's bound.
    ///
    /// # Errors
    /// If the matching is not one of this graph.
    pub fn flow(&self, matching: &Matching) -> Result<Flow, Violation> {
        matching::check::size(&self.graph, matching.edges())?;
        let bound = matching::check::tutte_berge_bound(&self.graph, matching.barrier())?;
        let matched = matching.edges().iter().map(|edge| {
            let place = self.graph.edges.partition_point(|&ends| ends < edge.ends);
            Route::new(self.pairs[place], edge.multiplicity)
        });
        let forced =
            self.forced.iter().map(|&(edge, pair)| Route::new(pair, self.instance.capacity(edge)));
        let mut flow = Flow::new(matched.chain(forced));
        flow.tighten(self.forced_weight() + bound);
        Ok(flow)
    }
}

/// The vertex that all edges share, and each edge's other end.
fn centre_and_leaves(instance: &Instance) -> Result<(VertexId, Vec<VertexId>), SolveError> {
    let centre = match instance.edges[..] {
        [] => VertexId(0),
        [first, second, ..] if !second.ends.contains(&first.ends[0]) => first.ends[1],
        [first, ..] => first.ends[0],
    };
    let mut seen = vec![false; instance.vertex_count()];
    seen[centre.index()] = true;
    let leaves = instance.edges.iter().map(|edge| {
        let leaf = edge.ends[usize::from(edge.ends[0] == centre)];
        if edge.ends.contains(&centre) && !std::mem::replace(&mut seen[leaf.index()], true) {
            return Ok(leaf);
        }
        Err(SolveError::Unsupported(format!(
            "a demand graph needs a tree of height 1, but the edge {} does not lead from {} to a \
             leaf of its own",
            instance.describe(edge.ends),
            instance.name(centre)
        )))
    });
    Ok((centre, leaves.collect::<Result<_, _>>()?))
}
