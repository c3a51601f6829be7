//! The checker's own view of a forest: loads as subtree sums, and distances from a root.

use crate::{Instance, VertexId};

pub(super) const NOTHING: u32 = u32::MAX;

/// A forest numbered so that each vertex directly precedes the rest of its subtree.
pub(super) struct Forest {
    pub number: Vec<u32>,
    /// By number: the parent's number and the edge to it, or `NOTHING` at a root.
    pub up: Vec<[u32; 2]>,
}

impl Forest {
    /// `None` if the instance has a cycle.
    pub fn new(instance: &Instance) -> Option<Self> {
        let n = instance.vertex_count();
        // For each vertex: its degree, the sum of its edges' indices, and the sum of its neighbours.
        let mut sums = vec![[0u32; 3]; n];
        for (edge, index) in instance.edges.iter().zip(0u32..) {
            for side in 0..2 {
                let (sum, other) = (&mut sums[edge.ends[side].index()], edge.ends[1 - side].0);
                *sum = [sum[0] + 1, sum[1].wrapping_add(index), sum[2].wrapping_add(other)];
            }
        }
        let mut size = vec![1u32; n];
        let mut removed = Vec::with_capacity(n);
        let mut leaves: Vec<u32> = (0..n as u32).filter(|&v| sums[v as usize][0] == 1).collect();
        while !leaves.is_empty() {
            leaves.retain_mut(|leaf| {
                let [1, edge, parent] = sums[*leaf as usize] else { return false };
                let sum = &mut sums[parent as usize];
                *sum = [sum[0] - 1, sum[1].wrapping_sub(edge), sum[2].wrapping_sub(*leaf)];
                removed.push([*leaf, parent, edge, size[parent as usize]]);
                size[parent as usize] += size[*leaf as usize];
                *leaf = parent;
                sum[0] == 1
            });
        }
        if removed.len() != instance.edges.len() {
            return None;
        }
        let mut forest = Self { number: vec![0; n], up: vec![[NOTHING; 2]; n] };
        let mut next = 0;
        for root in (0..n).filter(|&vertex| sums[vertex][0] == 0) {
            forest.number[root] = next;
            next += size[root];
        }
        for [vertex, parent, edge, offset] in removed.into_iter().rev() {
            let above = forest.number[parent as usize];
            forest.number[vertex as usize] = above + offset;
            forest.up[(above + offset) as usize] = [above, edge];
        }
        Some(forest)
    }

    /// For each pair of vertices: their numbers, and that of the vertex where their ways to the
    /// root meet; `None` across two components.
    ///
    /// The meeting point of a < b is b's nearest ancestor numbered a or less. Going through a
    /// in falling order lets all the searches share their shortcuts.
    pub fn meetings(&self, pairs: impl Iterator<Item = [VertexId; 2]>) -> Vec<Option<[u32; 3]>> {
        let ends: Vec<[u32; 2]> = pairs
            .map(|pair| pair.map(|vertex| self.number[vertex.index()]))
            .map(|[a, b]| [a.min(b), a.max(b)])
            .collect();
        let mut order: Vec<u64> =
            ends.iter().zip(0..).map(|(e, i)| u64::from(e[0]) << 32 | i).collect();
        order.sort_unstable();
        let mut shortcut: Vec<u32> = self.up.iter().map(|up| up[0]).collect();
        let mut meetings = vec![None; ends.len()];
        for index in order.into_iter().rev().map(|key| key as u32 as usize) {
            let [a, b] = ends[index];
            let mut meeting = b;
            while meeting != NOTHING && meeting > a {
                meeting = shortcut[meeting as usize];
            }
            let mut vertex = b;
            while vertex != meeting {
                vertex = std::mem::replace(&mut shortcut[vertex as usize], meeting);
            }
            meetings[index] = (meeting != NOTHING).then_some([a, b, meeting]);
        }
        meetings
    }

    /// The index of each edge on a path that [`meetings`](Self::meetings) gave.
    pub fn edges_between(&self, [a, b, meeting]: [u32; 3]) -> impl Iterator<Item = usize> {
        [a, b].into_iter().flat_map(move |mut vertex| {
            std::iter::from_fn(move || {
                let [parent, edge] = (vertex != meeting).then(|| self.up[vertex as usize])?;
                vertex = parent;
                Some(edge as usize)
            })
        })
    }

    /// Calls `visit` with each edge's index and the total that these paths put on it.
    pub fn for_each_load(
        &self,
        paths: impl Iterator<Item = ([u32; 3], u128)>,
        mut visit: impl FnMut(usize, u128),
    ) {
        // A partial sum may be negative, but a whole subtree's never is, so wrapping is exact.
        let mut load = vec![0u128; self.up.len()];
        for ([a, b, meeting], amount) in paths {
            for (vertex, change) in
                [(a, amount), (b, amount), (meeting, (2 * amount).wrapping_neg())]
            {
                load[vertex as usize] = load[vertex as usize].wrapping_add(change);
            }
        }
        for (vertex, &[parent, edge]) in self.up.iter().enumerate().rev() {
            if parent != NOTHING && load[vertex] != 0 {
                visit(edge as usize, load[vertex]);
                load[parent as usize] = load[parent as usize].wrapping_add(load[vertex]);
            }
        }
    }

    /// The least distance between the ends of a pair; `None` if no pair is connected.
    pub fn least_distance(&self, pairs: &[[VertexId; 2]], lengths: &[u64]) -> Option<u128> {
        let mut depth = vec![0u128; self.up.len()];
        for (vertex, &[parent, edge]) in self.up.iter().enumerate() {
            if parent != NOTHING {
                depth[vertex] = depth[parent as usize] + u128::from(lengths[edge as usize]);
            }
        }
        let meetings = self.meetings(pairs.iter().copied()).into_iter().flatten();
        meetings
            .map(|path| path.map(|v| depth[v as usize]))
            .map(|[a, b, top]| a + b - 2 * top)
            .min()
    }
}
