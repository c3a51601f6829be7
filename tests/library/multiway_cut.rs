//! Multiway cut is the multicut of one group.

use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::Index;
use treecut::{Algorithm, Group, Instance, Status, TreeInstance, VertexId, check, multiway_cut};

use crate::random::{cases, forests, run, weight_and_value};

proptest! {
    #![proptest_config(cases(500))]

    #[test]
    fn it_has_the_weight_of_exact_on_all_pairs(
        forest in forests(30, 0, 0..6u64),
        chosen in vec(any::<Index>(), 0..12),
    ) {
        let terminals =
            Vec::from_iter(chosen.iter().map(|it| VertexId::new(it.index(forest.vertex_count()))));
        let solution = multiway_cut::find(&TreeInstance::new(&forest).unwrap(), &terminals).unwrap();
        let cut = solution.multicut().unwrap();
        prop_assert_eq!(cut.status(), Status::Optimal);

        let paired = forest.with_groups(&[Group::new("all", terminals)]).unwrap();
        prop_assert!(check(&paired, &solution).is_ok());
        prop_assert_eq!(cut.weight(), weight_and_value(&run(&paired, Algorithm::Exact)).0);
    }
}

#[test]
fn a_long_path_of_terminals_loses_every_edge() {
    const N: usize = 200_000;
    let path = Instance::new(N, (1..N).map(|vertex| (vertex - 1, vertex, 2)), []).unwrap();
    let (path, terminals) = (TreeInstance::new(&path).unwrap(), (0..N).map(VertexId::new));
    let solution = multiway_cut::find(&path, &Vec::from_iter(terminals)).unwrap();
    assert_eq!(solution.multicut().unwrap().weight(), 2 * (N as u64 - 1));
    assert!(multiway_cut::find(&path, &[VertexId::new(N)]).is_err());
}
