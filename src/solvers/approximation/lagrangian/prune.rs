//! Puts back the edges of a cut that its quota can spare.

use std::collections::HashMap;

use super::Pieces;
use crate::support::{UnionFind, sort_by_float};
use crate::tree::TreeInstance;

/// Keeps the order finite for an edge that no pair depends on alone.
const LEAST_PAIRS: f64 = 0.5;

/// Returns the edges that stay, if `spare` more pairs may be connected. The edges with the most weight
/// for each pair that they alone separate are tried first. Takes O(n + k log k) time.
pub(super) fn drop_spare(rooted: &TreeInstance, cut: &Pieces, mut spare: usize) -> Vec<usize> {
    let tree = &rooted.tree;
    // For each piece, how many pairs it has with each other piece.
    let mut pairs_with = vec![HashMap::<usize, usize>::new(); tree.len()];
    for [a, b] in rooted.demands.iter().map(|demand| cut.of_ends(demand).map(|it| it as usize)) {
        if a != b {
            *pairs_with[a].entry(b).or_default() += 1;
            *pairs_with[b].entry(a).or_default() += 1;
        }
    }
    let above = |edge: usize| cut.0[tree.parent[edge] as usize] as usize;
    let mut edges = Vec::from_iter(cut.edges(tree));
    sort_by_float(&mut edges, |&edge| {
        let pairs = pairs_with[edge].get(&above(edge)).map_or(LEAST_PAIRS, |&it| it as f64);
        -(tree.capacity[edge] as f64) / pairs
    });

    let mut joined = UnionFind::new(tree.len());
    edges.retain(|&edge| {
        let [a, b] = [edge, above(edge)].map(|piece| joined.find(piece));
        let Some(left) = spare.checked_sub(pairs_with[a].get(&b).copied().unwrap_or(0)) else {
            return true;
        };
        spare = left;
        let kept = joined.union(a, b).expect("a forest's edge joins two pieces");
        let absorbed = a + b - kept;
        for (other, count) in std::mem::take(&mut pairs_with[absorbed]) {
            pairs_with[other].remove(&absorbed);
            if other != kept {
                *pairs_with[other].entry(kept).or_default() += count;
                *pairs_with[kept].entry(other).or_default() += count;
            }
        }
        false
    });
    edges
}
