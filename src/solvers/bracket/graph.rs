//! Loads and distances in a graph with cycles.

use std::cmp::Reverse;
use std::collections::{BinaryHeap, HashMap};

use super::{amount_units, overload};
use crate::model::{Instance, Route, VertexId};

/// What the routes put on the edges beyond their capacities, in all. A path names only vertices,
/// so parallel edges count as one.
pub(super) fn overloads(instance: &Instance, routes: &[Route<f64>]) -> u128 {
    let sorted = |u: VertexId, v: VertexId| (u.min(v), u.max(v));
    let mut capacities = HashMap::<_, u64>::new();
    for edge in &instance.edges {
        *capacities.entry(sorted(edge.ends[0], edge.ends[1])).or_default() += edge.capacity;
    }
    let mut loads = HashMap::<_, u128>::new();
    for route in routes {
        for hop in route.path().unwrap_or_default().windows(2) {
            *loads.entry(sorted(hop[0], hop[1])).or_default() += amount_units(route.amount);
        }
    }
    loads.iter().map(|(ends, &load)| overload(load, capacities[ends])).sum()
}

/// The least distance between the ends of a pair, by Dijkstra's search from each source. A search
/// ends where it can no longer beat the best so far.
pub(super) fn shortest(instance: &Instance, lengths: &[u64]) -> Option<u128> {
    let adjacency = instance.adjacency();
    let mut settled_by = vec![usize::MAX; instance.vertex_count()];
    let mut best: Option<u128> = None;
    for (pair, &[source, sink]) in instance.pairs.iter().enumerate() {
        let mut frontier = BinaryHeap::from([Reverse((0, source))]);
        while let Some(Reverse((distance, vertex))) = frontier.pop() {
            if best.is_some_and(|best| distance >= best) {
                break;
            }
            if vertex == sink {
                best = Some(distance);
            } else if settled_by[vertex.index()] != pair {
                settled_by[vertex.index()] = pair;
                for &(next, edge) in &adjacency[vertex.index()] {
                    frontier.push(Reverse((distance + u128::from(lengths[edge.index()]), next)));
                }
            }
        }
    }
    best
}
