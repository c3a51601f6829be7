//! The tree that is left for the search, laid out so that no path needs storing.
//!
//! Here an *edge* is the position below it, and a *pair* is an index into the demands.

mod crossings;
#[cfg(test)]
pub(crate) mod samples;

use std::ops::{AddAssign, Range, SubAssign};
use std::sync::OnceLock;

use crate::model::{Instance, VertexId};
use crate::support::{Groups, greatest_common_divisor};
use crate::tree::{Demand, Tree, TreeInstance};
pub(crate) use crossings::Crossings;

pub(crate) struct Core<'a> {
    pub rooted: TreeInstance<'a>,
    pub crossings: Crossings,
    /// The least capacity on each pair's path.
    pub bottlenecks: Vec<f64>,
    /// What each pair could send if every edge were shared equally among the pairs that cross it.
    pub fair_shares: Vec<f64>,
    pub mean_fair_share: f64,
    /// Every cut's weight is a multiple of this.
    pub granularity: u64,
    /// For each position, others that it must be separated from, once a search for cliques has begun.
    pub conflicts: OnceLock<Groups<u32>>,
    #[cfg(test)]
    pub witness: OnceLock<crate::solvers::engine::Witness>,
}

impl<'a> Core<'a> {
    /// Takes a connected tree in which every pair has a path.
    pub fn new(instance: &'a Instance) -> Self {
        let mut rooted = rooted_at_centre(instance);
        // A sweep over the pairs then meets one end of each in order, which halves its cache misses.
        for same_top in rooted.demands.chunk_by_mut(|one, other| one.top == other.top) {
            same_top
                .sort_unstable_by_key(|demand| (demand.ends[0].min(demand.ends[1]), demand.pair));
        }
        let crossings = Crossings::new(&rooted);
        let granularity =
            rooted.tree.capacity.iter().copied().fold(0, greatest_common_divisor).max(1);
        let mut core = Self {
            rooted,
            crossings,
            bottlenecks: Vec::new(),
            fair_shares: Vec::new(),
            mean_fair_share: 0.0,
            granularity,
            conflicts: OnceLock::new(),
            #[cfg(test)]
            witness: Default::default(),
        };

        let capacities: Vec<f64> =
            core.capacities().iter().map(|&capacity| capacity as f64).collect();
        let users: Vec<f64> = core.loads(std::iter::repeat(1.0));
        let shares =
            capacities.iter().zip(users).map(|(capacity, users)| capacity / users.max(1.0));
        core.fair_shares = core.path_minima(shares).collect();
        core.mean_fair_share = core.fair_shares.iter().sum::<f64>() / core.demands().len() as f64;
        core.bottlenecks = core.path_minima(capacities.into_iter()).collect();
        core
    }

    pub fn tree(&self) -> &Tree {
        &self.rooted.tree
    }

    /// Position 0 is above the root, and 1 is the root.
    pub fn edges(&self) -> Range<usize> {
        2..self.tree().len()
    }

    pub fn capacities(&self) -> &[u64] {
        &self.tree().capacity
    }

    pub fn demands(&self) -> &[Demand] {
        &self.rooted.demands
    }

    pub fn weight(&self, is_cut: &[bool]) -> u64 {
        let edges = self.capacities().iter().zip(is_cut);
        edges.map(|(&capacity, &is_cut)| if is_cut { capacity } else { 0 }).sum()
    }

    /// Its edges and pairs together, which is what one sweep costs.
    pub fn size(&self) -> usize {
        self.tree().len() + self.demands().len()
    }

    /// Visits each edge of a pair's path, and returns how many there are.
    #[inline]
    pub fn walk(&self, pair: usize, mut visit: impl FnMut(usize)) -> usize {
        let Demand { top, ends, .. } = self.demands()[pair];
        let mut length = 0;
        for mut edge in ends {
            while edge != top {
                visit(edge as usize);
                edge = self.tree().parent[edge as usize];
                length += 1;
            }
        }
        length
    }

    /// The least value on each pair's path. The values must not be negative, since they are
    /// compared by their bits.
    pub fn path_minima(&self, values: impl Iterator<Item = f64>) -> impl Iterator<Item = f64> {
        let climbs = self.tree().climbs(self.demands(), values.map(f64::to_bits));
        climbs.map(|climb| f64::from_bits(climb.least))
    }

    /// The load that these amounts, one for each pair, put on each edge.
    pub fn loads<T>(&self, amounts: impl Iterator<Item = T>) -> Vec<T>
    where
        T: Copy + Default + AddAssign + SubAssign,
    {
        self.tree().loads(self.demands().iter().zip(amounts))
    }

    /// The length of each pair's path.
    pub fn distances(&self, length: impl Fn(usize) -> f64) -> impl Iterator<Item = f64> {
        let depths = self.tree().depths(length);
        self.demands().iter().map(move |demand| demand.distance(&depths))
    }
}

/// With no more than half the tree below any edge, most ends below it belong to paths that cross it.
fn rooted_at_centre(instance: &Instance) -> TreeInstance<'_> {
    let rooted = |root| TreeInstance::rooted_at(instance, root).expect("a part is a tree");
    let first = rooted(VertexId(0));
    let has_most = |&size: &u32| 2 * size as usize > instance.vertex_count();
    let centre = first.tree.size.iter().rposition(has_most).expect("the root has all vertices");
    rooted(first.preorder()[centre - 1])
}
