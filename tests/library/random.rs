//! Seeded random instances that shrink when a property fails.

use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::Index;
use proptest::test_runner::{Config, RngSeed};
use treecut::{Algorithm, Backend, Instance, Options, Solution, VertexId, solve};

pub fn cases(cases: u32) -> Config {
    Config { cases, rng_seed: RngSeed::Fixed(1997), failure_persistence: None, ..Config::default() }
}

/// The back ends in this build.
pub fn backends() -> impl Iterator<Item = Backend> {
    Backend::ALL.iter().copied().filter(|backend| backend.ensure_available().is_ok())
}

pub fn run(instance: &Instance, algorithm: Algorithm) -> Solution {
    solve(instance, &Options::new(algorithm)).unwrap()
}

pub fn weight_and_value(solution: &Solution) -> (u64, u64) {
    (solution.multicut().unwrap().weight(), solution.flow().unwrap().value())
}

pub fn two_of(n: usize, (a, b): (Index, Index)) -> (usize, usize) {
    let (a, b) = (a.index(n), b.index(n - 1));
    (a, b + usize::from(b >= a))
}

/// A tree that may be bushy, deep or a star, with its vertices and edges in any order.
pub fn trees(
    vertices: usize,
    pairs: usize,
    capacity: impl Strategy<Value = u64>,
) -> impl Strategy<Value = Instance> {
    let links = vec((any::<Index>(), capacity, any::<(u16, u16)>()), 1..vertices);
    (0..4, links, vec(any::<(Index, Index)>(), 0..=pairs)).prop_map(|(shape, links, pairs)| {
        let n = links.len() + 1;
        let mut number: Vec<usize> = (0..n).collect();
        number.sort_by_key(|&vertex| links[vertex % (n - 1)].2.0);
        let mut edges: Vec<_> = (1..n)
            .zip(&links)
            .map(|(vertex, (parent, capacity, (_, place)))| {
                let parent = match shape {
                    0 => parent.index(vertex),
                    1 => vertex - 1 - parent.index(vertex.min(2)),
                    2 => parent.index(vertex.min(2)),
                    _ => (vertex - 1) / 2,
                };
                (place, (number[parent], number[vertex], *capacity))
            })
            .collect();
        edges.sort();
        let pairs = pairs.into_iter().map(|ends| two_of(n, ends));
        Instance::new(n, edges.into_iter().map(|edge| edge.1), pairs).unwrap()
    })
}

/// As [`trees`], with up to two edges taken out.
pub fn forests(
    vertices: usize,
    pairs: usize,
    capacity: impl Strategy<Value = u64>,
) -> impl Strategy<Value = Instance> {
    (trees(vertices, pairs, capacity), 0..8usize).prop_map(|(tree, dropped)| {
        let edges = edge_list(&tree).into_iter().skip(dropped.saturating_sub(5));
        Instance::new(tree.vertex_count(), edges, pair_list(&tree)).unwrap()
    })
}

pub fn rooted(
    instances: impl Strategy<Value = Instance>,
) -> impl Strategy<Value = (Instance, VertexId)> {
    (instances, any::<Index>()).prop_map(|(instance, root)| {
        let root = VertexId::new(root.index(instance.vertex_count()));
        (instance, root)
    })
}

/// Any graph, with parallel edges and self-loops.
pub fn graphs(vertices: usize, edges: usize, pairs: usize) -> impl Strategy<Value = Instance> {
    let edges = vec((0..vertices, 0..vertices, 0..3u64), 0..=edges);
    (edges, vec(any::<(Index, Index)>(), 0..=pairs)).prop_map(move |(edges, pairs)| {
        let pairs = pairs.into_iter().map(|ends| two_of(vertices, ends));
        Instance::new(vertices, edges, pairs).unwrap()
    })
}

pub fn edge_list(instance: &Instance) -> Vec<(usize, usize, u64)> {
    let edges = instance.edges().iter();
    edges.map(|edge| (edge.ends()[0].index(), edge.ends()[1].index(), edge.capacity())).collect()
}

pub fn pair_list(instance: &Instance) -> Vec<(usize, usize)> {
    instance.pairs().iter().map(|[s, t]| (s.index(), t.index())).collect()
}
