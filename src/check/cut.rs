//! Checks that a cut separates every pair, in any graph.

use super::Violation;
use crate::{EdgeId, Instance, Multicut};

pub(crate) fn check(instance: &Instance, multicut: &Multicut) -> Result<(), Violation> {
    let is_cut = mark_once(instance, multicut.edges.iter().copied())?;
    let component = components(instance, &is_cut);
    let connected = |[s, t]: &[crate::VertexId; 2]| component[s.index()] == component[t.index()];
    if let Some(index) = instance.pairs.iter().position(connected) {
        let pair = instance.describe(instance.pairs[index]);
        return Err(Violation::PairConnected { number: index + 1, pair });
    }
    let weight = multicut.edges.iter().map(|edge| instance.edges[edge.index()].capacity).sum();
    Violation::unless_equal("cut's weight", multicut.weight, weight)
}

/// Marks the listed edges, which must exist and be listed once.
pub(super) fn mark_once(
    instance: &Instance,
    edges: impl Iterator<Item = EdgeId>,
) -> Result<Vec<bool>, Violation> {
    let mut marked = vec![false; instance.edges.len()];
    for edge in edges {
        let unknown = || Violation::Unknown { what: format!("edge {}", edge.index() + 1) };
        if std::mem::replace(marked.get_mut(edge.index()).ok_or_else(unknown)?, true) {
            let edge = instance.describe(instance.edges[edge.index()].ends);
            return Err(Violation::RepeatedEdge { edge });
        }
    }
    Ok(marked)
}

/// Labels each vertex with the least vertex that uncut edges join it to (Rem's algorithm).
fn components(instance: &Instance, is_cut: &[bool]) -> Vec<u32> {
    let mut label: Vec<u32> = (0..instance.vertex_count() as u32).collect();
    for (edge, _) in instance.edges.iter().zip(is_cut).filter(|(_, is_cut)| !**is_cut) {
        let [mut u, mut v] = edge.ends.map(|vertex| vertex.index());
        while label[u] != label[v] {
            if label[u] < label[v] {
                std::mem::swap(&mut u, &mut v);
            }
            let lower = label[v];
            u = std::mem::replace(&mut label[u], lower) as usize;
        }
    }
    for vertex in 0..label.len() {
        label[vertex] = label[label[vertex] as usize];
    }
    label
}
