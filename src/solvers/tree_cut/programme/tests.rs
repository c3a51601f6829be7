use super::*;
use crate::model::{Algorithm, Group, Instance, VertexId};
use crate::solvers::reductions::core::samples;
use crate::support::Random;

/// The optimum, and the most states in one table. Every turn is as short as can be.
fn solve(instance: &Instance) -> (u64, usize) {
    let core = Core::new(instance);
    let (mut programme, mut most_states) = (Programme::new(&core), 0);
    loop {
        if let Some(cut) = programme.advance(&mut Turn::of(1)) {
            assert!(samples::uncut(&core, &cut.edges).is_empty());
            assert_eq!(cut.weight, core.weight(&cut.edges));
            return (cut.weight, most_states);
        }
        most_states = programme.path.iter().map(|it| it.table.len()).fold(most_states, usize::max);
    }
}

#[test]
fn its_optimum_is_that_of_trying_every_set_of_edges() {
    let mut random = Random::new(0, 0);
    for round in 0..1500 {
        let (vertices, unit) = (2 + random.below(10), [0, 1 << 55][round % 2]);
        let edges = Vec::from_iter((1..vertices).map(|vertex| {
            (random.below(vertex.min(1 + round % 7)), vertex, unit + random.below(5) as u64)
        }));
        let ends = (0..=random.below(20)).map(|_| (random.below(vertices), random.below(vertices)));
        let pairs = ends.filter(|(source, sink)| source != sink).chain([(0, 1)]);
        let instance = Instance::new(vertices, edges, pairs).unwrap();
        let core = Core::new(&instance);
        let sets = (0..1 << (vertices - 1))
            .map(|set: usize| Vec::from_iter((0..=vertices).map(|edge| set << 2 >> edge & 1 == 1)));
        let cuts = sets.filter(|edges| samples::uncut(&core, edges).is_empty());
        assert_eq!(Some(solve(&instance).0), cuts.map(|it| core.weight(&it)).min(), "{instance:?}");
    }
}

#[test]
fn it_agrees_with_the_ilp_where_merges_are_long() {
    for seed in 0..5 {
        let instance = samples::hard(40, seed);
        let (weight, states) = solve(&instance);
        assert_eq!(weight, samples::solved(&instance, Algorithm::Ilp).multicut.unwrap().weight);
        assert!(states > 50, "{states}");
    }
}

#[test]
fn three_large_groups_take_at_most_eight_states() {
    let tree = samples::hard(400, 0);
    let members = |group: usize| (200 + group..400).step_by(3).map(VertexId::new);
    let instance = tree.with_groups(&[0, 1, 2].map(|it| Group::new("", members(it)))).unwrap();
    assert!((4..=8).contains(&solve(&instance).1));
}

#[test]
fn a_strip_takes_few_states_however_its_leaves_are_numbered() {
    const LEAVES: usize = 301;
    let leaf = |place: usize| 1 + (place + 40) * 100 % LEAVES;
    let near =
        (0..LEAVES).flat_map(|a| (a + 1..LEAVES.min(a + 4)).map(move |b| (leaf(a), leaf(b))));
    let star = Instance::new(LEAVES + 1, (1..=LEAVES).map(|leaf| (0, leaf, 1)), near).unwrap();
    let (weight, states) = solve(&star);
    assert_eq!(weight as usize, LEAVES - LEAVES.div_ceil(4));
    assert!(states <= 4, "{states}");
}
