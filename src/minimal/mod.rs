//! Drops the edges of a multicut that no pair needs.

use crate::primal_dual::cut_and_flow;
use crate::support::{Groups, NONE, UnionFind};
use crate::{EdgeId, Instance, Multicut, Solution, TreeInstance};

/// The primal-dual solution, with a cut from which no edge can be removed.
pub(crate) fn minimal(instance: &TreeInstance) -> Solution {
    let (multicut, flow) = cut_and_flow(instance);
    Solution::of_both("minimal", drop_unneeded(instance.instance, multicut.edges), flow)
}

/// Puts back each edge, heaviest first, unless that would join a pair.
///
/// Takes O((n + k) log k) time on a forest.
pub(crate) fn drop_unneeded(instance: &Instance, mut cut: Vec<EdgeId>) -> Multicut {
    let mut parts = Parts::new(instance, &cut);
    cut.sort_by_cached_key(|&edge| (!instance.capacity(edge), edge));
    cut.retain(|edge| !parts.try_join(instance.edges[edge.index()].ends.map(|v| v.index())));
    Multicut::new(instance, cut)
}

/// The components that a cut leaves, with the components that each must stay apart from.
struct Parts {
    part_of_vertex: Vec<u32>,
    merged: UnionFind,
    enemies: Groups<u32>,
    /// The original parts of each merged one form a ring.
    ring: Vec<u32>,
    /// The cost of scanning a merged part's enemies.
    cost: Vec<u32>,
}

impl Parts {
    fn new(instance: &Instance, cut: &[EdgeId]) -> Self {
        let mut is_cut = vec![false; instance.edges.len()];
        cut.iter().for_each(|edge| is_cut[edge.index()] = true);
        let mut components = UnionFind::new(instance.vertex_count());
        for (edge, _) in instance.edges.iter().zip(is_cut).filter(|(_, is_cut)| !is_cut) {
            components.union(edge.ends[0].index(), edge.ends[1].index());
        }
        let (mut part_of_vertex, mut count) = (vec![NONE; instance.vertex_count()], 0);
        for vertex in 0..instance.vertex_count() {
            let representative = components.find(vertex);
            if part_of_vertex[representative] == NONE {
                part_of_vertex[representative] = count;
                count += 1;
            }
            part_of_vertex[vertex] = part_of_vertex[representative];
        }
        let apart: Vec<[u32; 2]> =
            instance.pairs.iter().map(|pair| pair.map(|v| part_of_vertex[v.index()])).collect();
        let both_ways = apart.iter().flat_map(|&[a, b]| [(a as usize, b), (b as usize, a)]);
        let enemies = Groups::new(count as usize, both_ways);
        Self {
            part_of_vertex,
            merged: UnionFind::new(count as usize),
            ring: (0..count).collect(),
            cost: (0..count as usize).map(|part| 1 + enemies[part].len() as u32).collect(),
            enemies,
        }
    }

    /// Joins the parts of two vertices unless a pair has one end in each.
    fn try_join(&mut self, vertices: [usize; 2]) -> bool {
        let [a, b] = vertices.map(|vertex| self.merged.find(self.part_of_vertex[vertex] as usize));
        if a == b {
            return true;
        }
        let (small, large) = if self.cost[a] <= self.cost[b] { (a, b) } else { (b, a) };
        let mut part = small;
        loop {
            if self.enemies[part].iter().any(|&enemy| self.merged.find(enemy as usize) == large) {
                return false;
            }
            part = self.ring[part] as usize;
            if part == small {
                break;
            }
        }
        self.ring.swap(a, b);
        let joined = self.merged.union(a, b).expect("the parts differ");
        self.cost[joined] = self.cost[a] + self.cost[b];
        true
    }
}
