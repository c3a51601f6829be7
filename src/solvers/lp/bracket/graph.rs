//! Loads and distances in a graph with cycles.

use std::cmp::Reverse;
use std::collections::{BinaryHeap, HashMap};

use super::{amount_units, overload};
use crate::model::{Instance, Route, VertexId};
use crate::support::{Groups, UnionFind};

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
/// ends where it can no longer beat the best so far. Most edges have no length, and are contracted.
pub(super) fn shortest(instance: &Instance, lengths: &[u64]) -> Option<u128> {
    let count = instance.vertex_count();
    let (mut clusters, mut components) = (UnionFind::new(count), UnionFind::new(count));
    for (edge, &length) in instance.edges.iter().zip(lengths) {
        let [u, v] = edge.ends.map(VertexId::index);
        components.union(u, v);
        if length == 0 {
            clusters.union(u, v);
        }
    }
    let cluster = Vec::from_iter((0..count).map(|vertex| clusters.find(vertex)));
    let arcs = instance.edges.iter().zip(lengths).flat_map(|(edge, &length)| {
        let [u, v] = edge.ends.map(|end| cluster[end.index()]);
        [(u, (v, length)), (v, (u, length))]
    });
    let adjacency = Groups::new(count, arcs.filter(|(from, (to, _))| from != to));
    let mut pairs = Vec::from_iter(instance.pairs.iter().map(|pair| pair.map(VertexId::index)));
    pairs.retain(|&[source, sink]| components.find(source) == components.find(sink));
    let sinks = Groups::new(count, pairs.iter().map(|&[s, t]| (cluster[s], cluster[t])));

    let (mut settled_by, mut sink_of) = (vec![usize::MAX; count], vec![usize::MAX; count]);
    let mut best = u128::MAX;
    for source in (0..count).filter(|&source| !sinks[source].is_empty()) {
        sinks[source].iter().for_each(|&sink| sink_of[sink] = source);
        let mut frontier = BinaryHeap::from([Reverse((0, source))]);
        while let Some(Reverse((distance, vertex))) = frontier.pop() {
            if sink_of[vertex] == source {
                best = best.min(distance);
                break;
            }
            if std::mem::replace(&mut settled_by[vertex], source) != source {
                let onward =
                    adjacency[vertex].iter().map(|&(to, it)| (distance + u128::from(it), to));
                frontier.extend(onward.filter(|&(farther, _)| farther < best).map(Reverse));
            }
        }
    }
    (!pairs.is_empty()).then_some(best)
}
