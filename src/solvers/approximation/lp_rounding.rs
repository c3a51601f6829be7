//! A multicut from the LP's edge lengths.

use super::minimal::drop_unneeded_in_tree;
use super::primal_dual::{choose_downward, route_upward};
use crate::model::{Algorithm, Deadline, EdgeId, Solution};
use crate::solvers::lp::bracket::Bracket;
use crate::solvers::lp::profitable::FlowLp;
use crate::tree::{Demand, TreeInstance};

/// Finds a multicut that weighs at most twice the volume of the lengths that it returns. Their
/// volume is the LP's optimum on a small forest, and nearly that on a large one.
///
/// Levin and Segev (2006), and Golovin, Nagarajan and Singh (2006). Each path is 1 long, so one of
/// its two *legs* is half that. Twice the lengths are then a fractional multicut of those legs. A leg
/// joins a vertex to its ancestor, and for such pairs the primal-dual algorithm meets the LP's optimum.
pub(crate) fn lp_rounding(rooted: &TreeInstance, deadline: &Deadline) -> Solution {
    let relaxed = FlowLp::new(rooted).solve(deadline);
    let legs = longer_legs(rooted, &relaxed.lengths);
    let mut cut = drop_unneeded_in_tree(rooted, &lightest_cut_of(rooted, &legs));

    let fractional = relaxed.fractional(rooted);
    let bracket = Bracket::in_forest(rooted, &fractional);
    cut.tighten(bracket.below_cuts());
    let solution = Solution::new(Algorithm::LpRounding.name()).with_multicut(cut);
    Solution { fractional: Some(bracket.state(fractional)), ..solution }
}

fn longer_legs(rooted: &TreeInstance, lengths: &[f64]) -> Vec<Demand> {
    let depths = rooted.tree.depths(|edge| lengths[edge]);
    let longer_leg = |demand: &Demand| {
        // Of two ends that are equally deep, the later in preorder is not the top itself.
        let [earlier, later] = [demand.ends[0].min(demand.ends[1]), demand.lowest_edge() as u32];
        let end = if depths[earlier as usize] > depths[later as usize] { earlier } else { later };
        Demand { ends: [end, demand.top], ..*demand }
    };
    rooted.demands.iter().map(longer_leg).collect()
}

fn lightest_cut_of(TreeInstance { tree, .. }: &TreeInstance, legs: &[Demand]) -> Vec<EdgeId> {
    let saturated_at = route_upward(tree, legs, &tree.capacity).saturated_at;
    choose_downward(tree, saturated_at).map(|edge| tree.edge[edge]).collect()
}
