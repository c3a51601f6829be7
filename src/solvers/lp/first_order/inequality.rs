//! Inequalities that every multicut x obeys and the LP's solutions do not.
//!
//! **Odd sets** close most of the gap. Let m(e) count the paths of an odd set S of pairs that cross
//! edge e. Adding the pairs' rows, halving and rounding up gives Σ ⌈m(e)/2⌉ x(e) ≥ (|S| + 1)/2.
//! These are the {0, ½}-Chvátal–Gomory cuts of Caprara and Fischetti (1996).
//!
//! **Cliques** close the rest where pairs come in groups. If every two of t vertices must be
//! separated, the subtree that joins them needs t − 1 cut edges.

use std::collections::BTreeMap;
use std::ops::{AddAssign, SubAssign};

use crate::tree::{Ancestors, Demand, Tree};

/// Its left side is kept as a sum of distances from the root, which takes space for each pair or
/// vertex, however long the paths are.
#[derive(Debug)]
pub(crate) struct Inequality {
    /// The pairs in order, then the positions whose depths are added, then as many to subtract.
    items: Box<[u32]>,
    pair_count: u32,
    right_side: u32,
}

impl Inequality {
    /// Takes indices into `demands`.
    ///
    /// The edges with an odd m(e) form paths that join the pairs' ends two by two. The left side is
    /// half the sum of those paths and the pairs' own, in which each end comes up twice.
    pub fn odd_set(pairs: &[u32], demands: &[Demand], ancestors: &Ancestors) -> Self {
        let members = || pairs.iter().map(|&pair| &demands[pair as usize]);
        let mut ends = Vec::from_iter(members().flat_map(|demand| demand.ends));
        ends.sort_unstable();
        let mut items = Vec::with_capacity(pairs.len() + 2 * ends.len());
        items.extend(pairs);
        items.sort_unstable();
        items.extend(&ends);
        items.extend(members().map(|demand| demand.top));
        // Joining first the neighbours in preorder that meet lowest makes the paths share no edge.
        // For each end that is not joined yet, this holds where it meets the next such end.
        let mut meetings: Vec<u32> = Vec::new();
        for (place, &end) in ends.iter().enumerate() {
            meetings.push(ends.get(place + 1).map_or(0, |&next| ancestors.of(end, next)));
            while let [.., between, onward] = meetings[..]
                && between >= onward
            {
                items.push(between);
                meetings.truncate(meetings.len() - 2);
                if let Some(before) = meetings.last_mut() {
                    *before = onward.min(*before);
                }
            }
        }
        let pair_count = pairs.len() as u32;
        Self { items: items.into(), pair_count, right_side: pair_count.div_ceil(2) }
    }

    /// Takes positions in order. A round trip through them crosses each edge of their subtree twice.
    pub fn clique(vertices: &[u32], ancestors: &Ancestors) -> Self {
        let following = vertices.iter().cycle().skip(1);
        let turns = vertices.iter().zip(following).map(|(&from, &to)| ancestors.of(from, to));
        let items = vertices.iter().copied().chain(turns).collect();
        Self { items, pair_count: 0, right_side: vertices.len() as u32 - 1 }
    }

    pub fn is_clique(&self) -> bool {
        self.pair_count == 0
    }

    /// Those of an odd set. A clique has none.
    pub fn pairs(&self) -> &[u32] {
        &self.items[..self.pair_count as usize]
    }

    /// The positions whose depths the left side adds, and those whose depths it subtracts.
    pub fn terms(&self) -> (&[u32], &[u32]) {
        let terms = &self.items[self.pair_count as usize..];
        terms.split_at(terms.len() / 2)
    }

    /// The same for equal inequalities, and hardly ever for others.
    pub fn fingerprint(&self) -> u64 {
        fingerprint(if self.pair_count > 0 { self.pairs() } else { &self.items })
    }

    pub fn right_side(&self) -> u32 {
        self.right_side
    }

    /// The left side, given each position's distance from the root.
    pub fn length(&self, depths: &[f64]) -> f64 {
        let sum = |terms: &[u32]| terms.iter().map(|&term| depths[term as usize]).sum::<f64>();
        let (added, subtracted) = self.terms();
        sum(added) - sum(subtracted)
    }

    /// The edges of the left side, each with its coefficient.
    pub fn coefficients(&self, tree: &Tree) -> Vec<(u32, i32)> {
        let ((added, subtracted), mut sums) = (self.terms(), BTreeMap::new());
        for (terms, sign) in [(added, 1), (subtracted, -1)] {
            terms.iter().for_each(|&term| *sums.entry(term).or_insert(0) += sign);
        }
        let mut coefficients = Vec::new();
        while let Some((edge, sum)) = sums.pop_last() {
            if sum != 0 {
                coefficients.push((edge, sum));
                *sums.entry(tree.parent[edge as usize]).or_insert(0) += sum;
            }
        }
        coefficients
    }

    /// Adds a multiplier where the sums over subtrees will turn it into loads.
    pub fn add_to<T: Copy + AddAssign + SubAssign>(&self, sums: &mut [T], multiplier: T) {
        let (added, subtracted) = self.terms();
        for (&plus, &minus) in added.iter().zip(subtracted) {
            sums[plus as usize] += multiplier;
            sums[minus as usize] -= multiplier;
        }
    }
}

/// The same for the same numbers in any order, and hardly ever for others.
pub(crate) fn fingerprint(numbers: &[u32]) -> u64 {
    const ODD: u64 = 0x9E37_79B9_7F4A_7C15;
    let mixed = |number: u32| {
        let product = (u64::from(number) + 1).wrapping_mul(ODD);
        (product ^ product >> 29).wrapping_mul(ODD)
    };
    numbers.iter().fold(0, |sum, &number| sum.wrapping_add(mixed(number)))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::solvers::reductions::core::{Core, samples};
    use crate::support::Random;

    #[test]
    fn each_edges_coefficient_is_half_its_paths_rounded_up() {
        let (instance, mut random) = (samples::hard(50, 0), Random::new(0, 0));
        let core = Core::new(&instance);
        let ancestors = Ancestors::new(&core.tree().parent);
        for size in (1..400).map(|round| 1 + 2 * (round % 6)) {
            let pairs: Vec<u32> =
                (0..size).map(|_| random.below(core.demands().len()) as u32).collect();
            let mut paths = vec![0i32; core.tree().len()];
            for &pair in &pairs {
                core.walk(pair as usize, |edge| paths[edge] += 1);
            }
            let mut coefficients = vec![0i32; core.tree().len()];
            let set = Inequality::odd_set(&pairs, core.demands(), &ancestors);
            set.add_to(&mut coefficients, 1);
            core.tree().sum_subtrees(&mut coefficients);
            let listed = (0..coefficients.len() as u32).zip(coefficients.iter().copied()).rev();
            assert!(listed.filter(|it| it.1 != 0).eq(set.coefficients(core.tree())));
            assert!(
                core.edges().all(|edge| coefficients[edge] == (paths[edge] + 1) / 2),
                "{pairs:?}"
            );
        }
    }
}
