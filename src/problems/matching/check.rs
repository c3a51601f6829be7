//! Checks b-matchings and their Tutte–Berge bounds on the graph itself.

use crate::model::Violation;
use crate::model::{Graph, VertexId};
use crate::problems::matching::MatchedEdge;

/// The size of a b-matching, whose edges must be in order.
pub(crate) fn size(graph: &Graph, matching: &[MatchedEdge]) -> Result<u64, Violation> {
    let describe = |[u, v]: [VertexId; 2]| format!("{} – {}", graph.name(u), graph.name(v));
    let mut loads = vec![0u128; graph.vertex_count()];
    let (mut known, mut previous) = (graph.edges.iter(), None);
    for &MatchedEdge { ends, multiplicity } in matching {
        ends.iter().try_for_each(|&end| ensure_vertex(graph, end))?;
        if previous.replace(ends) == Some(ends) {
            return Err(Violation::RepeatedEdge { edge: describe(ends) });
        }
        if !known.any(|&edge| edge == ends) {
            return Err(Violation::Unknown { what: format!("edge {} to match", describe(ends)) });
        }
        ends.iter().for_each(|end| loads[end.index()] += u128::from(multiplicity));
    }
    for (index, (&load, &limit)) in loads.iter().zip(&graph.weights).enumerate() {
        if load > u128::from(limit) {
            let vertex = graph.name(VertexId::new(index)).into_owned();
            return Err(Violation::OverMatched { vertex, load, limit });
        }
    }
    Ok(matching.iter().map(|edge| edge.multiplicity).sum())
}

/// A bound on every b-matching. At most b(U) of its units touch the barrier U. Each other unit
/// takes two from b(K), for a component K of the rest.
pub(crate) fn tutte_berge_bound(graph: &Graph, barrier: &[VertexId]) -> Result<u64, Violation> {
    let n = graph.vertex_count();
    let mut removed = vec![false; n];
    for &vertex in barrier {
        ensure_vertex(graph, vertex)?;
        removed[vertex.index()] = true;
    }
    // Each vertex points to a smaller one of its component, and the smallest to itself.
    let mut smaller: Vec<u32> = (0..n as u32).collect();
    for ends in graph.edges.iter().filter(|ends| ends.iter().all(|end| !removed[end.index()])) {
        let [u, v] = ends.map(|end| smallest(&mut smaller, end.0));
        smaller[u.max(v) as usize] = u.min(v);
    }
    let (mut totals, mut has_edge, mut bound) = (graph.weights.clone(), vec![false; n], 0);
    for (vertex, target) in smaller.into_iter().map(|target| target as usize).enumerate().rev() {
        if removed[vertex] {
            bound += totals[vertex];
        } else if target != vertex {
            totals[target] += totals[vertex];
            has_edge[target] = true;
        } else if has_edge[vertex] {
            bound += totals[vertex] / 2;
        }
    }
    Ok(bound)
}

fn smallest(smaller: &mut [u32], mut vertex: u32) -> u32 {
    while smaller[vertex as usize] != vertex {
        smaller[vertex as usize] = smaller[smaller[vertex as usize] as usize];
        vertex = smaller[vertex as usize];
    }
    vertex
}

fn ensure_vertex(graph: &Graph, vertex: VertexId) -> Result<(), Violation> {
    if vertex.index() < graph.vertex_count() {
        return Ok(());
    }
    Err(Violation::Unknown { what: format!("vertex {}", vertex.index() + 1) })
}
