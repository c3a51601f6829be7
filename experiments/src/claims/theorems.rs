//! The three theorems that are algorithms, and the enumeration of Section 3.

use treecut::set_cover::{SetSystem, represent};
use treecut::{Algorithm, Options};

use super::Statement;
use super::exhaustive::{MOST_ITEMS, lightest_cover, lightest_cover_of_size};
use super::lab::{agree, present, require};
use super::samples::{Dice, generate, large_trees, matrix, trees};

pub(super) const THEOREM_1_1: Statement = Statement {
    name: "theorem-1.1",
    text: "In a tree, maximum integral flow ≤ minimum multicut ≤ 2 · maximum integral flow.",
    test: |lab| {
        let (mut widest, mut widest_run) = (1f64, 1f64);
        // The optima lie far apart where unit leaves form odd cliques of pairs.
        let sparse = trees(700, "vertices=11,pairs=14,max-capacity=3,ends=uniform");
        let dense = trees(350, "vertices=11,pairs=20,capacities=unit,ends=leaves");
        let cliques = (3..=10).map(|size| generate(&format!("tight:kind=gap,size={size}")));
        let large =
            large_trees("capacities=uniform").chain(large_trees("capacities=unit,pairs=250"));
        for tree in sparse.chain(dense).chain(cliques).chain(large) {
            lab.examine(&tree);
            let (capacities, paths) = matrix(&tree);
            let (cut, flow) = match capacities.len() <= MOST_ITEMS {
                true => (lightest_cover(&capacities, &paths), lab.flow(Algorithm::Ilp)?.value()),
                false => (lab.lightest_cut()?, lab.largest_flow()?),
            };
            require(
                flow <= cut && cut <= 2 * flow,
                format_args!("the optima are {flow} and {cut}"),
            )?;
            let run = lab.solve(&Options::default())?;
            let (m, f) =
                (present(run.multicut(), "cut")?.weight(), present(run.flow(), "flow")?.value());
            require(m <= 2 * f, format_args!("primal-dual gives M = {m} and F = {f}"))?;
            (widest, widest_run) =
                (widest.max(cut as f64 / flow as f64), widest_run.max(m as f64 / f as f64));
        }
        Ok(format!(
            "cut ÷ flow is at most {widest:.3} for the optima and {widest_run:.3} for primal-dual"
        ))
    },
};

pub(super) const ENUMERATION: Statement = Statement {
    name: "section-3-enumeration",
    text: "With k pairs, trying all sets of at most k edges finds the minimum multicut.",
    test: |lab| {
        for k in 1..=4 {
            for tree in trees(105, &format!("vertices=20,pairs={k},capacities=load")) {
                lab.examine(&tree);
                let (capacities, paths) = matrix(&tree);
                let enumerated = lightest_cover_of_size(&capacities, &paths, k);
                agree(
                    ("the best of at most k edges", enumerated),
                    ("ilp's cut", lab.cut(Algorithm::Ilp)?.weight()),
                )?;
            }
        }
        for tree in large_trees("pairs=2,capacities=load").take(2) {
            lab.examine(&tree);
            let (capacities, paths) = matrix(&tree);
            let enumerated = lightest_cover_of_size(&capacities, &paths, 2);
            agree(
                ("the best of at most 2 edges", enumerated),
                ("exact's cut", lab.lightest_cut()?),
            )?;
        }
        Ok("the enumeration equals ilp for k = 1 to 4, and exact on large trees for k = 2".into())
    },
};

pub(super) const THEOREM_4_1: Statement = Statement {
    name: "theorem-4.1",
    text: "Two passes of matchings find a maximum integral flow in a tree with unit capacities.",
    test: |lab| {
        for ends in ["uniform", "leaves", "nearby"] {
            for tree in trees(350, &format!("vertices=40,pairs=30,capacities=unit,ends={ends}")) {
                lab.examine(&tree);
                let [passes, ilp] = [lab.flow(Algorithm::Matching)?, lab.flow(Algorithm::Ilp)?];
                agree(("the flow by matchings", passes.value()), ("ilp's flow", ilp.value()))?;
            }
            for tree in large_trees(&format!("capacities=unit,ends={ends}")) {
                lab.examine(&tree);
                let passes = lab.flow(Algorithm::Matching)?.value();
                // exact may use matchings too, but the checker confirms its bound.
                agree(("the flow by matchings", passes), ("exact's flow", lab.largest_flow()?))?;
            }
        }
        Ok("matching equals ilp, and exact on large trees".into())
    },
};

pub(super) const THEOREM_7_1: Statement = Statement {
    name: "theorem-7.1",
    text: "A tree-representable set system has a 2-approximate cover in polynomial time.",
    test: |lab| {
        let (mut dice, mut worst) = (Dice::new(), 1f64);
        for hidden in
            trees(700, "vertices=12,pairs=10,max-capacity=9").chain(large_trees("pairs=300"))
        {
            let ((capacities, paths), number) =
                (matrix(&hidden), dice.permutation(hidden.edges().len()));
            let elements: Vec<Vec<usize>> =
                paths.iter().map(|path| path.iter().map(|&edge| number[edge]).collect()).collect();
            let mut costs = capacities.clone();
            number.iter().zip(capacities).for_each(|(&set, capacity)| costs[set] = capacity);
            let system = SetSystem::new(costs.clone(), elements.clone())?;
            lab.subject = Some(hidden);
            let optimum = match costs.len() <= MOST_ITEMS {
                true => lightest_cover(&costs, &elements),
                false => lab.lightest_cut()?,
            };
            lab.examine(represent(&system)?.instance());
            let cut = lab.cut(Algorithm::PrimalDual)?;
            let is_covered =
                |sets: &Vec<usize>| cut.edges().iter().any(|edge| sets.contains(&edge.index()));
            require(elements.iter().all(is_covered), "the cut's sets are no cover")?;
            let cover = cut.weight();
            require(
                cover <= 2 * optimum,
                format_args!("the cover costs {cover}, and the cheapest {optimum}"),
            )?;
            worst = worst.max(cover as f64 / optimum as f64);
        }
        Ok(format!("every shuffled system got its tree; cover ÷ optimum is at most {worst:.3}"))
    },
};
