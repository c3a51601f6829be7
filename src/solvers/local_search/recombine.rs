//! The best of two cuts, region by region.

use crate::solvers::core::Core;
use crate::support::UnionFind;

/// A multicut of the core.
#[derive(Clone)]
pub(crate) struct Cut {
    pub edges: Vec<bool>,
    pub weight: u64,
}

/// A cut no heavier than `cut`, which takes the other edges wherever they are lighter and suffice.
///
/// The edges that both have stay. The pairs that those leave uncut link the remaining edges into
/// regions, and each region can choose its side alone.
pub(crate) fn recombine(core: &Core, cut: &Cut, other: &[bool]) -> Cut {
    let (tree, n) = (core.tree(), other.len());
    let differs = |edge: usize| cut.edges[edge] != other[edge];
    // The nearest edge at or above each position that both have, and that only one has.
    let mut nearest = vec![[0u32; 2]; n];
    for edge in tree.edge_positions() {
        nearest[edge] = nearest[tree.parent[edge] as usize];
        if cut.edges[edge] || other[edge] {
            nearest[edge][usize::from(differs(edge))] = edge as u32;
        }
    }
    let (mut regions, mut indispensable) = (UnionFind::new(n), Vec::new());
    for demand in core.demands() {
        let [a, b] = demand.ends.map(|end| nearest[end as usize]);
        if a[0] != b[0] {
            continue;
        }
        let (first, mut other_cuts) = (a[1].max(b[1]) as usize, false);
        for mut edge in [a[1], b[1]] {
            while edge > demand.top {
                regions.union(first, edge as usize);
                other_cuts |= other[edge as usize];
                edge = nearest[tree.parent[edge as usize] as usize][1];
            }
        }
        indispensable.extend((!other_cuts).then_some(first));
    }
    let mut savings = vec![0i64; n];
    for edge in (0..n).filter(|&edge| differs(edge)) {
        let capacity = core.capacities[edge] as i64;
        savings[regions.find(edge)] += if other[edge] { -capacity } else { capacity };
    }
    indispensable.into_iter().for_each(|edge| savings[regions.find(edge)] = 0);
    let switches = |edge| differs(edge) && savings[regions.find(edge)] > 0;
    let edges =
        (0..n).map(switches).zip(&cut.edges).map(|(switches, was)| switches != *was).collect();
    Cut {
        edges,
        weight: cut.weight - savings.iter().filter(|&&saving| saving > 0).sum::<i64>() as u64,
    }
}
