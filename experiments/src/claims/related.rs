//! Section 1: what the paper cites about its neighbouring problems.

use treecut::{Algorithm, Group, Instance, Options, TreeInstance, VertexId};

use super::Statement;
use super::exhaustive::{MOST_ITEMS, lightest_cover};
use super::lab::{agree, present, require};
use super::samples::{Dice, generate, large_trees, matrix, trees};

const MOST_TERMINALS: usize = 60;

pub(super) const MULTIWAY_CUT: Statement = Statement {
    name: "section-1-multiway-cut",
    text: "In a tree, the multiway cut of any set of terminals can be found in polynomial time.",
    test: |lab| {
        let mut dice = Dice::new();
        for tree in trees(350, "vertices=12,pairs=0,max-capacity=9").chain(large_trees("pairs=0")) {
            let count = 2 + dice.below(tree.vertex_count().min(MOST_TERMINALS) / 2);
            let chosen = dice.permutation(tree.vertex_count()).into_iter().take(count);
            let terminals = Group::new("terminals", chosen.map(VertexId::new));
            let tree = tree.with_groups(std::slice::from_ref(&terminals))?;
            lab.examine(&tree);
            let found =
                (lab.methods.multiway_cut)(&TreeInstance::new(&tree)?, terminals.vertices())?;
            let (capacities, paths) = matrix(&tree);
            let optimum = match capacities.len() <= MOST_ITEMS {
                true => lightest_cover(&capacities, &paths),
                false => lab.lightest_cut()?,
            };
            agree(
                ("the multiway cut", present(found.multicut(), "cut")?.weight()),
                ("the lightest of all multicuts", optimum),
            )?;
        }
        Ok("one pass up the tree equals the enumeration, and exact on large trees".into())
    },
};

pub(super) const REGION_GROWING: Statement = Statement {
    name: "section-1-region-growing",
    text: "In any graph with k pairs, region growing cuts at most 4 ln(k + 1) times the fractional flow.",
    test: |lab| {
        let (mut widest, mut of_guarantee) = (1f64, 0f64);
        for network in networks() {
            lab.examine(&network);
            let run = lab.solve(&Options::new(Algorithm::RegionGrowing))?;
            let weight = present(run.multicut(), "cut")?.weight() as f64;
            // The checker has confirmed this flow, and the optimum is no smaller.
            let ratio = weight / present(run.fractional(), "fractional flow")?.value();
            let guarantee = 4.0 * (network.pairs().len() as f64).ln_1p();
            require(ratio <= guarantee, format_args!("cut ÷ flow is {ratio}, above {guarantee}"))?;
            (widest, of_guarantee) = (widest.max(ratio), of_guarantee.max(ratio / guarantee));
        }
        Ok(format!(
            "cut ÷ flow is at most {widest:.2}, and at most {:.0}% of the guarantee",
            100.0 * of_guarantee
        ))
    },
};

/// The grids of Section 6, and random networks from near a tree to a whole square grid.
fn networks() -> impl Iterator<Item = Instance> {
    let grids = (2..=12).map(|k| format!("grid:k={k}"));
    let random = (0..72).map(|seed| {
        let (cycles, pairs) = ([2, 8, 36][seed % 3], [1, 4, 16, 49][seed % 4]);
        let capacities = ["uniform", "unit"][seed / 12 % 2];
        format!("random-network:side=7,cycles={cycles},pairs={pairs},capacities={capacities},seed={seed}")
    });
    let large = [8, 64].map(|cycles| format!("random-network:side=32,cycles={cycles},pairs=16"));
    grids.chain(random).chain(large).map(|spec| generate(&spec))
}
