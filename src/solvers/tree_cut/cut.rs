//! A multicut of a core, and the best of two, region by region.

use crate::model::EdgeId;
use crate::solvers::reductions::core::Core;
use crate::support::UnionFind;

/// A multicut of the core.
#[derive(Clone)]
pub(crate) struct Cut {
    pub edges: Vec<bool>,
    pub weight: u64,
}

/// The nearest edges at or above a position, or 0 for none.
#[derive(Clone, Copy, Default)]
struct Nearest {
    in_both: u32,
    in_one: u32,
}

impl Cut {
    /// The given edges, and the lightest edge of each pair that they miss.
    pub fn completing(core: &Core, is_given: impl Fn(EdgeId) -> bool) -> Self {
        let tree = core.tree();
        let is_edge = |position| core.edges().contains(&position);
        let mut edges =
            Vec::from_iter((0..tree.len()).map(|it| is_edge(it) && is_given(tree.edge[it])));
        let cuts_above = tree.depths(|edge| u32::from(edges[edge]));
        let missed = core.demands().iter().filter(|demand| demand.distance(&cuts_above) == 0);
        for climb in tree.climbs(missed, core.capacities().iter().copied().zip(0..)) {
            edges[climb.least.1] = true;
        }
        Self { weight: core.weight(&edges), edges }
    }

    /// Takes the other multicut's edges wherever they are lighter.
    ///
    /// The edges that both have stay. The pairs that those leave uncut link the remaining edges into
    /// regions, and each region can choose its side alone.
    pub fn recombine(&mut self, core: &Core, other: &[bool]) {
        let differing: Vec<usize> = core.edges().filter(|&e| self.edges[e] != other[e]).collect();
        if differing.is_empty() {
            return;
        }
        let mut regions = self.regions(core, other);
        let mut savings = vec![0i64; other.len()];
        for &edge in &differing {
            let capacity = core.capacities()[edge] as i64;
            savings[regions.find(edge)] += if other[edge] { -capacity } else { capacity };
        }
        for edge in differing {
            if savings[regions.find(edge)] > 0 {
                self.edges[edge] = other[edge];
            }
        }
        self.weight -= savings.into_iter().filter(|&saving| saving > 0).sum::<i64>() as u64;
    }

    fn regions(&self, core: &Core, other: &[bool]) -> UnionFind {
        let parents = &core.tree().parent;
        let mut nearest = vec![Nearest::default(); other.len()];
        for edge in core.edges() {
            nearest[edge] = nearest[parents[edge] as usize];
            if self.edges[edge] != other[edge] {
                nearest[edge].in_one = edge as u32;
            } else if other[edge] {
                nearest[edge].in_both = edge as u32;
            }
        }
        let mut regions = UnionFind::new(other.len());
        for demand in core.demands() {
            let [a, b] = demand.ends.map(|end| nearest[end as usize]);
            if a.in_both != b.in_both {
                continue;
            }
            let first = a.in_one.max(b.in_one) as usize;
            for mut edge in [a.in_one, b.in_one] {
                while edge > demand.top {
                    regions.union(first, edge as usize);
                    edge = nearest[parents[edge as usize] as usize].in_one;
                }
            }
        }
        regions
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::solvers::reductions::core::samples;
    use crate::support::Random;

    /// All edges, less those that can go in a random order.
    fn random_cut(core: &Core, random: &mut Random) -> Cut {
        let mut edges: Vec<bool> = (0..core.tree().len()).map(|edge| edge > 1).collect();
        for _ in 0..edges.len() {
            let edge = 2 + random.below(edges.len() - 2);
            edges[edge] = false;
            edges[edge] = !samples::uncut(core, &edges).is_empty();
        }
        Cut { weight: core.weight(&edges), edges }
    }

    #[test]
    fn the_result_is_a_multicut_no_heavier_than_either_and_often_lighter() {
        let (mut random, mut lighter) = (Random::new(0, 0), 0);
        for seed in 0..20 {
            let instance = samples::hard(60, seed);
            let core = Core::new(&instance);
            let [mut cut, other] = [(); 2].map(|()| random_cut(&core, &mut random));
            let better = cut.weight.min(other.weight);
            cut.recombine(&core, &other.edges);
            assert!(samples::uncut(&core, &cut.edges).is_empty());
            assert!(cut.weight == core.weight(&cut.edges) && cut.weight <= better);
            lighter += usize::from(cut.weight < better);
        }
        assert!(lighter > 10, "{lighter}");
    }
}
