//! Propositions 4.3 and 4.4, and Lemma 4.3.

use proptest::collection::vec;
use proptest::prelude::*;
use treecut::cut_matching::{self, CutSystem, CutSystemError};
use treecut::three_d_matching::{Triples, decode, encode, flow_of};
use treecut::{Algorithm, Options, Solution, TreeInstance, check};

use crate::brute_force::maximum_flow;
use crate::random::{cases, forests, run};

proptest! {
    #![proptest_config(cases(2000))]

    #[test]
    fn a_family_is_refused_exactly_if_two_cuts_cross(sides in vec(1..63u8, 0..5)) {
        let cross = |a: u8, b: u8| [a & b, a & !b, !a & b, !a & !b & 63].iter().all(|&part| part != 0);
        let cuts = sides.iter().map(|side| ((0..6).filter(|v| side >> v & 1 == 1).collect(), 1));
        match CutSystem::new(6, [], cuts) {
            Err(CutSystemError::Crossing { first, second }) => prop_assert!(cross(sides[first], sides[second])),
            other => prop_assert!(other.is_ok() && sides.iter().all(|&a| sides.iter().all(|&b| !cross(a, b)))),
        }
    }

    #[test]
    fn the_cuts_of_a_tree_keep_its_maximum_flow(instance in forests(9, 8, 0..4u64)) {
        let system = CutSystem::of_tree(&TreeInstance::new(&instance).unwrap());
        let flow = cut_matching::find(&system, &Options::new(Algorithm::Ilp)).unwrap().to_flow();
        prop_assert_eq!(flow.value(), maximum_flow(&instance));
        prop_assert!(check(&instance, &Solution::new("back").with_flow(flow)).is_ok());
    }

    #[test]
    fn a_flow_of_t_more_than_the_triples_gives_t_disjoint_ones(triples in vec([0..3usize, 0..3, 0..3], 0..7)) {
        let system = Triples::new(3, triples.clone()).unwrap();
        let solution = run(&encode(&system), Algorithm::Ilp);
        let back = flow_of(&system, &decode(solution.flow().unwrap()));
        prop_assert_eq!(back.value(), solution.flow().unwrap().value());
        prop_assert!(check(&encode(&system), &Solution::new("back").with_flow(back)).is_ok());
    }
}
