//! The primal-dual algorithm of Section 5.

mod residual;
mod trace;

pub use trace::{Step, Trace};

use crate::model::{Flow, Multicut, PairId, Solution};
use crate::support::{BATCH, both};
use crate::tree::{Demand, Tree, TreeInstance};
use residual::Residual;

/// Finds a multicut and an integral flow, with the cut's weight at most twice the flow.
///
/// Garg, Vazirani and Yannakakis (1997), Section 5. Pairs that meet at the same vertex are
/// routed in input order. Takes O(k + n log² n) time at worst, and O(n + k) space.
/// [`solve`](crate::solve) runs it and checks the answer.
///
/// ```
/// use treecut::{Instance, TreeInstance, primal_dual};
///
/// let star = Instance::new(4, [(0, 1, 1), (0, 2, 1), (0, 3, 1)], [(1, 2), (1, 3), (2, 3)])?;
/// let solution = primal_dual(&TreeInstance::new(&star)?);
/// assert_eq!(solution.multicut().unwrap().weight(), 2);
/// assert_eq!(solution.flow().unwrap().value(), 1);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn primal_dual(instance: &TreeInstance) -> Solution {
    let (multicut, flow) = cut_and_flow(instance);
    Solution::of_both("primal-dual", multicut, flow)
}

pub(crate) fn cut_and_flow(rooted: &TreeInstance) -> (Multicut, Flow) {
    let TreeInstance { instance, tree, demands } = rooted;
    let FirstPass { routed, saturated_at } = route_upward(tree, demands, &tree.capacity);
    let cut = choose_downward(tree, saturated_at).map(|edge| tree.edge[edge]);
    both(
        tree.len(),
        || Multicut::of_distinct(instance, cut),
        || Flow::of_distinct(instance, &routed),
    )
}

/// What Pass 1 did.
pub(crate) struct FirstPass {
    /// In the order of routing.
    pub routed: Vec<(PairId, u64)>,
    /// For each edge that was the highest to fill on its stretch of a route, the vertex at which it
    /// filled, and 0 for the others. These edges include every frontier.
    pub saturated_at: Vec<u32>,
}

/// Pass 1: moving up the tree, sends as much as fits for each pair that meets at the vertex.
pub(crate) fn route_upward(tree: &Tree, demands: &[Demand], capacities: &[u64]) -> FirstPass {
    let mut residual = Residual::new(tree, capacities);
    // No edge fills twice, and each route fills one.
    let mut routed = Vec::with_capacity(demands.len().min(tree.len()));
    let mut shortlist = Vec::new();
    for batch in demands.chunks(BATCH) {
        residual.shortlist(batch, &mut shortlist);
        for demand in &shortlist {
            if !residual.is_blocked(demand) {
                routed.push((demand.pair, residual.fill(demand)));
            }
        }
    }
    FirstPass { routed, saturated_at: residual.saturated_at }
}

/// Pass 2: moving down, keeps an edge saturated at v unless a kept edge lies between it and v.
///
/// That rule also drops each edge that is below another one saturated at v, and so is not in
/// frontier(v).
pub(crate) fn choose_downward(tree: &Tree, saturated_at: Vec<u32>) -> impl Iterator<Item = usize> {
    // An entry is the edge's v, or 0. Once passed, it is the nearest kept edge, or 1 for none.
    let mut marks = saturated_at;
    marks[0] = 1;
    (1..tree.len()).filter(move |&edge| {
        let (nearest_kept, v) = (marks[tree.parent[edge] as usize], marks[edge]);
        let keep = nearest_kept <= v;
        marks[edge] = if keep { edge as u32 } else { nearest_kept };
        keep
    })
}
