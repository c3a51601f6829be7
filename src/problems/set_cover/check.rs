//! Checks trees and covers against the set system itself.

use crate::check::{Forest, NOTHING};
use crate::model::Instance;
use crate::model::Violation;
use crate::problems::set_cover::{SetId, SetSystem};

/// Rebuilds the system from the tree, and compares the two.
pub(crate) fn tree(system: &SetSystem, tree: &Instance) -> Result<(), Violation> {
    Violation::unless_equal("number of edges", tree.edges.len(), system.set_count())?;
    Violation::unless_equal("number of vertices", tree.vertex_count(), system.set_count() + 1)?;
    Violation::unless_equal("number of pairs", tree.pairs.len(), system.element_count())?;
    for (edge, &cost) in tree.edges.iter().zip(system.costs()) {
        Violation::unless_equal("cost of a set", edge.capacity, cost)?;
    }
    // With one vertex more than edges, a graph without a cycle is connected.
    let forest = Forest::new(tree).ok_or(Violation::NotATree)?;
    let mut paths = forest.paths(tree.pairs.len(), |index| tree.pairs[index]);
    paths.sort_unstable_by_key(|path| path.index);
    let mut latest_element = vec![0; system.set_count()];
    for ((sets, joined), number) in system.elements().zip(paths).zip(1..) {
        sets.iter().for_each(|set| latest_element[set.index()] = number);
        let mut path = forest
            .edges_of(Some(joined).filter(|path| path.top != NOTHING).ok_or(Violation::NotATree)?);
        let shared =
            path.try_fold(0, |count, edge| (latest_element[edge] == number).then_some(count + 1));
        if shared != Some(sets.len()) {
            return Err(Violation::WrongPath { number });
        }
    }
    Ok(())
}

pub(crate) fn cover(system: &SetSystem, cover: &[SetId], weight: u64) -> Result<(), Violation> {
    let mut chosen = vec![false; system.set_count()];
    for set in cover {
        let unknown = || Violation::Unknown { what: format!("set {}", set.index() + 1) };
        *chosen.get_mut(set.index()).ok_or_else(unknown)? = true;
    }
    let is_missed = |sets: &[SetId]| !sets.iter().any(|set| chosen[set.index()]);
    if let Some(index) = system.elements().position(is_missed) {
        return Err(Violation::ElementUncovered { number: index + 1 });
    }
    let costs = system.costs().iter().zip(chosen).filter_map(|(cost, is_in)| is_in.then_some(cost));
    Violation::unless_equal("cover's weight", weight, costs.sum())
}

#[cfg(test)]
mod tests {
    use super::*;

    fn system() -> SetSystem {
        SetSystem::new(vec![1, 2, 3], [[0, 1], [1, 2]]).unwrap()
    }

    #[test]
    fn a_wrong_tree_is_refused() {
        let verdict = |vertices, edges: &[(usize, usize, u64)], pairs: &[(usize, usize)]| {
            let instance = Instance::new(vertices, edges.to_vec(), pairs.to_vec()).unwrap();
            tree(&system(), &instance).map_err(|violation| violation.to_string())
        };
        let (path, pairs) = ([(0, 1, 1), (1, 2, 2), (2, 3, 3)], [(0, 2), (1, 3)]);
        assert_eq!(verdict(4, &path, &pairs), Ok(()));
        for (refusal, reason) in [
            (verdict(4, &path, &[(0, 2), (0, 3)]), "element 2"),
            (verdict(4, &path, &[(0, 1), (1, 3)]), "element 1"),
            (verdict(4, &path, &[(1, 3), (0, 2)]), "element 1"),
            (verdict(4, &path, &pairs[..1]), "number of pairs"),
            (verdict(4, &path[..2], &pairs), "number of edges"),
            (verdict(5, &path, &pairs), "number of vertices"),
            (verdict(4, &[(0, 1, 1), (1, 2, 2), (2, 0, 3)], &pairs), "not a tree"),
            (verdict(4, &[(0, 1, 1), (1, 2, 2), (2, 3, 4)], &pairs), "cost of a set"),
        ] {
            assert!(refusal.as_ref().is_err_and(|text| text.contains(reason)), "{refusal:?}");
        }
    }

    #[test]
    fn a_wrong_cover_is_refused() {
        let verdict = |set, weight| cover(&system(), &[SetId::new(set)], weight);
        assert_eq!(verdict(1, 2), Ok(()));
        assert_eq!(verdict(0, 1), Err(Violation::ElementUncovered { number: 2 }));
        assert!(matches!(verdict(1, 1), Err(Violation::WrongValue { .. })));
        assert!(matches!(verdict(3, 2), Err(Violation::Unknown { .. })));
    }
}
