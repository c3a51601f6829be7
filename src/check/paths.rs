//! Paths in the checker's forest: loads as subtree sums, and distances from a root.

use rayon::prelude::*;

use super::forest::{Forest, NOTHING};
use crate::model::VertexId;
use crate::support::{BATCH, ahead, filled, parallel, prefetch, prefetch_each};

/// A path by the numbers of its ends and of the vertex where their ways to the root meet.
#[derive(Clone, Copy)]
pub(crate) struct Path {
    pub earlier: u32,
    pub later: u32,
    /// `NOTHING` across two components.
    pub top: u32,
    /// Which of the given pairs it joins.
    pub index: u32,
}

impl Forest {
    /// The paths of `count` pairs, in the order of their later ends.
    ///
    /// A sweep in preorder holds the way from the root to the vertex at hand. The top is the last
    /// vertex on it that is numbered no higher than the earlier end.
    pub fn paths(&self, count: usize, pair: impl Fn(usize) -> [VertexId; 2] + Sync) -> Vec<Path> {
        let mut paths = filled(count, |index| {
            let [VertexId(earlier), VertexId(later)] = pair(index);
            Path { earlier, later, top: NOTHING, index: index as u32 }
        });
        parallel::map_batches(paths.chunks_mut(BATCH), |batch| {
            let ends = batch.iter().flat_map(|path| [path.earlier as usize, path.later as usize]);
            prefetch_each(&self.number, ends);
            for path in batch {
                let (a, b) = (self.number[path.earlier as usize], self.number[path.later as usize]);
                (path.earlier, path.later) = (a.min(b), a.max(b));
            }
        });
        paths.par_sort_unstable_by_key(|path| path.later);
        let (mut way, mut passed) = (vec![0; self.len()], 0);
        for path in &mut paths {
            while passed <= path.later as usize {
                way[self.depth(passed)] = passed as u32;
                passed += 1;
            }
            let way = &way[..=self.depth(path.later as usize)];
            let above = way.partition_point(|&vertex| vertex <= path.earlier);
            path.top = above.checked_sub(1).map_or(NOTHING, |last| way[last]);
        }
        paths
    }

    /// The index of each edge on a path.
    pub fn edges_of(&self, path: Path) -> impl Iterator<Item = usize> {
        [path.earlier, path.later].into_iter().flat_map(move |mut vertex| {
            std::iter::from_fn(move || {
                let edge = (vertex != path.top).then(|| self.edge(vertex as usize))?;
                vertex = self.parent(vertex as usize);
                Some(edge)
            })
        })
    }

    /// By number, the total that these paths put on the edge to the parent.
    pub fn loads<T>(&self, paths: &[Path], routes: &[T], amount: impl Fn(&T) -> u128) -> Vec<u128> {
        // A partial sum may be negative, but a whole subtree's never is, so wrapping is exact.
        let mut loads = filled(self.len(), |_| 0u128);
        for (index, path) in paths.iter().enumerate() {
            if let Some(later) = ahead(paths, index) {
                prefetch(&loads, later.earlier as usize);
                prefetch(routes, later.index as usize);
            }
            let amount = amount(&routes[path.index as usize]);
            let changes = [amount, amount, (2 * amount).wrapping_neg()];
            for (vertex, change) in [path.earlier, path.later, path.top].into_iter().zip(changes) {
                loads[vertex as usize] = loads[vertex as usize].wrapping_add(change);
            }
        }
        for vertex in (0..self.len()).rev() {
            let load = loads[vertex];
            if let Some(above) = loads.get_mut(self.parent(vertex) as usize) {
                *above = above.wrapping_add(load);
            }
        }
        loads
    }

    /// The path of each pair that has one, with its length.
    pub fn distances(
        &self,
        pairs: &[[VertexId; 2]],
        lengths: &[u64],
    ) -> impl Iterator<Item = (Path, u128)> + use<> {
        let mut depth = vec![0u128; self.len()];
        for vertex in (0..self.len()).filter(|&vertex| self.parent(vertex) != NOTHING) {
            depth[vertex] =
                depth[self.parent(vertex) as usize] + u128::from(lengths[self.edge(vertex)]);
        }
        let paths = self.paths(pairs.len(), |index| pairs[index]).into_iter();
        paths.filter(|path| path.top != NOTHING).map(move |path| {
            let [a, b, top] = [path.earlier, path.later, path.top].map(|it| depth[it as usize]);
            (path, a + b - 2 * top)
        })
    }
}
