//! Checks covers in their own terms, so that a faulty reduction cannot pass.

use crate::model::Violation;
use crate::model::{Graph, VertexId};

pub(crate) fn vertex_cover(
    graph: &Graph,
    cover: &[VertexId],
    weight: u64,
) -> Result<(), Violation> {
    let mut chosen = vec![false; graph.vertex_count()];
    cover.iter().for_each(|vertex| chosen[vertex.index()] = true);
    let mut edges = graph.edges.iter().copied().chain(graph.loops.iter().map(|&v| [v, v]));
    if let Some([u, v]) = edges.find(|[u, v]| !chosen[u.index()] && !chosen[v.index()]) {
        let edge = format!("{} – {}", graph.name(u), graph.name(v));
        return Err(Violation::EdgeUncovered { edge });
    }
    let actual = graph.weights.iter().zip(chosen).filter(|(_, chosen)| *chosen).map(|(w, _)| w);
    Violation::unless_equal("cover's weight", weight, actual.sum())
}
