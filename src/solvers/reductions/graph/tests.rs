use super::*;
use crate::model::Problem;
use crate::solvers::engine::Open;
use crate::tree::TreeInstance;

/// What the reductions leave: the edges of each network, those of the forest, and the offset.
fn left_of(instance: &Instance) -> (Vec<usize>, usize, u64) {
    let mut stack = Stack::new(instance, Open::of(Problem::Both));
    reduce(&mut stack, &mut Turn::of(u64::MAX));
    let (networks, forest) = split(stack.reduced());
    let edges = |part: &Part| part.instance.edges.len();
    (networks.iter().map(edges).collect(), edges(&forest), stack.offset())
}

/// The complete graph on four vertices from `first`, of which nothing can be folded.
fn clique(first: usize) -> impl Iterator<Item = (usize, usize, u64)> {
    (first..first + 4).flat_map(move |u| (first..u).map(move |v| (u, v, 1)))
}

#[test]
fn a_block_that_no_pair_crosses_is_dropped() {
    let graph = Instance::new(8, clique(0).chain(clique(3)).chain([(6, 7, 1)]), [(0, 1)]).unwrap();
    assert_eq!(left_of(&graph), (vec![6], 0, 0));
}

#[test]
fn blocks_that_share_no_pair_are_solved_apart() {
    let with = |pairs: &[(usize, usize)]| {
        left_of(&Instance::new(7, clique(0).chain(clique(3)), pairs.iter().copied()).unwrap()).0
    };
    assert_eq!(with(&[(0, 3), (3, 4)]), [6, 6]);
    assert_eq!(with(&[(0, 1), (5, 4), (2, 6)]), [12]);
}

#[test]
fn a_ring_with_one_pair_needs_no_search() {
    let ring = Instance::new(6, (0..6).map(|u| (u, (u + 1) % 6, 2 + u as u64)), [(0, 3)]).unwrap();
    assert_eq!(left_of(&ring), (vec![], 0, 2 + 5));
}

#[test]
fn cycles_are_opened_exactly_if_no_pair_crosses_one() {
    let edges = [(0, 1, 1), (1, 2, 1), (2, 0, 1), (2, 3, 1), (3, 4, 1), (4, 4, 1)];
    let opened = |pair| open_idle_cycles(&Instance::new(5, edges, [pair]).unwrap());
    assert!(TreeInstance::new(&opened((2, 4)).unwrap()).is_ok());
    assert!(opened((1, 4)).is_none() && opened((0, 2)).is_none());
}
