use super::*;
use crate::model::PairId;
use crate::solvers::lp::packing::mending::mended;

/// What the reductions leave: the edges of each network, those of the forest, and the offset.
fn left_of(instance: &Instance) -> (Vec<usize>, usize, u64) {
    let mut left = None;
    in_parts(instance, &Deadline::default(), |remainder| {
        let networks = remainder.networks.iter().map(|part| part.instance.edges.len());
        left = Some((networks.collect(), remainder.forest.instance.edges.len(), remainder.offset));
        remainder.parts().map(|_| Answer::default()).collect()
    });
    left.unwrap()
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
fn mending_lengthens_the_cheaper_end_or_stretches_all() {
    let path = |ends| Instance::new(4, [(0, 1, ends), (1, 2, 8), (2, 3, 20)], [(0, 3)]).unwrap();
    let mend = |ends| mended(&path(ends), &[0.0, 0.5, 0.0], vec![(PairId(0), 0.5)]);
    assert_eq!(mend(2), (vec![0.5, 0.5, 0.0], 5.0));
    assert_eq!(mend(10), (vec![0.0, 1.0, 0.0], 8.0));
}
