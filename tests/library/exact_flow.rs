//! The algorithm `matching`: Theorem 4.1, Proposition 4.2 and the odd-set covers that prove them.

use proptest::collection::vec;
use proptest::prelude::*;
use serde_json::{Value, json};
use treecut::formats::{Source, read_solution, write_solution};
use treecut::{
    Algorithm, Graph, Instance, Options, Problem, SolveError, Status, VertexId, check, solve,
    vertex_cover,
};

use crate::brute_force::maximum_flow;
use crate::random::{cases, edge_list, forests, pair_list, rooted, trees};
use crate::star::stars;

fn flow_value(
    instance: &Instance,
    algorithm: Algorithm,
    root: VertexId,
) -> Result<u64, SolveError> {
    let mut options = Options::new(algorithm);
    (options.problem, options.root) = (Problem::Flow, root);
    let solution = solve(instance, &options)?;
    let flow = solution.flow().unwrap();
    assert_eq!(flow.status(), Status::Optimal);
    assert!(flow.is_certified() || algorithm == Algorithm::Ilp);
    Ok(flow.value())
}

fn exact(instance: &Instance) -> Result<u64, SolveError> {
    flow_value(instance, Algorithm::Matching, VertexId::new(0))
}

fn assert_equals_ilp(instance: &Instance, root: VertexId) {
    let [ours, ilp] = [Algorithm::Matching, Algorithm::Ilp]
        .map(|algorithm| flow_value(instance, algorithm, root).unwrap());
    assert_eq!(ours, ilp);
}

/// The bound that the checker takes from a solution file.
fn proven_bound(instance: &Instance, file: &Value) -> Result<Option<u64>, String> {
    let source = Source::from_bytes("solution.json", file.to_string()).unwrap();
    let solution = read_solution(instance, &source).map_err(|error| error.to_string())?;
    Ok(check(instance, &solution).map_err(|error| error.to_string())?.flow_upper_bound())
}

fn with_cover(edges: Value, sets: Value) -> Value {
    json!({"flow": {"routes": [], "odd_set_cover": {"edges": edges, "sets": sets}}})
}

proptest! {
    #![proptest_config(cases(3000))]

    #[test]
    fn matching_equals_ilp_on_unit_trees((tree, root) in rooted(trees(24, 30, Just(1)))) {
        assert_equals_ilp(&tree, root);
    }

    #[test]
    fn matching_equals_ilp_on_weighted_stars((star, root) in rooted(stars(10, 14, 0..30u64))) {
        assert_equals_ilp(&star, root);
    }

    #[test]
    fn matching_equals_ilp_on_forests_with_closed_edges(
        (forest, root) in rooted(forests(20, 20, (0..8u64).prop_map(|c| c.min(1))))
    ) {
        assert_equals_ilp(&forest, root);
    }

    #[test]
    fn matching_is_exact_or_refuses_on_any_forest((forest, root) in rooted(forests(9, 5, 0..3u64))) {
        match flow_value(&forest, Algorithm::Matching, root) {
            Ok(value) => prop_assert_eq!(value, maximum_flow(&forest)),
            Err(error) => prop_assert!(error.to_string().contains("NP-hard"), "{error}"),
        }
    }

    #[test]
    fn no_cover_that_the_checker_passes_proves_less_than_the_optimum(
        tree in trees(7, 4, 1..4u64),
        edges in vec(1..7u32, 0..3),
        sets in vec(vec(1..6u32, 2..4), 0..3),
    ) {
        if let Ok(bound) = proven_bound(&tree, &with_cover(json!(edges), json!(sets))) {
            prop_assert!(bound.unwrap() >= maximum_flow(&tree));
        }
    }
}

proptest! {
    #![proptest_config(cases(300))]

    /// The cover is tight, so each of its edges and sets is needed.
    #[test]
    fn a_written_cover_proves_the_value_and_no_part_can_go(tree in trees(60, 150, Just(1))) {
        let (solution, mut text) = (solve(&tree, &Options::new(Algorithm::Matching)).unwrap(), vec![]);
        write_solution(&tree, &solution, &mut text).unwrap();
        let file: Value = serde_json::from_slice(&text).unwrap();
        prop_assert_eq!(proven_bound(&tree, &file), Ok(Some(solution.flow().unwrap().value())));
        for part in ["edges", "sets"] {
            let mut damaged = file.clone();
            if damaged["flow"]["odd_set_cover"][part].as_array_mut().unwrap().pop().is_some() {
                prop_assert!(proven_bound(&tree, &damaged).unwrap_err().contains("misses pair"));
            }
        }
    }

    #[test]
    fn a_forest_is_decided_piece_by_piece(tree in trees(12, 12, Just(1)), star in stars(6, 8, 2..9u64)) {
        let n = tree.vertex_count();
        let spokes = edge_list(&star).into_iter().map(|(u, v, capacity)| (n + u, n + v, capacity));
        let edges = edge_list(&tree).into_iter().chain(spokes).chain([(0, n, 7)]);
        let pairs = pair_list(&star).into_iter().map(|(s, t)| (n + s, n + t)).chain(pair_list(&tree));
        let joined = Instance::new(n + star.vertex_count(), edges, pairs).unwrap();
        prop_assert_eq!(exact(&joined).unwrap(), exact(&tree).unwrap() + exact(&star).unwrap());
    }
}

#[test]
fn the_checker_refuses_malformed_covers() {
    let edges = [(0, 1, 1), (0, 2, 1), (0, 3, 1), (3, 4, 1)];
    let tree = Instance::new(5, edges, [(1, 2), (1, 4), (2, 4)]).unwrap();
    assert_eq!(proven_bound(&tree, &with_cover(json!([]), json!([[1, 2, 3]]))), Ok(Some(1)));
    for (edges, sets, message) in [
        (json!([]), json!([[1, 2]]), "misses pair 2"),
        (json!([4]), json!([]), "misses pair 1"),
        (json!([]), json!([[1, 2, 4]]), "do not meet in one vertex"),
        (json!([]), json!([[1, 2, 3], [1, 2]]), "again"),
        (json!([]), json!([[1, 1]]), "again"),
        (json!([]), json!([[1]]), "fewer than two"),
        (json!([5]), json!([]), "no edge 5"),
        (json!([]), json!([[0, 1]]), "no edge 0"),
    ] {
        let refusal = proven_bound(&tree, &with_cover(edges, sets)).unwrap_err();
        assert!(refusal.contains(message), "{refusal}");
    }
}

#[test]
fn long_pairs_on_a_million_vertex_path_are_not_carried_level_by_level() {
    let n = 1_000_000;
    let nested = (0..n / 4).flat_map(|i| [(i, n / 2 - 1 - i), (n / 2 + i, n - 1)]);
    assert_eq!(
        exact(&Instance::new(n, (1..n).map(|v| (v - 1, v, 1)), nested).unwrap()).unwrap(),
        2
    );
}

#[test]
fn huge_capacities_on_three_leaves_give_the_known_flow() {
    let edges = (1..4).map(|leaf| (0, leaf, 1_000_000_000_001));
    let star = Instance::new(4, edges, [(1, 2), (1, 3), (2, 3)]).unwrap();
    assert_eq!(exact(&star).unwrap(), 1_500_000_000_001);
}

#[test]
fn matching_gives_a_flow_alone_and_says_what_it_cannot_do() {
    let path = |capacity| Instance::new(4, (1..4).map(|v| (v - 1, v, capacity)), [(0, 3)]).unwrap();
    let mut options = Options::new(Algorithm::Matching);
    let solution = solve(&path(1), &options).unwrap();
    assert!(solution.multicut().is_none() && solution.flow().is_some());

    let unsupported = |error, words: &str| {
        assert!(matches!(&error, SolveError::Unsupported(text) if text.contains(words)), "{error}");
    };
    unsupported(solve(&path(2), &options).unwrap_err(), "the edge 1 – 2 has capacity 2");
    let graph = Graph::new(vec![1, 1], [(0, 1)]).unwrap();
    unsupported(vertex_cover::find(&graph, &options).unwrap_err(), "matching gives no cover");
    options.problem = Problem::Multicut;
    unsupported(solve(&path(1), &options).unwrap_err(), "no multicut");
}
