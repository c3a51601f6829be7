//! Checks that a cut separates every pair, in any graph.

use super::components::components;
use super::{Prepared, Violation, terms};
use crate::model::{EdgeId, Instance, Multicut, Problem, VertexId};
use crate::support::{BATCH, parallel, prefetch_each};

/// Returns the cut's cost.
pub(super) fn check(prepared: &Prepared, multicut: &Multicut) -> Result<u64, Violation> {
    let instance = prepared.instance;
    let is_cut = mark_once(instance, multicut.edges.iter().copied())?;
    terms::ensure_cuttable(instance, &is_cut)?;
    let component = match &prepared.forest {
        Some(forest) => forest.components(is_cut),
        None => components(instance, is_cut),
    };
    let connected = |[s, t]: &[VertexId; 2]| component[s.index()] == component[t.index()];
    let has_connected = |pairs: &[[VertexId; 2]]| {
        prefetch_each(&component, pairs.as_flattened().iter().map(|end| end.index()));
        pairs.iter().any(connected)
    };
    let has_any =
        parallel::map_batches(instance.pairs.chunks(BATCH), has_connected).contains(&true);
    let left = if has_any { terms::pairs_with_one_label(instance, &component) } else { Vec::new() };
    let paid = terms::penalties_paid(instance, multicut, &left)?;
    let weight = multicut.edges.iter().map(|edge| instance.edges[edge.index()].capacity).sum();
    let amount = |units| instance.amount(Problem::Multicut, units);
    Violation::unless_equal("cut's weight", amount(multicut.weight), amount(weight))?;
    Violation::unless_equal("cut's cost", amount(multicut.cost()), amount(weight + paid))?;
    Ok(weight + paid)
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
