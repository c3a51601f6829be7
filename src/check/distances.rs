//! The least distance between the ends of a pair, in a graph with cycles.

use std::cmp::Reverse;
use std::collections::{BTreeMap, BinaryHeap, HashSet};

use super::components::components;
use crate::model::{Instance, VertexId};

/// `None` if no pair is connected. Vertices that are 0 apart count as one *place*.
pub(super) fn least(instance: &Instance, lengths: &[u64]) -> Option<u128> {
    let (component, place) =
        (components(instance, |_| false), components(instance, |edge| lengths[edge] > 0));
    let places = |ends: [VertexId; 2]| ends.map(|end| place[end.index()] as usize);
    let mut neighbours = vec![Vec::new(); instance.vertex_count()];
    for (edge, &length) in instance.edges.iter().zip(lengths) {
        let [u, v] = places(edge.ends);
        if u != v {
            neighbours[u].push((v, length));
            neighbours[v].push((u, length));
        }
    }
    let mut sinks = BTreeMap::<usize, HashSet<usize>>::new();
    for &[s, t] in
        instance.pairs.iter().filter(|[s, t]| component[s.index()] == component[t.index()])
    {
        let [source, sink] = places([s, t]);
        sinks.entry(source).or_default().insert(sink);
    }
    let (mut least, mut visitor) = (None, vec![None; neighbours.len()]);
    for (&source, sinks) in &sinks {
        // Dijkstra's search, as far as it could find something nearer.
        let mut heap = BinaryHeap::from([(Reverse(0), source)]);
        while let Some((Reverse(distance), here)) = heap.pop() {
            if least.is_some_and(|least| distance >= least) {
                break;
            }
            if visitor[here].replace(source) == Some(source) {
                continue;
            }
            if sinks.contains(&here) {
                least = Some(distance);
                break;
            }
            let onward =
                neighbours[here].iter().filter(|&&(next, _)| visitor[next] != Some(source));
            heap.extend(onward.map(|&(next, it)| (Reverse(distance + u128::from(it)), next)));
        }
    }
    least
}
