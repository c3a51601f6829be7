//! The seeded instances on which statements are tested, and their paths in plain form.

use rand::{RngCore, SeedableRng};
use rand_chacha::ChaCha8Rng;
use treecut::{EdgeId, Graph, Instance, TreeInstance, VertexId};
use treecut_generators::Spec;

const SHAPES: [&str; 7] =
    ["prufer", "recursive", "binary", "caterpillar", "path", "spider", "star"];

/// Random choices from the generator's raw output, so that the observed figures never change.
pub(super) struct Dice(ChaCha8Rng);

impl Dice {
    pub fn new() -> Self {
        Self(ChaCha8Rng::from_seed([0; 32]))
    }

    pub fn below(&mut self, bound: usize) -> usize {
        (self.0.next_u64() % bound as u64) as usize
    }

    /// From 1 to `most`.
    pub fn amount(&mut self, most: usize) -> u64 {
        1 + self.below(most) as u64
    }

    pub fn permutation(&mut self, length: usize) -> Vec<usize> {
        let mut items = Vec::from_iter(0..length);
        (1..length).for_each(|last| items.swap(last, self.below(last + 1)));
        items
    }

    pub fn edges(&mut self, vertices: usize, most: usize) -> Vec<(usize, usize)> {
        let count = self.amount(most);
        let mut edge = || (self.below(vertices), 1 + self.below(vertices - 1));
        (0..count).map(|_| edge()).map(|(u, step)| (u, (u + step) % vertices)).collect()
    }

    pub fn graph(&mut self, vertices: usize, heaviest: usize) -> Graph {
        let weights = (0..vertices).map(|_| self.amount(heaviest)).collect();
        Graph::new(weights, self.edges(vertices, 2 * vertices)).expect("the edges are in range")
    }
}

pub(super) fn generate(spec: &str) -> Instance {
    spec.parse::<Spec>().and_then(|spec| spec.generate()).expect("the claims' specs are valid")
}

/// Trees of every shape in turn, with these settings of `random-tree`.
pub(super) fn trees(count: usize, settings: &str) -> impl Iterator<Item = Instance> {
    (0..count).zip(SHAPES.into_iter().cycle()).map(move |(seed, shape)| {
        generate(&format!("random-tree:shape={shape},shuffle=true,seed={seed},{settings}"))
    })
}

/// One tree of each shape, with 1,000 vertices.
pub(super) fn large_trees(settings: &str) -> impl Iterator<Item = Instance> + use<> {
    Vec::from_iter(trees(SHAPES.len(), &format!("vertices=1000,{settings}"))).into_iter()
}

/// The edges from a vertex up to the root, each with its upper end.
pub(super) fn climb(tree: &TreeInstance, from: VertexId) -> Vec<(VertexId, EdgeId)> {
    std::iter::successors(tree.parent(from), |&(above, _)| tree.parent(above)).collect()
}

/// A pair's lowest common ancestor, and the edges from each end up to it.
pub(super) fn halves(tree: &TreeInstance, pair: [VertexId; 2]) -> (VertexId, [Vec<EdgeId>; 2]) {
    let [mut left, mut right] = pair.map(|end| climb(tree, end));
    while left.last().is_some() && left.last() == right.last() {
        left.pop();
        right.pop();
    }
    let top = left.last().map_or(pair[0], |step| step.0);
    (top, [left, right].map(|half| half.into_iter().map(|step| step.1).collect()))
}

/// The capacities, and the edges of each pair's path.
pub(super) fn matrix(instance: &Instance) -> (Vec<u64>, Vec<Vec<usize>>) {
    let tree = TreeInstance::new(instance).expect("the samples are trees");
    let path = |&pair| halves(&tree, pair).1.concat().into_iter().map(EdgeId::index).collect();
    (
        instance.edges().iter().map(|edge| edge.capacity()).collect(),
        instance.pairs().iter().map(path).collect(),
    )
}
