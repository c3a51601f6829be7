//! The pairs that cross each edge, in O(n + k) space.
//!
//! A pair crosses an edge exactly if one of its ends is below the edge and its top is above. The
//! ends are sorted by position, so those below an edge are one stretch of the list.

use std::ops::Range;

use crate::support::Groups;
use crate::tree::TreeInstance;

/// A block of this many ends is skipped at once if none of its tops is high enough.
const BLOCK: usize = 16;

pub(crate) struct Crossings {
    ends: Groups<End>,
    /// The highest top in each block of ends.
    block_tops: Vec<u32>,
}

/// A pair, seen from one end.
#[derive(Clone, Copy, Default)]
pub(crate) struct End {
    top: u32,
    pair: u32,
}

impl End {
    /// The pair, if it crosses this edge above the end.
    #[inline]
    pub fn crossing(self, edge: usize) -> Option<usize> {
        ((self.top as usize) < edge).then_some(self.pair as usize)
    }
}

impl Crossings {
    pub fn new(rooted: &TreeInstance) -> Self {
        let ends = rooted.demands.iter().zip(0..).flat_map(|(demand, pair)| {
            let top = demand.top;
            let lower_ends = demand.ends.into_iter().filter(move |&end| end != top);
            lower_ends.map(move |end| (end as usize, End { top, pair }))
        });
        let ends = Groups::new(rooted.tree.len(), ends);
        let highest = |block: &[End]| block.iter().fold(u32::MAX, |top, end| top.min(end.top));
        let block_tops = ends.items().chunks(BLOCK).map(highest).collect();
        Self { ends, block_tops }
    }

    /// The ends in a subtree.
    pub fn ends_in(&self, subtree: Range<usize>) -> &[End] {
        &self.ends.items()[self.ends.span(subtree)]
    }

    /// Visits each pair that crosses the edge above a subtree, and returns the steps that took.
    #[inline]
    pub fn for_each(&self, subtree: Range<usize>, mut visit: impl FnMut(usize)) -> usize {
        let (edge, span) = (subtree.start, self.ends.span(subtree));
        let mut steps = 1 + span.len() / BLOCK;
        for block in span.start / BLOCK..span.end.div_ceil(BLOCK) {
            if (self.block_tops[block] as usize) < edge {
                let places = span.start.max(block * BLOCK)..span.end.min((block + 1) * BLOCK);
                steps += places.len();
                for end in &self.ends.items()[places] {
                    if let Some(pair) = end.crossing(edge) {
                        visit(pair);
                    }
                }
            }
        }
        steps
    }
}

#[cfg(test)]
mod tests {
    use crate::solvers::reductions::core::{Core, samples};

    #[test]
    fn the_pairs_that_cross_an_edge_are_those_whose_paths_have_it() {
        let instance = samples::hard(200, 1);
        let core = Core::new(&instance);
        let mut by_walking = vec![Vec::new(); core.tree().len()];
        for pair in 0..core.demands().len() {
            core.walk(pair, |edge| by_walking[edge].push(pair));
        }
        for edge in core.edges() {
            let mut found = Vec::new();
            core.crossings.for_each(core.tree().subtree(edge), |pair| found.push(pair));
            found.sort_unstable();
            assert_eq!(found, by_walking[edge]);
        }
    }
}
