//! The two choices that the paper leaves free: the root, and the order of the pairs at one vertex.

use super::{Demand, TreeInstance};
use crate::model::{Cycle, Instance, PairOrder, RootRule, VertexId};
use crate::support::Random;

/// With one seed, the root and the order are independent.
const ROOT_STREAM: u64 = 0;
const ORDER_STREAM: u64 = 1;

impl<'a> TreeInstance<'a> {
    /// Roots the tree that has `start` at the vertex that the rule chooses.
    pub(crate) fn rooted_by(
        instance: &'a Instance,
        start: VertexId,
        rule: RootRule,
        seed: u64,
    ) -> Result<Self, Cycle> {
        let first = Self::rooted_at(instance, start)?;
        let root = match rule {
            RootRule::Given => return Ok(first),
            RootRule::Random => {
                let vertices = first.vertices_below(start);
                vertices[Random::new(seed, ROOT_STREAM).below(vertices.len())].0
            }
            // The farthest vertex from any other is an end of a longest path.
            RootRule::Leaf => first.deepest_below(start).0,
            RootRule::Centre => {
                let (end, _) = first.deepest_below(start);
                let from_end = Self::rooted_at(instance, end)?;
                let (other_end, length) = from_end.deepest_below(end);
                let above = |&vertex: &VertexId| from_end.parent(vertex).map(|(above, _)| above);
                let mut path = std::iter::successors(Some(other_end), above);
                path.nth(length as usize / 2).expect("the path has that many edges")
            }
        };
        Self::rooted_at(instance, root)
    }

    /// The vertices of a root's tree, in the order of the instance, each with its depth.
    fn vertices_below(&self, root: VertexId) -> Vec<(VertexId, u32)> {
        let (tree, depths) = (&self.tree, self.tree.depths(|_| 1u32));
        let own = tree.subtree(tree.position[root.index()] as usize);
        let positions = (0..).map(VertexId).zip(tree.position.iter().map(|&it| it as usize));
        let below = positions.filter(|(_, position)| own.contains(position));
        below.map(|(vertex, position)| (vertex, depths[position] - depths[own.start])).collect()
    }

    fn deepest_below(&self, root: VertexId) -> (VertexId, u32) {
        let deepest = self.vertices_below(root).into_iter().max_by_key(|&(_, depth)| depth);
        deepest.expect("the root is among them")
    }

    /// Ties keep the order of the input.
    pub(crate) fn order_pairs(&mut self, order: PairOrder, seed: u64) {
        if order == PairOrder::Input {
            return;
        }
        let (depths, mut random) = (self.tree.depths(|_| 1i64), Random::new(seed, ORDER_STREAM));
        let length = |demand: &Demand| demand.distance(&depths);
        for meeting in self.demands.chunk_by_mut(|a, b| a.top == b.top) {
            match order {
                PairOrder::Input => {}
                PairOrder::Reversed => meeting.reverse(),
                PairOrder::Shortest => meeting.sort_by_key(length),
                PairOrder::Longest => meeting.sort_by_key(|demand| -length(demand)),
                PairOrder::Random => {
                    (1..meeting.len()).for_each(|last| meeting.swap(last, random.below(last + 1)));
                }
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeSet;

    use super::*;

    /// The path 2 – 3 – 4 – 5 – 6 with the leaf 7 at its middle, and the edge 0 – 1 apart.
    fn forest() -> Instance {
        let edges = [(0, 1), (2, 3), (3, 4), (4, 5), (5, 6), (4, 7)].map(|(u, v)| (u, v, 1));
        Instance::new(8, edges, [(3, 6), (7, 5), (2, 6), (5, 6)]).unwrap()
    }

    #[test]
    fn each_rule_finds_its_root_in_the_tree_of_the_given_vertex() {
        let forest = forest();
        let root = |rule, seed| {
            let rooted = TreeInstance::rooted_by(&forest, VertexId(3), rule, seed).unwrap();
            (2..8).find(|&vertex| rooted.parent(VertexId(vertex)).is_none()).unwrap()
        };
        assert_eq!(
            [RootRule::Given, RootRule::Centre, RootRule::Leaf].map(|it| root(it, 0)),
            [3, 4, 6]
        );
        let drawn = BTreeSet::from_iter((0..60).map(|seed| root(RootRule::Random, seed)));
        assert!(drawn.into_iter().eq(2..8));
    }

    #[test]
    fn an_order_moves_only_pairs_that_meet_at_one_vertex() {
        let forest = forest();
        let ordered = |order, seed| {
            let mut rooted = TreeInstance::rooted_at(&forest, VertexId(4)).unwrap();
            rooted.order_pairs(order, seed);
            Vec::from_iter(rooted.demands.iter().map(|demand| demand.pair.index()))
        };
        assert_eq!(ordered(PairOrder::Reversed, 0), [3, 2, 1, 0]);
        assert_eq!(ordered(PairOrder::Shortest, 0), [3, 1, 0, 2]);
        assert_eq!(ordered(PairOrder::Longest, 0), [3, 2, 0, 1]);
        let drawn = BTreeSet::from_iter((0..60).map(|seed| ordered(PairOrder::Random, seed)));
        assert!(drawn.len() == 6 && drawn.iter().all(|order| order[0] == 3));
    }
}
