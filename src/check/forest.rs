//! The checker's own view of a forest.

use std::hint::select_unpredictable;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

use super::numbering::preorder;
use crate::model::{Instance, VertexId};
use crate::support::{BATCH, ahead, filled, parallel, prefetch, prefetch_each};

pub(crate) const NOTHING: u32 = u32::MAX;

/// A forest numbered so that each vertex directly precedes the rest of its subtree.
pub(crate) struct Forest {
    pub number: Vec<u32>,
    /// By number: the edge to the parent in the high half, and the parent's number in the low.
    up: Vec<u64>,
    /// By number: 1 at a root.
    levels: Vec<u32>,
}

impl Forest {
    /// `None` if the instance has a cycle.
    pub fn new(instance: &Instance) -> Option<Self> {
        Self::numbered(instance, preorder(instance)?)
    }

    /// Takes anyone's numbering, and trusts none of it. `None` unless it is a preorder of a forest.
    pub fn numbered(instance: &Instance, number: Vec<u32>) -> Option<Self> {
        let n = instance.vertex_count();
        let mut seen = vec![0u64; n.div_ceil(64)];
        for &taken in &number {
            *seen.get_mut(taken as usize / 64).filter(|_| (taken as usize) < n)? |=
                1 << (taken % 64);
        }
        let distinct: usize = seen.iter().map(|word| word.count_ones() as usize).sum();
        if number.len() != n || distinct != n {
            return None;
        }
        let slots: Vec<AtomicU64> = filled(n, |_| AtomicU64::new(u64::MAX));
        parallel::map_batches(instance.edges.chunks(BATCH).enumerate(), |(batch, edges)| {
            prefetch_each(&number, edges.iter().flat_map(|edge| edge.ends.map(VertexId::index)));
            let mut ends = [[0; 2]; BATCH];
            for (ends, edge) in ends.iter_mut().zip(edges) {
                *ends = [number[edge.ends[0].index()], number[edge.ends[1].index()]];
                prefetch(&slots, ends[0].max(ends[1]) as usize);
            }
            for (&[a, b], index) in ends[..edges.len()].iter().zip((batch * BATCH) as u64..) {
                slots[a.max(b) as usize].store(u64::from(a.min(b)) | index << 32, Relaxed);
            }
        });
        let up: Vec<u64> = slots.into_iter().map(AtomicU64::into_inner).collect();
        let mut forest = Self { number, up, levels: vec![0; n] };
        // If two edges shared their later end, one of them is missing now. A self-loop is too.
        let hung = (0..n).filter(|&vertex| (forest.parent(vertex) as usize) < vertex).count();
        (hung == instance.edges.len() && forest.find_levels()).then_some(forest)
    }

    pub fn len(&self) -> usize {
        self.up.len()
    }

    /// The parent's number, or `NOTHING` at a root.
    #[inline]
    pub fn parent(&self, vertex: usize) -> u32 {
        self.up[vertex] as u32
    }

    /// The index of the edge to the parent.
    #[inline]
    pub fn edge(&self, vertex: usize) -> usize {
        (self.up[vertex] >> 32) as usize
    }

    /// The number of edges up to the root.
    #[inline]
    pub fn depth(&self, vertex: usize) -> usize {
        self.levels[vertex] as usize - 1
    }

    /// Says whether this is a preorder: whether each parent is on the way to the previous vertex.
    fn find_levels(&mut self) -> bool {
        let (mut way, mut previous, mut fits) = (vec![0; self.len() + 1], 0, true);
        way[0] = NOTHING;
        for vertex in 0..self.len() {
            let parent = self.parent(vertex);
            let above = self.levels.get(parent as usize).copied().unwrap_or(0);
            fits &= (above <= previous) & (way[above as usize] == parent);
            previous = above + 1;
            (self.levels[vertex], way[previous as usize]) = (previous, vertex as u32);
        }
        fits
    }

    /// Labels each vertex with the highest number that uncut edges join it to.
    pub fn components(&self, is_cut: impl Fn(usize) -> bool) -> Vec<u32> {
        let mut label = vec![0; self.len()];
        for vertex in 0..self.len() {
            let above = label.get(self.parent(vertex) as usize).copied();
            label[vertex] = above.map_or(vertex as u32, |above| {
                select_unpredictable(is_cut(self.edge(vertex)), vertex as u32, above)
            });
        }
        filled(self.len(), |vertex| {
            ahead(&self.number, vertex).inspect(|&&later| prefetch(&label, later as usize));
            label[self.number[vertex] as usize]
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_hint_is_taken_exactly_if_it_is_a_preorder() {
        let path = Instance::new(4, [(0, 1, 1), (1, 2, 1), (2, 3, 1)], []).unwrap();
        let square = Instance::new(4, [(0, 1, 1), (1, 2, 1), (2, 3, 1), (3, 0, 1)], []).unwrap();
        let looped = Instance::new(4, [(0, 1, 1), (2, 2, 1)], []).unwrap();
        let all = (0..625u32).map(|code| Vec::from([1, 5, 25, 125].map(|place| code / place % 5)));
        let taken = |instance| {
            Vec::from_iter(
                all.clone().filter(|hint| Forest::numbered(instance, hint.clone()).is_some()),
            )
        };
        let mut preorders = taken(&path);
        preorders.sort();
        assert_eq!(
            preorders,
            [[0, 1, 2, 3], [1, 0, 2, 3], [2, 1, 0, 3], [3, 0, 1, 2], [3, 2, 0, 1], [3, 2, 1, 0]]
        );
        assert!(taken(&square).is_empty() && taken(&looped).is_empty());
    }
}
