//! Holds every inequality, fixing and closed node against a known optimum.

use crate::solvers::lp::Fate;
use crate::solvers::lp::first_order::Point;
use crate::solvers::reductions::core::Core;

fn is_cut(core: &Core, position: usize) -> bool {
    let cut = &core.witness.get().unwrap().cut.edges;
    core.edges().contains(&position) && cut.binary_search(&core.tree().edge[position]).is_ok()
}

pub(super) fn assert_valid_inequalities(core: &Core, point: &Point) {
    let Some(witness) = core.witness.get() else { return };
    let depths = core.tree().depths(|edge| f64::from(is_cut(core, edge)));
    for set in point.sets.iter().map(|it| &it.set) {
        let kind = if set.is_clique() { "a clique" } else { "an odd set of pairs" };
        witness.assert_kept(set.length(&depths) >= f64::from(set.right_side()), kind);
    }
}

/// Whether the decided edges agree with the known optimum.
pub(super) fn holds_witness(core: &Core, point: &Point) -> bool {
    let agrees = |edge: usize| match point.fates[edge] {
        Fate::Open => true,
        fate => (fate == Fate::Cut) == is_cut(core, edge),
    };
    core.witness.get().is_some() && core.edges().all(agrees)
}

/// For a node that held the known optimum before its last epoch.
pub(super) fn assert_still_open(
    core: &Core,
    point: &Point,
    is_closed: bool,
    best_weight: u64,
    kind: &'static str,
) {
    if let Some(witness) = core.witness.get().filter(|it| it.cut.weight < best_weight) {
        witness.assert_kept(holds_witness(core, point), "a fixed edge");
        witness.assert_kept(!is_closed, kind);
    }
}
