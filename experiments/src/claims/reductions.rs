//! The five equivalences. Each is run both ways: one side by a solver on the tree, the other by
//! exhaustive search in its own terms.

use treecut::cut_matching::{self, CutSystem};
use treecut::star::{DemandGraph, matching_of};
use treecut::{
    Algorithm, Graph, Instance, Options, Solution, TreeInstance, check, matching, vertex_cover,
};

use super::Statement;
use super::exhaustive::{largest_packing, lightest_cover};
use super::lab::{Lab, Observation, agree};
use super::samples::{Dice, generate, large_trees, matrix, trees};

const EACH_WAY: usize = 210;

pub(super) const PROPOSITION_3_1: Statement = Statement {
    name: "proposition-3.1",
    text: "Multicut in trees of height 1 is weighted vertex cover.",
    test: |lab| {
        let mut dice = Dice::new();
        for (seed, heaviest) in (0..EACH_WAY).zip([1, 9].into_iter().cycle()) {
            let graph = dice.graph(9, heaviest);
            lab.examine(&vertex_cover::encode(&graph));
            let cover = lightest_cover(graph.weights(), &edge_lists(&graph));
            agree(
                ("the star's multicut", lab.cut(Algorithm::Ilp)?.weight()),
                ("the lightest cover", cover),
            )?;

            let star = generate(&star_spec(heaviest, seed));
            lab.examine(&star);
            let (demands, (capacities, paths)) = (DemandGraph::new(&star)?, matrix(&star));
            let cover = vertex_cover::find(demands.graph(), &Options::new(Algorithm::Ilp))?;
            let back = demands.multicut(cover.vertices())?.weight();
            agree(
                ("the cut made from the cover", back),
                ("the lightest cut", lightest_cover(&capacities, &paths)),
            )?;
        }
        // In a bipartite graph, the lightest cover weighs as much as the largest b-matching.
        for star in large_stars("bipartite", 9) {
            lab.examine(&star);
            let matched = matching::find(DemandGraph::new(&star)?.graph())?.size();
            agree(("the star's multicut", lab.lightest_cut()?), ("the lightest cover", matched))?;
        }
        Ok(KEPT.into())
    },
};

pub(super) const PROPOSITION_4_1: Statement = Statement {
    name: "proposition-4.1",
    text: "Integral flow in unit trees of height 1 is maximum matching.",
    test: |lab| flow_in_stars(lab, 1),
};

pub(super) const PROPOSITION_4_2: Statement = Statement {
    name: "proposition-4.2",
    text: "Integral flow in trees of height 1 is maximum b-matching.",
    test: |lab| flow_in_stars(lab, 3),
};

pub(super) const PROPOSITION_4_3: Statement = Statement {
    name: "proposition-4.3",
    text: "Integral flow in unit trees is maximum cross-free-cut matching.",
    test: |lab| flow_in_trees(lab, 1, Algorithm::Matching),
};

pub(super) const PROPOSITION_4_4: Statement = Statement {
    name: "proposition-4.4",
    text: "Integral flow in trees is maximum cross-free-cut b-matching, also with limits on edges.",
    test: |lab| flow_in_trees(lab, 3, Algorithm::Ilp),
};

const KEPT: &str = "the optimum is kept both ways, and solutions map back";

/// Some of its pairs end at the centre.
fn star_spec(heaviest: usize, seed: usize) -> String {
    format!("random-tree:shape=star,vertices=9,max-capacity={heaviest},shuffle=true,seed={seed}")
}

/// The stars of graphs with 1,000 vertices.
fn large_stars(graph: &str, heaviest: usize) -> [Instance; 3] {
    let keys = format!("graph={graph},vertices=1000,weights=uniform,max-weight={heaviest}");
    [2, 3, 6].map(|degree| generate(&format!("vertex-cover:{keys},degree={degree}")))
}

fn edge_lists(graph: &Graph) -> Vec<Vec<usize>> {
    graph.edges().iter().map(|[u, v]| vec![u.index(), v.index()]).collect()
}

fn flow_in_stars(lab: &mut Lab, heaviest: usize) -> Observation {
    let mut dice = Dice::new();
    for seed in 0..EACH_WAY {
        let graph = dice.graph(7, heaviest);
        lab.examine(&matching::encode(&graph));
        let back = matching_of(&graph, &lab.flow(Algorithm::Matching)?)?.size();
        agree(
            ("the matching made from the flow", back),
            ("the largest one", largest_packing(graph.weights(), &edge_lists(&graph))),
        )?;

        let star = generate(&star_spec(heaviest, seed));
        lab.examine(&star);
        let demands = DemandGraph::new(&star)?;
        let back = demands.flow(&matching::find(demands.graph())?)?.value();
        agree(
            ("the flow made from the matching", back),
            ("ilp's flow", lab.flow(Algorithm::Ilp)?.value()),
        )?;
    }
    for star in large_stars("random", heaviest) {
        lab.examine(&star);
        let matched = matching::find(DemandGraph::new(&star)?.graph())?.size();
        agree(("the largest matching", matched), ("exact's flow", lab.largest_flow()?))?;
    }
    Ok(KEPT.into())
}

fn flow_in_trees(lab: &mut Lab, largest_b: usize, algorithm: Algorithm) -> Observation {
    let mut dice = Dice::new();
    for tree in trees(EACH_WAY, &format!("vertices=8,max-capacity={largest_b}")) {
        let family = Family::random(&mut dice, largest_b);
        lab.examine(
            CutSystem::new(Family::VERTICES, family.edges.clone(), family.cuts.clone())?.tree(),
        );
        agree(
            ("the tree's flow", lab.flow(algorithm)?.value()),
            ("the largest matching", family.optimum()),
        )?;

        lab.examine(&tree);
        let (system, (capacities, paths)) =
            (CutSystem::of_tree(&TreeInstance::new(&tree)?), matrix(&tree));
        let back = cut_matching::find(&system, &Options::new(algorithm))?.to_flow();
        agree(
            ("the flow made from the matching", back.value()),
            ("the largest flow", largest_packing(&capacities, &paths)),
        )?;
        check(&tree, &Solution::new("matching").with_flow(back))?;
    }
    for tree in large_trees(&format!("pairs=250,max-capacity={largest_b}")) {
        lab.examine(&tree);
        let system = CutSystem::of_tree(&TreeInstance::new(&tree)?);
        let back = cut_matching::find(&system, &Options::new(algorithm))?.to_flow();
        agree(
            ("the flow made from the matching", back.value()),
            ("exact's flow", lab.largest_flow()?),
        )?;
        check(&tree, &Solution::new("matching").with_flow(back))?;
    }
    Ok(KEPT.into())
}

/// A graph and cuts, with no tree in sight.
struct Family {
    edges: Vec<(usize, usize, Option<u64>)>,
    cuts: Vec<(Vec<usize>, u64)>,
}

impl Family {
    const VERTICES: usize = 7;

    /// Draws cuts at random, and keeps those that cross no earlier one.
    fn random(dice: &mut Dice, largest_b: usize) -> Self {
        let mut cuts: Vec<(Vec<usize>, u64)> = Vec::new();
        for _ in 0..9 {
            let side = dice.permutation(Self::VERTICES)[..dice.amount(Self::VERTICES - 1) as usize]
                .to_vec();
            let crosses = |other: &[usize]| {
                let quarters = (0..Self::VERTICES).map(|v| (side.contains(&v), other.contains(&v)));
                quarters.collect::<std::collections::HashSet<_>>().len() == 4
            };
            if !cuts.iter().any(|cut| crosses(&cut.0)) {
                cuts.push((side, dice.amount(largest_b)));
            }
        }
        let mut family = Self { edges: Vec::new(), cuts };
        for (u, v) in dice.edges(Self::VERTICES, 8) {
            let is_limited =
                family.cuts_of(u, v).is_empty() || (largest_b > 1 && dice.below(3) == 0);
            family.edges.push((u, v, is_limited.then(|| dice.amount(largest_b))));
        }
        family
    }

    fn cuts_of(&self, u: usize, v: usize) -> Vec<usize> {
        (0..self.cuts.len())
            .filter(|&cut| self.cuts[cut].0.contains(&u) != self.cuts[cut].0.contains(&v))
            .collect()
    }

    fn optimum(&self) -> u64 {
        let (mut supplies, mut items) =
            (Vec::from_iter(self.cuts.iter().map(|cut| cut.1)), Vec::new());
        for &(u, v, limit) in &self.edges {
            items.push(
                self.cuts_of(u, v).into_iter().chain(limit.map(|_| supplies.len())).collect(),
            );
            supplies.extend(limit);
        }
        largest_packing(&supplies, &items)
    }
}
