//! Maximum matching and b-matching, their Gallai–Edmonds sets, and their checker.

use std::collections::HashMap;

use proptest::collection::vec;
use proptest::prelude::*;
use treecut::matching::{self, MatchedEdge, Matching};
use treecut::{Algorithm, Graph, Status, VertexId};

use crate::random::{cases, run};

const HUGE: u64 = 1_000_000_000_000;

/// Any graph, with repeated edges and self-loops.
pub fn weighted_graphs(
    vertices: usize,
    edges: usize,
    weight: impl Strategy<Value = u64>,
) -> impl Strategy<Value = Graph> {
    (vec(weight, 1..=vertices), vec((0..vertices, 0..vertices), 0..=edges)).prop_map(
        |(weights, edges)| {
            let n = weights.len();
            Graph::new(weights, edges.into_iter().map(|(u, v)| (u % n, v % n))).unwrap()
        },
    )
}

fn edge_list(graph: &Graph) -> impl Iterator<Item = (usize, usize)> {
    graph.edges().iter().map(|[u, v]| (u.index(), v.index()))
}

/// The largest b-matching, by trying every use of the first vertex that has room.
fn brute_force(graph: &Graph, b: Vec<u64>, known: &mut HashMap<Vec<u64>, u64>) -> u64 {
    let Some(first) = b.iter().position(|&room| room > 0) else { return 0 };
    if let Some(&size) = known.get(&b) {
        return size;
    }
    let mut best = brute_force(graph, lowered(&b, &[first]), known);
    for (u, v) in edge_list(graph).filter(|&(u, v)| u == first && b[v] > 0) {
        best = best.max(1 + brute_force(graph, lowered(&b, &[u, v]), known));
    }
    known.insert(b, best);
    best
}

fn lowered(b: &[u64], vertices: &[usize]) -> Vec<u64> {
    b.iter().enumerate().map(|(vertex, b)| b - u64::from(vertices.contains(&vertex))).collect()
}

/// Compares the size with `optimum`, and D with the vertices that can do with one unit less.
fn assert_agrees(graph: &Graph, mut optimum: impl FnMut(Vec<u64>) -> u64) {
    let (found, b) = (matching::find(graph).unwrap(), graph.weights());
    assert_eq!((found.size(), found.status()), (optimum(b.to_vec()), Status::Optimal));
    let exposable = (0..b.len()).filter(|&v| b[v] > 0 && optimum(lowered(b, &[v])) == found.size());
    assert_eq!(found.exposable().unwrap(), Vec::from_iter(exposable.map(VertexId::new)));
}

fn assert_agrees_with_brute_force(graph: &Graph) {
    let mut known = HashMap::new();
    assert_agrees(graph, |b| brute_force(graph, b, &mut known));
}

fn size(weights: Vec<u64>, edges: impl IntoIterator<Item = (usize, usize)>) -> u64 {
    matching::find(&Graph::new(weights, edges).unwrap()).unwrap().size()
}

proptest! {
    #![proptest_config(cases(2000))]

    #[test]
    fn matching_and_its_exposable_set_equal_brute_force(graph in weighted_graphs(14, 26, Just(1))) {
        assert_agrees_with_brute_force(&graph);
    }

    #[test]
    fn b_matching_and_its_exposable_set_equal_brute_force(graph in weighted_graphs(8, 13, 0..5u64)) {
        assert_agrees_with_brute_force(&graph);
    }

    #[test]
    fn b_matching_equals_ilp(graph in weighted_graphs(9, 16, 0..40u64)) {
        let exact = run(&matching::encode(&graph), Algorithm::Ilp);
        prop_assert_eq!(matching::find(&graph).unwrap().size(), exact.flow().unwrap().value());
    }
}

proptest! {
    #![proptest_config(cases(300))]

    /// `find` fails unless the checker's bound is met, so each size here is a proven optimum.
    #[test]
    fn huge_b_values_give_a_proven_optimum_and_the_exposable_set(
        graph in weighted_graphs(20, 40, (0..3u64, 0..4u64).prop_map(|(a, b)| a * HUGE + b))
    ) {
        assert_agrees(&graph, |b| size(b, edge_list(&graph)));
    }

    #[test]
    fn larger_graphs_give_a_proven_optimum(
        plain in weighted_graphs(400, 700, Just(1)),
        weighted in weighted_graphs(200, 400, 1..4u64),
    ) {
        for graph in [plain, weighted] {
            prop_assert_eq!(matching::find(&graph).unwrap().status(), Status::Optimal);
        }
    }

    /// A vertex of weight 0 sends the same graph down the path for b-values, which never samples.
    #[test]
    fn sampling_a_dense_graph_changes_neither_size_nor_exposable_set(
        clique in 50..60usize,
        fringe in weighted_graphs(64, 12, Just(1)),
    ) {
        let n = clique.max(fringe.vertex_count());
        let edges = || (0..clique).flat_map(|u| (0..u).map(move |v| (u, v))).chain(edge_list(&fringe));
        let [sampled, whole] = [vec![1; n], [vec![1; n], vec![0]].concat()]
            .map(|weights| matching::find(&Graph::new(weights, edges()).unwrap()).unwrap());
        prop_assert_eq!((sampled.size(), sampled.exposable()), (whole.size(), whole.exposable()));
    }
}

#[test]
fn a_million_vertex_path_and_odd_cycle_need_no_deep_stack() {
    let n = 1_000_001;
    assert_eq!(size(vec![1; n], (1..n).map(|v| (v - 1, v))), 500_000);
    let cycle = matching::find(&Graph::new(vec![1; n], (0..n).map(|v| (v, (v + 1) % n))).unwrap());
    assert_eq!(cycle.unwrap().exposable().unwrap().len(), n);
}

#[test]
fn odd_cycles_pair_up_through_a_heavy_edge() {
    let triangles = 2000;
    let mut weights = vec![1; 2 + 3 * triangles];
    weights[..2].fill(HUGE);
    let edges = (0..triangles).flat_map(|index| {
        let v = 2 + 3 * index;
        [(v, v + 1), (v + 1, v + 2), (v, v + 2), (v + 2, index % 2)]
    });
    assert_eq!(size(weights, edges.chain([(0, 1)])), HUGE + 3 * triangles as u64 / 2);
}

#[test]
fn weights_may_add_up_to_the_limit() {
    let third = treecut::MAX_TOTAL_CAPACITY / 3;
    assert_eq!(size(vec![third; 3], [(0, 1), (1, 2), (0, 2)]), 3 * third / 2);
    assert_eq!(size(Vec::new(), []), 0);
}

#[test]
fn the_checker_refuses_corrupted_matchings_and_barriers() {
    let claw = Graph::new(vec![2; 4], [(0, 1), (0, 2), (0, 3), (1, 1)]).unwrap();
    let checked = |edges: &[(usize, usize, u64)], barrier: &[usize]| {
        let edges =
            edges.iter().map(|&(u, v, times)| MatchedEdge::new([u, v].map(VertexId::new), times));
        Matching::new(&claw, edges, barrier.iter().copied().map(VertexId::new))
    };
    for (edges, barrier, message) in [
        (&[(0, 1, 2), (0, 2, 1)][..], &[0][..], "the vertex 1 is matched 3 times"),
        (&[(0, 1, u64::MAX), (0, 2, 2)], &[0], "more than its b-value of 2"),
        (&[(0, 1, 1), (1, 0, 1)], &[0], "1 – 2 is listed twice"),
        (&[(1, 2, 1)], &[0], "no edge 2 – 3"),
        (&[(1, 1, 1)], &[0], "no edge 2 – 2"),
        (&[(0, 4, 1)], &[0], "no vertex 5"),
        (&[(0, 1, 2)], &[9], "no vertex 10"),
    ] {
        let refusal = checked(edges, barrier).unwrap_err().to_string();
        assert!(refusal.contains(message), "{refusal}");
    }
    let status = |times, barrier| checked(&[(0, 1, times)], barrier).unwrap().status();
    assert_eq!(status(2, &[0]), Status::Optimal);
    assert_eq!([status(1, &[0]), status(2, &[]), status(2, &[0, 1])], [Status::Feasible; 3]);
}

proptest! {
    #![proptest_config(cases(1000))]

    #[test]
    fn no_barrier_proves_less_than_the_optimum(graph in weighted_graphs(8, 12, 0..4u64), set: u8) {
        let barrier = (0..graph.vertex_count()).filter(|v| set >> v & 1 == 1).map(VertexId::new);
        let optimum = brute_force(&graph, graph.weights().to_vec(), &mut HashMap::new());
        prop_assert!(Matching::new(&graph, [], barrier).unwrap().upper_bound() >= optimum);
    }
}
