//! From trees of height 1 to graphs, with solutions mapped back (Propositions 3.1, 4.1 and 4.2).
//!
//! The other direction is [`vertex_cover::encode`](crate::vertex_cover::encode) and
//! [`matching::encode`](crate::matching::encode).

mod demand_graph;

pub use demand_graph::DemandGraph;

use crate::model::{Flow, Graph, VertexId, Violation};
use crate::problems::matching::{MatchedEdge, Matching};

/// The b-matching that a flow in [`matching::encode(graph)`](crate::matching::encode) stands for.
///
/// The checker passes it on the graph itself. A flow from the algorithm `matching` brings its
/// proof of optimality along.
///
/// ```
/// use treecut::{Graph, Options, matching, solve, star};
///
/// let path = Graph::new(vec![2, 3, 2], [(0, 1), (1, 2)])?;
/// let solution = solve(&matching::encode(&path), &Options::default())?;
/// assert_eq!(star::matching_of(&path, solution.flow().unwrap())?.size(), 3);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
/// If the flow is not one of the graph's star.
pub fn matching_of(graph: &Graph, flow: &Flow) -> Result<Matching, Violation> {
    let edges = flow.routes.iter().map(|route| {
        let unknown = || Violation::Unknown { what: format!("pair {}", route.pair.index() + 1) };
        let ends = graph.edges.get(route.pair.index()).ok_or_else(unknown)?;
        Ok(MatchedEdge::new(*ends, route.amount))
    });
    let barrier = flow.cover.iter().flat_map(|cover| &cover.edges).map(|edge| VertexId(edge.0));
    Matching::new(graph, edges.collect::<Result<Vec<_>, Violation>>()?, barrier)
}
