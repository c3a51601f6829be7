//! What the two passes did, for teaching and for testing the paper's claims.

use super::{choose_downward, route_upward};
use crate::model::{EdgeId, PairId, VertexId};
use crate::tree::TreeInstance;

/// The course of one run of [`primal_dual`](crate::primal_dual).
#[derive(Clone, Debug)]
pub struct Trace {
    steps: Vec<Step>,
}

/// The work at one vertex at which some pair was routed.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Step {
    /// The lowest common ancestor of the pairs.
    pub vertex: VertexId,
    /// The pairs routed in Pass 1, in order, with their amounts. An amount is 0 where the path
    /// has an edge of capacity 0.
    pub routed: Vec<(PairId, u64)>,
    /// frontier(vertex): the highest edges that those pairs saturated.
    pub frontier: Vec<EdgeId>,
    /// The frontier edges that Pass 2 kept.
    pub kept: Vec<EdgeId>,
}

impl Trace {
    /// Runs both passes and records them.
    pub fn new(instance: &TreeInstance) -> Self {
        let tree = &instance.tree;
        let pass = route_upward(tree, &instance.demands, &tree.capacity);
        let (preorder, demands) = (instance.preorder(), instance.demands_by_pair());
        let mut steps: Vec<Option<Step>> = vec![None; tree.len()];
        for (pair, amount) in pass.routed {
            let top = demands[pair.index()].expect("a routed pair has a path").top as usize;
            let vertex = preorder[top - 1];
            let empty = Step { vertex, routed: Vec::new(), frontier: Vec::new(), kept: Vec::new() };
            steps[top].get_or_insert(empty).routed.push((pair, amount));
        }
        let mut kept = vec![false; tree.len()];
        choose_downward(tree, pass.saturated_at.clone()).for_each(|edge| kept[edge] = true);
        // For each vertex, where the subtree below its latest frontier edge ends.
        let mut covered_until = vec![0; tree.len()];
        for (edge, top) in pass.saturated_at.iter().map(|&top| top as usize).enumerate() {
            if let Some(step) = steps[top].as_mut().filter(|_| edge >= covered_until[top]) {
                covered_until[top] = tree.subtree(edge).end;
                step.frontier.push(tree.edge[edge]);
                step.kept.extend(kept[edge].then_some(tree.edge[edge]));
            }
        }
        let levels = tree.depths(|_| 1u32);
        let mut steps: Vec<Step> = steps.into_iter().flatten().collect();
        steps.sort_by_cached_key(|step| !levels[tree.position[step.vertex.index()] as usize]);
        Self { steps }
    }

    /// The steps of Pass 1, deepest level first. Pass 2 takes them in reverse.
    pub fn steps(&self) -> &[Step] {
        &self.steps
    }
}
