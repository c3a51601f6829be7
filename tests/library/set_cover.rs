//! Set systems, and the covers of those that a tree represents.

use proptest::prelude::*;
use treecut::set_cover::{SetSystem, SetSystemError, find, represent};
use treecut::{Algorithm, Options, TreeInstance};

use crate::random::{cases, forests, run};

fn cheapest_by_search(system: &SetSystem) -> u64 {
    let covers = (0..1u32 << system.set_count()).filter(|chosen| {
        system.elements().all(|sets| sets.iter().any(|set| chosen >> set.index() & 1 == 1))
    });
    let cost = |chosen: u32| {
        system.costs().iter().zip(0..).map(|(cost, set)| cost * u64::from(chosen >> set & 1)).sum()
    };
    covers.map(cost).min().unwrap()
}

proptest! {
    #![proptest_config(cases(400))]

    #[test]
    fn covers_are_the_multicuts_and_within_twice_the_optimum(forest in forests(10, 8, 0..9u64)) {
        let system = SetSystem::of_paths(&TreeInstance::new(&forest).unwrap()).unwrap();
        let optimum = cheapest_by_search(&system);
        prop_assert_eq!(run(&forest, Algorithm::Ilp).multicut().unwrap().weight(), optimum);
        let tree = represent(&system).unwrap();
        prop_assert_eq!(find(&tree, &Options::new(Algorithm::Ilp)).unwrap().weight(), optimum);
        let cover = find(&tree, &Options::default()).unwrap();
        prop_assert!(cover.lower_bound() <= optimum && cover.weight() <= 2 * cover.lower_bound());
    }

    #[test]
    fn the_tree_gives_back_its_system(forest in forests(60, 60, 0..9u64)) {
        let system = SetSystem::of_paths(&TreeInstance::new(&forest).unwrap()).unwrap();
        let representation = represent(&system).unwrap();
        let tree = TreeInstance::new(representation.instance()).unwrap();
        prop_assert_eq!(&SetSystem::of_paths(&tree).unwrap(), &system);
    }
}

#[test]
fn a_system_is_validated_and_repeats_count_once() {
    let new = |costs: &[u64], elements: &[&[usize]]| {
        SetSystem::new(costs.to_vec(), elements.iter().map(|sets| sets.to_vec()))
    };
    assert_eq!(new(&[1, 1], &[&[1, 0, 1]]).unwrap(), new(&[1, 1], &[&[0, 1]]).unwrap());
    assert_eq!(new(&[1], &[&[0], &[]]), Err(SetSystemError::ElementInNoSet { number: 2 }));
    assert_eq!(new(&[1], &[&[1, 0]]), Err(SetSystemError::NoSuchSet { index: 1, sets: 1 }));
    assert_eq!(new(&[1 << 62, 1 << 62], &[]), Err(SetSystemError::CostOverflow));
}

#[test]
fn the_empty_system_has_a_tree_of_one_vertex() {
    let system = SetSystem::new(Vec::new(), [[0; 0]; 0]).unwrap();
    let tree = represent(&system).unwrap();
    assert_eq!(tree.instance().vertex_count(), 1);
    assert_eq!(find(&tree, &Options::default()).unwrap().sets(), []);
}
