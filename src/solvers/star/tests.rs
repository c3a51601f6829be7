use std::collections::HashSet;

use super::bound::{BLOCK, Bound};
use super::cooling::Cooling;
use super::graph::{EdgeList, Graph, HUB_DEGREE};
use super::prover::{CoverProver, Stage};
use super::rules::Rules;
use super::tabu::Tabu;
use crate::model::Turn;
use crate::support::Random;

/// Unit, small, varied, and so large that a float cannot tell them apart.
fn weight_of_kind(kind: u64, random: &mut Random) -> u64 {
    match kind % 4 {
        0 => 1,
        1 => 1 + random.below(3) as u64,
        2 => 1 + random.below(100) as u64,
        _ => (1 << 57) - random.below(4) as u64,
    }
}

fn random_graph(seed: u64, size: usize, degree: usize) -> EdgeList {
    let mut random = Random::new(seed, 0);
    let weights = (0..size).map(|_| weight_of_kind(seed, &mut random)).collect();
    let edges = all_pairs(size as u32).filter(|_| random.below(size) < degree).collect();
    EdgeList { weights, edges }
}

fn small_graph(seed: u64) -> EdgeList {
    let mut random = Random::new(seed, 1);
    random_graph(seed, random.below(23), 1 + random.below(9))
}

fn all_pairs(size: u32) -> impl Iterator<Item = [u32; 2]> {
    (0..size).flat_map(|b| (0..b).map(move |a| [a, b]))
}

fn unit(size: u32, edges: impl IntoIterator<Item = [u32; 2]>) -> EdgeList {
    EdgeList { weights: vec![1; size as usize], edges: edges.into_iter().collect() }
}

fn weight_of(list: &EdgeList, set: &[bool]) -> u64 {
    list.weights.iter().zip(set).filter(|(_, inside)| **inside).map(|(weight, _)| weight).sum()
}

fn graph_of(list: &EdgeList) -> Graph {
    let mut graph = Graph::default();
    assert!(graph.load(list, &mut Turn::of(u64::MAX)));
    graph
}

/// The weight of the heaviest independent set of what is left, by trying every one.
fn brute_force(graph: &Graph) -> u64 {
    let row = |vertex| graph.neighbours(vertex).map(|other| 1 << other).sum();
    let rows: Vec<u64> = (0..graph.size() as u32).map(row).collect();
    let mut heaviest = 0;
    let mut stack: Vec<(u64, u64)> = vec![(graph.vertices().map(|vertex| 1 << vertex).sum(), 0)];
    while let Some((mut left, weight)) = stack.pop() {
        heaviest = heaviest.max(weight);
        while left != 0 {
            let vertex = left.trailing_zeros();
            left &= left - 1;
            stack.push((left & !rows[vertex as usize], weight + graph.weight(vertex)));
        }
    }
    heaviest
}

/// Holds a closed node against brute force, where that is quick.
pub(super) fn assert_none_is_heavier(graph: &Graph, weight: u64) {
    if graph.size() <= 64 && graph.vertices().count() <= 16 {
        assert!(brute_force(graph) <= weight, "a node of covers excludes the optimum");
    }
}

#[derive(Debug, Default, PartialEq)]
struct Outcome {
    cover: Vec<bool>,
    weight: u64,
    rounds: usize,
    /// The most nodes that a search had between two rounds.
    nodes: u64,
}

/// Runs short rounds to the end, and checks every cover and bound on the way. It starts from the
/// weight of a known cover, or else from all vertices.
fn prove(list: &EdgeList, known: Option<u64>, lanes: impl Fn(usize) -> usize) -> Outcome {
    let mut prover = CoverProver::new(&list.weights, &list.edges);
    let mut outcome = Outcome {
        cover: vec![true; list.weights.len()],
        weight: known.unwrap_or(list.weight()),
        ..Outcome::default()
    };
    while prover.lower_bound() < outcome.weight {
        let before = prover.lower_bound();
        if let Some(cover) =
            prover.round(outcome.weight, &mut Turn::of(1).on_lanes(lanes(outcome.rounds)))
        {
            assert!(list.edges.iter().all(|&[a, b]| cover[a as usize] || cover[b as usize]));
            let weight = weight_of(list, &cover);
            assert!(weight < outcome.weight);
            (outcome.cover, outcome.weight) = (cover, weight);
        }
        assert!((before..=outcome.weight).contains(&prover.lower_bound()));
        if let Stage::Searching(search) = &prover.stage {
            outcome.nodes = outcome.nodes.max(search.nodes());
        }
        outcome.rounds += 1;
    }
    outcome
}

#[test]
fn the_optimum_is_that_of_brute_force_from_any_start() {
    for seed in 0..3000 {
        let list = small_graph(seed);
        let optimum = list.weight() - brute_force(&graph_of(&list));
        let known = [None, Some(optimum), Some(list.weight().min(optimum + 1))][seed as usize % 3];
        assert_eq!(prove(&list, known, |_| 2).weight, optimum, "seed {seed}");
    }
}

#[test]
fn every_rule_is_reached_and_keeps_the_optimum() {
    let mut reached = HashSet::new();
    for seed in 0..600 {
        let mut graph = graph_of(&small_graph(seed));
        let optimum = brute_force(&graph);
        let mut rules = Rules::default();
        for vertex in 0..graph.size() as u32 {
            rules.survey(&graph, vertex);
            let Some(rule) = rules.find(&graph, vertex) else { continue };
            reached.insert((std::mem::discriminant(&rule), graph.degree(vertex) > 2));
            rules.apply(&mut graph, vertex, rule);
            assert_eq!(graph.gain() + brute_force(&graph), optimum, "seed {seed}: {rule:?}");
            graph.rewind(0);
        }
    }
    assert_eq!(reached.len(), 7, "all four above degree 2, and all but domination below");
}

#[test]
fn the_bound_is_never_below_the_optimum() {
    let mut bound = Bound::default();
    for seed in 0..2000 {
        let graph = graph_of(&small_graph(seed));
        let optimum = brute_force(&graph);
        let goal = optimum.saturating_sub(1);
        assert!(bound.of(&graph, goal, &mut Turn::of(u64::MAX)) >= optimum, "seed {seed}");
    }
}

#[test]
fn conflicts_bound_odd_cycles_exactly_at_every_width() {
    for size in [5, 63, 65, 129, 257, BLOCK as u32 - 1] {
        let graph = graph_of(&unit(size, (0..size).map(|vertex| [vertex, (vertex + 1) % size])));
        let bound = Bound::default().of(&graph, 0, &mut Turn::of(u64::MAX));
        assert_eq!(bound, u64::from(size / 2));
    }
}

#[test]
fn lanes_share_a_long_search_and_repeat_it_exactly() {
    for (seed, size) in [(0, 95), (2, 145)] {
        let list = random_graph(seed, size, 20);
        let alone = prove(&list, None, |_| 1);
        let shared = prove(&list, None, |_| 3);
        assert!(alone.nodes > 300, "seed {seed} has {} nodes", alone.nodes);
        assert!(shared.rounds < alone.rounds);
        assert_eq!(shared.weight, alone.weight);
        assert_eq!(shared, prove(&list, None, |_| 3));
        assert_eq!(
            prove(&list, Some(alone.weight + 1), |round| 1 + round % 4).weight,
            alone.weight
        );
    }
}

#[test]
fn pieces_are_solved_apart() {
    let (mut list, mut optimum) = (EdgeList::default(), 0);
    for seed in (0..200).filter(|seed| seed % 4 != 3) {
        let piece = random_graph(seed, 20, 7);
        optimum += piece.weight() - brute_force(&graph_of(&piece));
        let first = list.weights.len() as u32;
        list.edges.extend(piece.edges.iter().map(|edge| edge.map(|vertex| first + vertex)));
        list.weights.extend(piece.weights);
    }
    for known in [None, Some(optimum), Some(optimum + 1)] {
        assert_eq!(prove(&list, known, |_| 2).weight, optimum);
    }
}

#[test]
fn a_wheel_with_a_hub_is_reduced_over_many_rounds() {
    let rim = 20 * HUB_DEGREE as u32;
    let edges = (0..rim).flat_map(|vertex| [[vertex, (vertex + 1) % rim], [vertex, rim]]);
    let outcome = prove(&unit(rim + 1, edges), None, |_| 2);
    assert_eq!(outcome.weight, u64::from(rim / 2 + 1));
    assert!(outcome.rounds > 10);
}

#[test]
fn a_large_random_graph_is_not_promising() {
    let list = random_graph(0, 2 * BLOCK, 10);
    let mut prover = CoverProver::new(&list.weights, &list.edges);
    assert!(prover.is_promising());
    let gave_up = (0..100).any(|_| {
        prover.round(list.weight(), &mut Turn::of(1_000_000));
        !prover.is_promising()
    });
    assert!(gave_up && prover.lower_bound() > 0);
}

#[test]
fn tabu_search_climbs_through_independent_sets_to_the_optimum() {
    for seed in 0..40 {
        let list = random_graph(seed, 24, 6);
        let (mut tabu, mut floor) = (Tabu::new(&list), 0);
        while let Some((set, weight)) = tabu.run(&list, 20, floor, &mut Turn::of(u64::MAX)) {
            assert!(list.edges.iter().all(|&[a, b]| !(set[a as usize] && set[b as usize])));
            assert_eq!(weight, weight_of(&list, &set));
            floor = weight;
        }
        assert_eq!(floor, brute_force(&graph_of(&list)), "seed {seed}");
    }
}

#[test]
fn cycles_keep_independent_sets_that_only_gain_and_reach_the_optimum() {
    for seed in (0..40).filter(|seed| seed % 4 != 3) {
        let list = random_graph(seed, 24, 6);
        let (mut cooling, mut weight) = (Cooling::new(&list, Random::new(0, 0)), 0);
        for _ in 0..200 {
            for temperature in [1.0, 0.5, 0.2, 0.0] {
                cooling.sweep(temperature, &mut Turn::of(u64::MAX));
            }
            cooling.keep_gains();
            let set = &cooling.best;
            assert!(list.edges.iter().all(|&[a, b]| !(set[a as usize] && set[b as usize])));
            assert!(weight_of(&list, set) >= weight);
            weight = weight_of(&list, set);
        }
        assert_eq!(weight, brute_force(&graph_of(&list)), "seed {seed}");
    }
}
