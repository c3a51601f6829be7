//! The two worked examples.

use treecut::{Algorithm, Instance};

use super::Statement;
use super::exhaustive::{largest_packing, lightest_cover};
use super::lab::{agree, require};
use super::samples::matrix;

pub(super) const THREE_LEAVES: Statement = Statement {
    name: "three-leaf-example",
    text: "On three unit leaves, every two a pair, the maximum flow is 3/2 and the minimum multicut 2.",
    test: |lab| {
        let star = Instance::new(4, (1..4).map(|leaf| (0, leaf, 1)), [(1, 2), (1, 3), (2, 3)])?;
        lab.examine(&star);
        let ((capacities, paths), fractional) = (matrix(&star), lab.fractional()?);
        let cut = lab.cut(Algorithm::Ilp)?.weight();
        agree(
            ("ilp's cut", cut),
            ("the lightest of all cuts", lightest_cover(&capacities, &paths)),
        )?;
        let observed = format!(
            "fractional {fractional}, multicut {cut}, integral flow {}",
            largest_packing(&capacities, &paths)
        );
        require(fractional == 1.5 && cut == 2, &observed)?;
        Ok(observed)
    },
};

pub(super) const FIGURE_1: Statement = Statement {
    name: "figure-1",
    text: "A unit tree can have the fractional optimum 7/3, so the LP is not half-integral.",
    test: |lab| {
        let edges = [(0, 1, 1), (0, 2, 1), (0, 3, 1), (1, 4, 1), (1, 5, 1)];
        let tree = Instance::new(6, edges, [(1, 2), (4, 5), (0, 5), (2, 5), (2, 3), (3, 4)])?;
        lab.examine(&tree);
        let ((capacities, paths), fractional) = (matrix(&tree), lab.fractional()?);
        let in_parts = |parts: u64| largest_packing(&vec![parts; capacities.len()], &paths);
        let (thirds, halves) = (in_parts(3), in_parts(2));
        let observed = format!(
            "LP {fractional:.4}; the best flows in thirds and halves are {thirds}/3 and {halves}/2 \
             (on a stand-in tree, as the figure was not available)"
        );
        require((fractional - 7.0 / 3.0).abs() < 1e-9 && thirds == 7, &observed)?;
        Ok(observed)
    },
};
