//! Instances and plain yardsticks for the tests of the search's parts.

use super::Core;
use crate::model::{Algorithm, Instance, Options, Solution};
use crate::support::Random;
use crate::tree::TreeInstance;

/// A ternary tree with random pairs of leaves, and capacities that grow with the load.
pub(crate) fn hard(vertices: usize, seed: u64) -> Instance {
    let (mut random, first_leaf) = (Random::new(seed, 0), vertices.div_ceil(3));
    let mut leaf = || first_leaf + random.below(vertices - first_leaf);
    let pairs: Vec<_> =
        (0..2 * vertices).map(|_| (leaf(), leaf())).filter(|(s, t)| s != t).collect();
    let edges = (1..vertices).map(|vertex| ((vertex - 1) / 3, vertex, 1));
    let tree = Instance::new(vertices, edges, pairs).unwrap();
    let loads = TreeInstance::new(&tree).unwrap().crossings();
    let capacity = |load: u64, percent: usize| 1 + load * (300 + percent as u64) / 100;
    tree.with_capacities(|edge, _| capacity(loads[edge.index()], random.below(300))).unwrap()
}

pub(crate) fn solved(instance: &Instance, algorithm: Algorithm) -> Solution {
    crate::solve::solve(instance, &Options::new(algorithm)).unwrap()
}

/// The pairs that these edges leave connected.
pub(crate) fn uncut(core: &Core, is_cut: &[bool]) -> Vec<usize> {
    let is_uncut =
        |&pair: &usize| !core.tree().path(&core.demands()[pair]).any(|edge| is_cut[edge]);
    (0..core.demands().len()).filter(is_uncut).collect()
}
