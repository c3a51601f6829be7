//! Maximum matching and b-matching, which are flow in a tree of height 1 (Propositions 4.1, 4.2).

mod answer;
pub(super) mod check;
mod edge;

use std::time::Instant;

pub use answer::Matching;
pub use edge::MatchedEdge;

use crate::model::{Deadline, Graph, Instance, SolveError, VertexId, Violation};
use crate::solvers::matching::blossoms::{Matcher, Part, capacitated};

/// Finds a maximum b-matching, with the graph's weights as b-values. Self-loops are left out.
///
/// The checker has passed the matching and the Tutte–Berge set that proves it maximum.
/// Takes O(nm log n) time if every weight is 1, O((n³ + nm) log n) whatever the weights, and close
/// to linear time on most graphs.
///
/// ```
/// use treecut::{Graph, matching};
///
/// let triangle = Graph::new(vec![1_000_000_000_001; 3], [(0, 1), (0, 2), (1, 2)])?;
/// assert_eq!(matching::find(&triangle)?.size(), 1_500_000_000_001);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
/// Only [`SolveError::Invalid`], which is a bug in treecut.
pub fn find(graph: &Graph) -> Result<Matching, SolveError> {
    let clock = Instant::now();
    let is_plain = graph.weights.iter().all(|&b| b == 1);
    let found = if is_plain { plain(graph) } else { with_capacities(graph) };
    let seconds = clock.elapsed().as_secs_f64();
    let mut matching = Matching::new(graph, found.edges, found.barrier)?;
    Violation::unless_equal("maximum matching's size", matching.size(), matching.upper_bound())?;
    (matching.exposable, matching.seconds) = (Some(found.exposable), seconds);
    Ok(matching)
}

/// The star whose integral flows are the graph's b-matchings (Propositions 4.1 and 4.2).
///
/// Vertex 0 is the centre. Edge i leads to a leaf for the graph's vertex i, and has its weight
/// as capacity. Pair i is the graph's edge i, and self-loops are left out.
/// [`star::matching_of`](crate::star::matching_of) maps a flow back.
pub fn encode(graph: &Graph) -> Instance {
    let mut star = crate::problems::vertex_cover::encode(graph);
    star.pairs.truncate(graph.edges.len());
    star
}

/// An answer that is still to be checked.
struct Found {
    edges: Vec<MatchedEdge>,
    exposable: Vec<VertexId>,
    barrier: Vec<VertexId>,
}

fn plain(graph: &Graph) -> Found {
    let mut matcher = Matcher::default();
    matcher.solve(graph.vertex_count(), &graph.edges);
    let mut edges = Vec::with_capacity(graph.vertex_count() / 2);
    edges.extend(matcher.pairs().map(|ends| MatchedEdge::new(ends.map(VertexId), 1)));
    Found {
        edges,
        exposable: vertices(graph, |vertex| matcher.part(vertex.0) == Part::Exposable),
        barrier: vertices(graph, |vertex| matcher.part(vertex.0) == Part::Barrier),
    }
}

fn with_capacities(graph: &Graph) -> Found {
    let optimum = capacitated::maximum(&graph.weights, &graph.edges, &Deadline::default())
        .expect("there is no deadline");
    let taken = graph.edges.iter().zip(optimum.amounts).filter(|&(_, amount)| amount > 0);
    Found {
        edges: taken.map(|(&ends, amount)| MatchedEdge::new(ends, amount)).collect(),
        exposable: vertices(graph, |vertex| optimum.exposable[vertex.index()]),
        barrier: vertices(graph, |vertex| optimum.barrier[vertex.index()]),
    }
}

fn vertices(graph: &Graph, wanted: impl Fn(&VertexId) -> bool) -> Vec<VertexId> {
    (0..graph.vertex_count()).map(VertexId::new).filter(wanted).collect()
}
