//! The tree that is left for the search, laid out so that no path needs storing.
//!
//! Here an *edge* is the position below it, and a *pair* is an index into the demands.

use crate::model::{Instance, VertexId};
use crate::support::Groups;
use crate::tree::TreeInstance;
use crate::tree::{Demand, Tree};

const BLOCK: usize = 16;

pub(crate) struct Core<'a> {
    pub rooted: TreeInstance<'a>,
    pub capacities: Vec<u64>,
    /// The least capacity on each pair's path.
    pub bottlenecks: Vec<f64>,
    /// What each pair could send if every edge were shared equally.
    pub fair_shares: Vec<f64>,
    /// Each pair's two ends, by position.
    ends: Groups<End>,
    /// The highest top in each block of ends.
    block_tops: Vec<u32>,
}

/// A pair, seen from one end.
#[derive(Clone, Copy, Default)]
pub(crate) struct End {
    pub top: u32,
    pub pair: u32,
}

impl<'a> Core<'a> {
    /// Roots the tree at its centre, so that most ends below an edge belong to paths that cross it.
    pub fn new(instance: &'a Instance) -> Self {
        let rooted = |root| TreeInstance::rooted_at(instance, root).expect("a part is a tree");
        let first = rooted(VertexId(0));
        let centre =
            first.tree.size.iter().rposition(|&size| 2 * size as usize > instance.vertex_count());
        let rooted = rooted(first.preorder()[centre.expect("the root has all vertices") - 1]);
        let ends = rooted.demands.iter().zip(0..).flat_map(|(&Demand { top, ends, .. }, pair)| {
            ends.into_iter()
                .filter(move |&end| end != top)
                .map(move |end| (end as usize, End { top, pair }))
        });
        let ends = Groups::new(rooted.tree.len(), ends);
        let highest = |block: &[End]| block.iter().fold(u32::MAX, |top, end| top.min(end.top));
        let block_tops = ends.items().chunks(BLOCK).map(highest).collect();
        let capacities = rooted.tree.capacity.clone();
        let mut core = Self {
            capacities,
            bottlenecks: Vec::new(),
            fair_shares: Vec::new(),
            rooted,
            ends,
            block_tops,
        };
        let capacities = core.capacities.iter().map(|&capacity| capacity as f64);
        let shares = capacities
            .clone()
            .zip(core.loads(std::iter::repeat(1.0)))
            .map(|(capacity, pairs)| capacity / f64::max(pairs, 1.0));
        (core.bottlenecks, core.fair_shares) =
            (core.path_minima(capacities).collect(), core.path_minima(shares).collect());
        core
    }

    pub fn tree(&self) -> &Tree {
        &self.rooted.tree
    }

    /// Position 0 is above the root, and 1 is the root.
    pub fn edges(&self) -> std::ops::Range<usize> {
        2..self.tree().len()
    }

    pub fn demands(&self) -> &[Demand] {
        &self.rooted.demands
    }

    pub fn weight(&self, is_cut: &[bool]) -> u64 {
        self.capacities
            .iter()
            .zip(is_cut)
            .map(|(&capacity, &is_cut)| if is_cut { capacity } else { 0 })
            .sum()
    }

    pub fn size(&self) -> usize {
        self.tree().len() + self.demands().len()
    }

    /// Visits each edge of a pair's path, and returns how many there are.
    #[inline]
    pub fn walk(&self, pair: usize, mut visit: impl FnMut(usize)) -> usize {
        let (Demand { top, ends, .. }, mut length) = (self.demands()[pair], 0);
        for mut edge in ends {
            while edge != top {
                visit(edge as usize);
                (edge, length) = (self.tree().parent[edge as usize], length + 1);
            }
        }
        length
    }

    /// The ends below an edge. Those whose top is above it are the pairs that cross it.
    pub fn ends_below(&self, edge: usize) -> &[End] {
        &self.ends.items()[self.ends.span(self.tree().subtree(edge))]
    }

    /// Visits each pair that crosses an edge, and returns the steps that took.
    #[inline]
    pub fn for_each_crossing(&self, edge: usize, mut visit: impl FnMut(usize)) -> usize {
        let (span, mut steps) = (self.ends.span(self.tree().subtree(edge)), 1);
        for block in span.start / BLOCK..span.end.div_ceil(BLOCK) {
            if (self.block_tops[block] as usize) < edge {
                let ends = &self.ends.items()
                    [span.start.max(block * BLOCK)..span.end.min((block + 1) * BLOCK)];
                ends.iter()
                    .filter(|end| (end.top as usize) < edge)
                    .for_each(|end| visit(end.pair as usize));
                steps += ends.len();
            }
        }
        steps + span.len() / BLOCK
    }

    /// The least value on each pair's path. The values must not be negative.
    pub fn path_minima(&self, values: impl Iterator<Item = f64>) -> impl Iterator<Item = f64> {
        self.tree()
            .climbs(self.demands(), values.map(f64::to_bits))
            .map(|climb| f64::from_bits(climb.least))
    }

    /// The load that these amounts, one for each pair, put on each edge.
    pub fn loads<T>(&self, amounts: impl Iterator<Item = T>) -> Vec<T>
    where
        T: Copy + Default + std::ops::AddAssign + std::ops::SubAssign,
    {
        self.tree().loads(self.demands().iter().zip(amounts))
    }

    /// The length of each pair's path.
    pub fn distances(&self, length: impl Fn(usize) -> f64) -> impl Iterator<Item = f64> {
        let depths = self.tree().depths(length);
        self.demands().iter().map(move |demand| distance(&depths, demand))
    }
}

#[inline]
pub(crate) fn distance(depths: &[f64], demand: &Demand) -> f64 {
    let [a, b] = demand.ends.map(|end| depths[end as usize]);
    a + b - 2.0 * depths[demand.top as usize]
}

impl Demand {
    /// Adds an amount where the sums over subtrees will turn it into loads.
    #[inline]
    pub(crate) fn add_to(&self, sums: &mut [f64], amount: f64) {
        sums[self.ends[0] as usize] += amount;
        sums[self.ends[1] as usize] += amount;
        sums[self.top as usize] -= 2.0 * amount;
    }
}
