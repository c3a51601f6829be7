//! Section 5, and the two heuristics that build on it.

use proptest::prelude::*;
use treecut::{
    Algorithm, Instance, Multicut, Options, Solution, SolveError, Status, TreeInstance, VertexId,
    check, primal_dual, solve,
};

use crate::figure_3::{Rooted, multicut_integral_flow};
use crate::random::{cases, forests, graphs, pair_list, rooted, run, trees, weight_and_value};

fn capacities() -> impl Strategy<Value = u64> {
    prop_oneof![0..4u64, 1..40u64, Just(1 << 50)]
}

fn parts(instance: &Instance, root: VertexId) -> (Vec<usize>, Vec<u64>) {
    let solution = primal_dual(&TreeInstance::rooted_at(instance, root).unwrap());
    let mut flow = vec![0; instance.pairs().len()];
    for route in solution.flow().unwrap().routes() {
        flow[route.pair().index()] = route.amount();
    }
    (solution.multicut().unwrap().edges().iter().map(|edge| edge.index()).collect(), flow)
}

fn is_minimal(instance: &Instance, solution: &Solution) -> bool {
    let cut = solution.multicut().unwrap().edges();
    cut.iter().all(|dropped| {
        let rest = Multicut::new(instance, cut.iter().copied().filter(|edge| edge != dropped));
        check(instance, &Solution::new("rest").with_multicut(rest)).is_err()
    })
}

proptest! {
    #![proptest_config(cases(3000))]

    #[test]
    fn fast_code_equals_figure_3((instance, root) in rooted(forests(90, 90, capacities()))) {
        prop_assert_eq!(parts(&instance, root), multicut_integral_flow(&instance, root));
    }

    #[test]
    fn cut_and_flow_meet_the_relaxed_slackness_conditions(
        (instance, root) in rooted(forests(40, 50, capacities()))
    ) {
        let ((cut, flow), tree) = (parts(&instance, root), Rooted::new(&instance, root));
        let mut load = vec![0; instance.edges().len()];
        for (&pair, &amount) in instance.pairs().iter().zip(&flow) {
            let Some(path) = tree.edges_of(pair) else { continue };
            let met = path.iter().filter(|edge| cut.contains(edge)).count();
            prop_assert!(met >= 1, "the cut separates every pair");
            prop_assert!(amount == 0 || met <= 2, "a flow path meets the cut at most twice");
            path.iter().for_each(|&edge| load[edge] += amount);
        }
        let capacity = |edge: usize| instance.edges()[edge].capacity();
        prop_assert!((0..load.len()).all(|edge| load[edge] <= capacity(edge)), "the flow fits");
        prop_assert!(cut.iter().all(|&edge| load[edge] == capacity(edge)), "cut edges are full");
        let weight: u64 = cut.iter().map(|&edge| capacity(edge)).sum();
        prop_assert!(weight <= 2 * flow.iter().sum::<u64>(), "M is at most 2F");
    }

    #[test]
    fn minimal_keeps_a_part_of_the_cut_that_needs_every_edge(instance in forests(25, 25, 0..9u64)) {
        let (paper, minimal) = (run(&instance, Algorithm::PrimalDual), run(&instance, Algorithm::Minimal));
        let edges = paper.multicut().unwrap().edges();
        prop_assert!(minimal.multicut().unwrap().edges().iter().all(|edge| edges.contains(edge)));
        prop_assert!(is_minimal(&instance, &minimal));
    }

    #[test]
    fn saturate_gives_a_minimal_cut_on_any_graph(instance in graphs(8, 14, 5)) {
        prop_assert!(is_minimal(&instance, &run(&instance, Algorithm::Saturate)));
    }

    #[test]
    fn ancestor_pairs_are_solved_exactly(instance in trees(40, 40, 0..20u64)) {
        let to_root = pair_list(&instance).into_iter().map(|(s, t)| (0, s.max(t)));
        let solution = run(&instance.with_pairs(to_root).unwrap(), Algorithm::PrimalDual);
        prop_assert_eq!(solution.multicut().unwrap().status(), Status::Optimal);
    }
}

#[test]
fn a_path_of_a_million_vertices_needs_no_deep_stack() {
    let n = 1_000_000;
    let edges = (1..n).map(|v| (v - 1, v, 1 + (v as u64 * 7919) % 1000));
    let path = Instance::new(n, edges, (0..n / 2).map(|v| (v, n - 1 - v))).unwrap();
    let innermost = path.edges()[n / 2 - 1].capacity();
    assert_eq!(weight_and_value(&run(&path, Algorithm::Minimal)), (innermost, innermost));
}

#[test]
fn nothing_to_separate_is_optimal() {
    let lone = Instance::new(1, [], []).unwrap();
    let apart = Instance::new(4, [(0, 1, 3), (2, 3, 3)], [(0, 3)]).unwrap();
    for instance in [lone, apart] {
        for algorithm in
            [Algorithm::PrimalDual, Algorithm::Minimal, Algorithm::Ilp, Algorithm::Saturate]
        {
            let solution = run(&instance, algorithm);
            assert_eq!(weight_and_value(&solution), (0, 0));
            assert_eq!(solution.multicut().unwrap().status(), Status::Optimal);
            assert_eq!(solution.flow().unwrap().status(), Status::Optimal);
        }
    }
}

#[test]
fn tree_algorithms_name_a_cycle() {
    let edges = [(0, 1, 1), (1, 2, 1), (3, 0, 1), (0, 2, 1)];
    let instance = Instance::new(4, edges, [(0, 2)]).unwrap();
    let instance = instance.with_names(["Oslo", "Hamar", "Bergen", "Bodø"]).unwrap();
    let Err(SolveError::NotATree { cycle, .. }) = solve(&instance, &Options::default()) else {
        panic!("a cycle must be refused");
    };
    assert_eq!(cycle.to_string(), "the edge Oslo – Bergen closes a cycle (Oslo – Hamar – Bergen)");
}

/// Large enough for the walk in stretches, the two-level sort and the second thread.
#[test]
fn large_shuffled_forests_equal_figure_3_on_any_number_of_threads() {
    let (n, mut state) = (40_000, 1997u64);
    let mut below = |bound: usize| {
        state =
            state.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1_442_695_040_888_963_407);
        (state >> 33) as usize % bound
    };
    for (reach, dropped) in [(n, 0), (300, 0), (n, 3)] {
        let number = |vertex: usize| vertex * 7919 % n;
        let mut edges: Vec<_> = (1..n)
            .map(|v| (number(v - 1 - below(v.min(reach))), number(v), below(60) as u64))
            .collect();
        edges.sort_by_key(|edge| edge.1);
        let pairs: Vec<_> = (0..n).map(|_| (below(n), below(n))).filter(|(s, t)| s != t).collect();
        let (instance, root) = (
            Instance::new(n, edges.into_iter().skip(dropped), pairs).unwrap(),
            VertexId::new(below(n)),
        );
        let expected = multicut_integral_flow(&instance, root);
        for threads in [1, 2, 5] {
            let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
            assert!(pool.install(|| parts(&instance, root)) == expected, "{reach}, {threads}");
        }
    }
}

#[test]
fn a_cycle_is_found_where_the_edge_count_is_that_of_a_tree() {
    for n in [6, 30_000] {
        let ring = (0..n - 1).map(|v| (v, (v + 1) % (n - 1), 1));
        // Three parallel edges and two lone vertices can be walked around in one go.
        let theta = (2..n - 2).map(|v| (v - 1, v, 1)).chain([(0, 1, 1); 3]);
        for edges in [Vec::from_iter(ring), Vec::from_iter(theta)] {
            assert_eq!(edges.len(), n - 1);
            assert!(TreeInstance::new(&Instance::new(n, edges, []).unwrap()).is_err());
        }
    }
}
