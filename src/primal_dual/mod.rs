//! The primal-dual algorithm of Section 5.

mod residual;
mod trace;

pub use trace::{Step, Trace};

use crate::support::NONE;
use crate::tree::{Tree, TreeInstance};
use crate::{Flow, Multicut, Route, Solution};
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

pub(crate) fn cut_and_flow(instance: &TreeInstance) -> (Multicut, Flow) {
    let (routes, saturated_at) = route_upward(instance, instance.capacities());
    let kept = choose_downward(&instance.tree, &saturated_at);
    (Multicut::new(instance.instance, kept.map(|p| instance.tree.edge[p])), Flow::new(routes))
}

/// Pass 1: moving up the tree, sends as much as fits for each pair that meets at the vertex.
///
/// Returns the routes in the order they were made, and for each edge that was the highest to
/// fill on its stretch of a route, the vertex at which it filled. Those edges include every
/// frontier.
pub(crate) fn route_upward(
    instance: &TreeInstance,
    capacities: Vec<u64>,
) -> (Vec<Route>, Vec<u32>) {
    let mut residual = Residual::new(&instance.tree, capacities);
    let mut saturated_at = vec![NONE; instance.tree.len()];
    let mut routes = Vec::new();
    for demand in &instance.demands {
        if !residual.is_blocked(demand) {
            let amount = residual.fill(demand, |edge| saturated_at[edge] = demand.top);
            routes.push(Route::new(demand.pair, amount));
        }
    }
    (routes, saturated_at)
}

/// Pass 2: moving down, keeps an edge saturated at v unless a kept edge lies between it and v.
///
/// That rule also drops each edge that is below another one saturated at v, and so is not in
/// frontier(v).
fn choose_downward(tree: &Tree, saturated_at: &[u32]) -> impl Iterator<Item = usize> {
    let mut nearest_kept = vec![0; tree.len()];
    (1..tree.len()).filter(move |&edge| {
        let above = nearest_kept[tree.parent[edge] as usize];
        let keep = saturated_at[edge] != NONE && above <= saturated_at[edge];
        nearest_kept[edge] = if keep { edge as u32 } else { above };
        keep
    })
}

impl TreeInstance<'_> {
    /// The capacity of the edge above each position; 0 at a root.
    pub(crate) fn capacities(&self) -> Vec<u64> {
        let capacity =
            |p| if self.tree.is_root(p) { 0 } else { self.instance.capacity(self.tree.edge[p]) };
        (0..self.tree.len()).map(capacity).collect()
    }
}
