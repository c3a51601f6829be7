//! Checks that a cut separates every pair, in any graph.

use super::components::components;
use super::{Prepared, Violation};
use crate::model::{EdgeId, Instance, Multicut, VertexId};
use crate::support::{BATCH, parallel, prefetch_each};

/// Returns the cut's weight.
pub(super) fn check(prepared: &Prepared, multicut: &Multicut) -> Result<u64, Violation> {
    let instance = prepared.instance;
    let is_cut = mark_once(instance, multicut.edges.iter().copied())?;
    let component = match &prepared.forest {
        Some(forest) => forest.components(is_cut),
        None => components(instance, is_cut),
    };
    let connected = |[s, t]: &[VertexId; 2]| component[s.index()] == component[t.index()];
    let has_connected = |pairs: &[[VertexId; 2]]| {
        prefetch_each(&component, pairs.as_flattened().iter().map(|end| end.index()));
        pairs.iter().any(connected)
    };
    if parallel::map_batches(instance.pairs.chunks(BATCH), has_connected).contains(&true)
        && let Some(index) = instance.pairs.iter().position(connected)
    {
        let pair = instance.describe(instance.pairs[index]);
        return Err(Violation::PairConnected { number: index + 1, pair });
    }
    let weight = multicut.edges.iter().map(|edge| instance.edges[edge.index()].capacity).sum();
    Violation::unless_equal("cut's weight", multicut.weight, weight).map(|()| weight)
}

/// Says which edges are listed. They must exist and be listed once.
pub(super) fn mark_once<I: Iterator<Item = EdgeId>>(
    instance: &Instance,
    edges: I,
) -> Result<impl Fn(usize) -> bool + use<I>, Violation> {
    let mut marked = vec![0u64; instance.edges.len().div_ceil(64)];
    for edge in edges.map(EdgeId::index) {
        if edge >= instance.edges.len() {
            return Err(Violation::Unknown { what: format!("edge {}", edge + 1) });
        }
        if marked[edge / 64] >> (edge % 64) & 1 == 1 {
            return Err(Violation::RepeatedEdge {
                edge: instance.describe(instance.edges[edge].ends),
            });
        }
        marked[edge / 64] |= 1 << (edge % 64);
    }
    Ok(move |edge: usize| marked[edge / 64] >> (edge % 64) & 1 == 1)
}
