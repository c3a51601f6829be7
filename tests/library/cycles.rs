//! Graphs with cycles: `exact`, `anytime` and `region-growing` beside brute force and `ilp`.

use std::time::Duration;

use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;
use treecut::{Algorithm, Instance, Options, Problem, Solution, SolveError, Status, check, solve};

use crate::brute_force::{maximum_flow, minimum_multicut};
use crate::random::{edge_list, pair_list, run, weight_and_value};

/// Most of a random tree and some more edges. Among them are loops, parallel edges and capacity 0.
fn network(seed: u64, vertices: usize, extra_edges: usize, unit: u64) -> Instance {
    let mut random = ChaCha8Rng::seed_from_u64(seed);
    let mut below = |limit: usize| random.random_range(0..limit);
    let mut ends = Vec::from_iter((1..vertices).map(|vertex| (below(vertex), vertex)));
    ends.retain(|_| below(20) > 0);
    ends.extend((0..extra_edges).map(|_| (below(vertices), below(vertices))));
    let mut capacity = || match below(20) {
        0 => 0,
        _ => (1 + below(3) as u64) * unit - below(3) as u64 % unit,
    };
    let edges = Vec::from_iter(ends.into_iter().map(|(u, v)| (u, v, capacity())));
    let count = 1 + below(vertices);
    let pairs = (0..count).map(|_| (below(vertices), below(vertices))).filter(|(s, t)| s != t);
    Instance::new(vertices, edges, pairs).unwrap()
}

/// A square grid, which the reductions leave almost whole.
fn grid(seed: u64, side: usize, pairs: usize) -> Instance {
    let mut random = ChaCha8Rng::seed_from_u64(seed);
    let across = (0..side * side).filter(|u| u % side > 0).map(|u| (u - 1, u));
    let down = (side..side * side).map(|u| (u - side, u));
    let edges = Vec::from_iter(across.chain(down).map(|(u, v)| (u, v, random.random_range(1..9))));
    let mut vertex = || random.random_range(0..side * side);
    let pairs = (0..pairs).map(|_| (vertex(), vertex())).filter(|(s, t)| s != t);
    Instance::new(side * side, edges, pairs).unwrap()
}

fn for_the_cut(algorithm: Algorithm) -> Options {
    let mut options = Options::new(algorithm);
    options.problem = Problem::Multicut;
    options
}

fn proven_weight(instance: &Instance, algorithm: Algorithm) -> u64 {
    let solution = solve(instance, &for_the_cut(algorithm)).unwrap();
    let cut = solution.multicut().unwrap();
    assert_eq!(cut.status(), Status::Optimal, "{algorithm}: {instance:?}");
    cut.weight()
}

#[track_caller]
fn assert_brackets(solution: &Solution, (least_cut, most_flow): (u64, u64)) {
    let (cut, flow) = solution.multicut().zip(solution.flow()).unwrap();
    assert!((cut.lower_bound()..=cut.weight()).contains(&least_cut));
    assert!((flow.value()..=flow.upper_bound().unwrap()).contains(&most_flow));
}

fn agree(seeds: std::ops::Range<u64>) {
    for seed in seeds {
        let tiny = network(seed, 7, 1 + seed as usize % 4, 1);
        let optima = (minimum_multicut(&tiny), maximum_flow(&tiny));
        for algorithm in [Algorithm::Exact, Algorithm::Anytime] {
            let solution = run(&tiny, algorithm);
            assert_eq!(solution.multicut().unwrap().status(), Status::Optimal, "{seed}");
            assert_brackets(&solution, optima);
        }
        assert_brackets(&run(&tiny, Algorithm::RegionGrowing), optima);

        let huge = network(seed, 7, 6, 1 << 57);
        assert_eq!(proven_weight(&huge, Algorithm::Exact), minimum_multicut(&huge), "{seed}");
        let baseline = solve(&huge, &for_the_cut(Algorithm::RegionGrowing)).unwrap();
        assert!(baseline.multicut().unwrap().lower_bound() <= minimum_multicut(&huge), "{seed}");
    }
}

#[test]
fn all_three_agree_with_brute_force() {
    agree(0..400);
}

#[test]
#[ignore = "takes minutes; run by `make test-exact`"]
fn exact_agrees_with_brute_force_on_ten_thousand_networks() {
    use rayon::prelude::*;
    (0..100).into_par_iter().for_each(|batch| agree(100 * batch..100 * (batch + 1)));
}

#[test]
fn exact_finds_the_optimum_of_ilp() {
    let networks = (0..40).map(|seed| network(seed, 16, 2 + seed as usize % 10, 1));
    let mut beyond_the_lp = 0;
    for instance in networks.chain((0..10).map(|seed| grid(seed, 4, 9))) {
        let weight = proven_weight(&instance, Algorithm::Exact);
        assert_eq!(weight, proven_weight(&instance, Algorithm::Ilp), "{instance:?}");
        let lp = run(&instance, Algorithm::Lp).fractional().unwrap().value();
        beyond_the_lp += usize::from(weight as f64 >= lp + 1.0);
    }
    assert!(beyond_the_lp > 0, "no instance needed branching");
}

#[test]
fn a_run_that_is_stopped_has_a_certified_bound_on_any_number_of_threads() {
    let instance = grid(1, 14, 30);
    let optimum = proven_weight(&instance, Algorithm::Exact);
    for units in [0, 1, 4] {
        let mut options = for_the_cut(Algorithm::Anytime);
        options.work_limit = Some(units);
        let on = |threads| {
            let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
            pool.install(|| solve(&instance, &options)).unwrap()
        };
        let solution = on(1);
        let cut = solution.multicut().unwrap();
        assert!(cut.lower_bound() <= optimum && optimum <= cut.weight());
        assert_eq!(check(&instance, &solution).unwrap().cut_lower_bound(), cut.lower_bound());
        assert_eq!(Some(cut), on(3).multicut());
    }
}

#[test]
fn region_growing_solves_the_lp_and_keeps_its_guarantee() {
    for seed in 0..6 {
        let instance = grid(seed, 5, 2 + 2 * seed as usize);
        let lp = run(&instance, Algorithm::Lp).fractional().unwrap().value();
        let solution = run(&instance, Algorithm::RegionGrowing);
        let fractional = solution.fractional().unwrap();
        assert!((0.97 * lp..=lp + 1e-6).contains(&fractional.value()), "{seed}");
        let guarantee = 4.0 * (instance.pairs().len() as f64).ln_1p();
        assert!(weight_and_value(&solution).0 as f64 <= guarantee * lp);
    }
}

#[test]
fn trees_and_cycles_that_no_pair_needs_change_nothing() {
    let (core, side) = (grid(2, 6, 8), 40);
    let shift = core.vertex_count() - 1;
    let idle =
        edge_list(&grid(3, side, 0)).into_iter().map(|(u, v, it)| (u + shift, v + shift, it));
    let edges = edge_list(&core).into_iter().chain(idle);
    let padded = Instance::new(shift + side * side, edges, pair_list(&core)).unwrap();
    let mut options = for_the_cut(Algorithm::Exact);
    options.work_limit = Some(1);
    let cut = |instance| solve(instance, &options).unwrap().multicut().cloned().unwrap();
    assert_eq!(cut(&padded), cut(&core));
}

#[test]
fn a_hard_tree_beside_a_cycle_gets_the_engine_for_trees() {
    let tree = crate::anytime::hard(300);
    let n = tree.vertex_count();
    let ring = [(0, n, 2), (n, n + 1, 3), (n + 1, n + 2, 4), (n + 2, 0, 5)];
    let edges = edge_list(&tree).into_iter().chain(ring);
    let pairs = pair_list(&tree).into_iter().chain([(n, n + 2)]);
    let both = Instance::new(n + 3, edges, pairs).unwrap();
    assert_eq!(proven_weight(&both, Algorithm::Exact), proven_weight(&tree, Algorithm::Exact) + 5);
}

/// The two side by side, with no edge between them.
fn beside(one: &Instance, other: &Instance) -> Instance {
    let shift = one.vertex_count();
    let edges = edge_list(other).into_iter().map(|(u, v, it)| (u + shift, v + shift, it));
    let pairs = pair_list(other).into_iter().map(|(s, t)| (s + shift, t + shift));
    let (edges, pairs) =
        (edge_list(one).into_iter().chain(edges), pair_list(one).into_iter().chain(pairs));
    Instance::new(shift + other.vertex_count(), edges, pairs).unwrap()
}

fn within(instance: &Instance, units: u64) -> Solution {
    let mut options = for_the_cut(Algorithm::Exact);
    (options.work_limit, options.statistics) = (Some(units), true);
    solve(instance, &options).unwrap()
}

#[test]
fn a_cycle_that_no_pair_crosses_leaves_a_trees_certified_bound_as_it_is() {
    let tree = crate::anytime::hard(2000);
    let triangle = Instance::new(3, [(0, 1, 1), (1, 2, 1), (2, 0, 1)], []).unwrap();
    let [alone, both] = [within(&tree, 50), within(&beside(&tree, &triangle), 50)];
    let [alone, both] = [alone.multicut().unwrap(), both.multicut().unwrap()];
    assert!(both.is_certified() && both.status() == Status::Feasible);
    assert_eq!(both.lower_bound(), alone.lower_bound());
}

#[test]
fn a_tree_and_a_grid_share_one_budget_and_keep_their_bounds() {
    let (tree, grid) = (crate::anytime::hard(2000), grid(1, 25, 40));
    let solution = within(&beside(&tree, &grid), 200);
    let work: f64 = solution.statistics().unwrap().iter().map(|row| row.work).sum();
    assert!((200.0..220.0).contains(&work), "{work}");
    let bound = |solution: &Solution| solution.multicut().unwrap().lower_bound();
    assert!(bound(&solution) >= bound(&within(&tree, 30)) + bound(&within(&grid, 5)));
}

#[test]
fn many_small_components_keep_the_bounds_of_their_searches() {
    let part = crate::anytime::hard(150);
    let many = (1..40).fold(part.clone(), |many, _| beside(&many, &part));
    let lp = run(&part, Algorithm::Lp).fractional().unwrap().value();
    assert!(within(&many, 40).multicut().unwrap().lower_bound() as f64 >= 0.99 * 40.0 * lp);
}

#[test]
fn a_flow_that_rounding_cannot_prove_ends_with_a_note() {
    let open = (0..20).map(|seed| run(&grid(seed, 6, 30), Algorithm::Exact));
    let open = Vec::from_iter(open.filter(|it| it.flow().unwrap().status() == Status::Feasible));
    assert!(!open.is_empty() && open.iter().all(|it| it.notes()[0].contains("graph with cycles")));
}

#[test]
fn with_no_time_there_is_still_an_answer_and_with_a_cycle_no_proof() {
    let instance = grid(0, 12, 20);
    for algorithm in [Algorithm::Exact, Algorithm::Anytime, Algorithm::RegionGrowing] {
        let mut options = Options::new(algorithm);
        options.time_limit = Some(Duration::ZERO);
        assert!(weight_and_value(&solve(&instance, &options).unwrap()).1 > 0, "{algorithm}");
    }
    let mut options = Options::new(Algorithm::Exact);
    options.proof = true;
    assert!(matches!(solve(&instance, &options), Err(SolveError::Unsupported(_))));
}
