//! The first answer to a component that is a tree.

use crate::model::{Flow, Instance, Multicut, VertexId};
use crate::solvers::approximation::minimal::minimal;
use crate::tree::TreeInstance;

/// The answer of `minimal`, from a root that makes it optimal if there is one.
pub(super) fn start(tree: &Instance) -> (Multicut, Flow) {
    let mut rooted = TreeInstance::new(tree).expect("a component is a tree");
    if let Some(root) = upright_root(&rooted) {
        rooted = TreeInstance::rooted_at(tree, root).expect("a component is a tree");
    }
    minimal(&rooted).into_parts()
}

/// A root from which every pair is an ancestor and a descendant, so that the paper's algorithm is
/// exact. It must lie beyond one of the ends of each path.
fn upright_root(rooted: &TreeInstance) -> Option<VertexId> {
    const ROOT: u32 = 1;
    let tree = &rooted.tree;
    // The sums of these up to a position count the paths that it lies beyond an end of.
    let mut changes = vec![0i32; tree.len() + 1];
    let mut count_subtree = |position: u32, change: i32| {
        let subtree = tree.subtree(position as usize);
        changes[subtree.start] += change;
        changes[subtree.end] -= change;
    };
    let climbs = tree.climbs(&rooted.demands, std::iter::repeat(()));
    for (climb, demand) in climbs.zip(&rooted.demands) {
        let [a, b] = demand.ends;
        count_subtree(a.max(b), 1);
        if a.min(b) == demand.top {
            // Beyond an end at the top lies all but the branch that the path goes down.
            count_subtree(ROOT, 1);
            count_subtree(climb.branches[0].max(climb.branches[1]), -1);
        } else {
            count_subtree(a.min(b), 1);
        }
    }
    let mut paths = 0;
    for (change, vertex) in changes[1..].iter().zip(rooted.preorder()) {
        paths += change;
        if paths as usize == rooted.demands.len() {
            return Some(vertex);
        }
    }
    None
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_upright_root_is_found_exactly_if_there_is_one() {
        let spider = [(0, 1, 1), (0, 2, 1), (0, 3, 1), (3, 4, 1)];
        let root_for = |pairs: &[(usize, usize)]| {
            let instance = Instance::new(5, spider, pairs.to_vec()).unwrap();
            upright_root(&TreeInstance::new(&instance).unwrap()).map(VertexId::index)
        };
        assert_eq!(root_for(&[(1, 3), (2, 4)]), Some(4));
        assert_eq!(root_for(&[(1, 3), (2, 4), (1, 2)]), None);
    }
}
