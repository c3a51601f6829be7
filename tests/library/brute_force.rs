//! The optima of tiny instances, by trying everything.

use treecut::Instance;

use crate::random::{edge_list, pair_list};

/// Every simple path between two vertices, as a set of edges.
fn paths(instance: &Instance, source: usize, sink: usize) -> Vec<u32> {
    let (mut stack, mut paths) = (vec![(source, 1u32 << source, 0u32)], Vec::new());
    while let Some((here, visited, used)) = stack.pop() {
        if here == sink {
            paths.push(used);
            continue;
        }
        for (index, (u, v, _)) in edge_list(instance).into_iter().enumerate() {
            let next = u + v - here.min(u + v);
            if (u == here || v == here) && visited >> next & 1 == 0 {
                stack.push((next, visited | 1 << next, used | 1 << index));
            }
        }
    }
    paths
}

fn all_paths(instance: &Instance) -> Vec<u32> {
    pair_list(instance).into_iter().flat_map(|(s, t)| paths(instance, s, t)).collect()
}

pub fn minimum_multicut(instance: &Instance) -> u64 {
    let (paths, edges) = (all_paths(instance), instance.edges());
    let weight = |cut: u32| {
        (0..edges.len()).filter(|e| cut >> e & 1 == 1).map(|e| edges[e].capacity()).sum()
    };
    let cuts = (0..1u32 << edges.len()).filter(|cut| paths.iter().all(|path| path & cut != 0));
    cuts.map(weight).min().unwrap()
}

pub fn maximum_flow(instance: &Instance) -> u64 {
    let capacities: Vec<u64> = instance.edges().iter().map(|edge| edge.capacity()).collect();
    let mut best = std::collections::HashMap::from([(capacities, 0)]);
    for path in all_paths(instance) {
        for (mut left, mut value) in best.clone() {
            let on_path = (0..left.len()).filter(|edge| path >> edge & 1 == 1);
            while on_path.clone().all(|edge| left[edge] > 0) {
                on_path.clone().for_each(|edge| left[edge] -= 1);
                value += 1;
                let known = best.entry(left.clone()).or_default();
                *known = value.max(*known);
            }
        }
    }
    best.into_values().max().unwrap()
}

pub fn optima(instance: &Instance) -> (u64, u64) {
    (minimum_multicut(instance), maximum_flow(instance))
}
