//! Roots a forest by walking around it, which needs neither adjacency lists nor recursion.

use std::hint::select_unpredictable;
use std::ops::Range;
use std::sync::atomic::{AtomicU32, Ordering::Relaxed};

use super::tour::Tour;
use crate::model::{Cycle, Edge, EdgeId, Instance, VertexId};
use crate::support::{BATCH, UnionFind, filled, parallel, prefetch_each};

/// A forest in preorder, so that every subtree is an interval of *positions*.
///
/// Position 0 is an extra vertex above the roots of all components. Every other position also
/// stands for the edge above it.
#[derive(Debug)]
pub(crate) struct Tree {
    /// By vertex. The other arrays are by position.
    pub position: Vec<u32>,
    pub parent: Vec<u32>,
    pub size: Vec<u32>,
    pub edge: Vec<EdgeId>,
    /// 0 at a root.
    pub capacity: Vec<u64>,
}

impl Tree {
    pub fn new(instance: &Instance, root: VertexId) -> Result<Self, Cycle> {
        let (n, m) = (instance.vertex_count(), instance.edges.len());
        let roots = if m + 1 == n { vec![root.0] } else { roots(instance, root) };
        // The edges from the extra vertex to the roots come first, so the walk starts there.
        let stem = |&root| Edge { ends: [VertexId(n as u32), VertexId(root)], capacity: 0 };
        let edges = [&Vec::from_iter(roots.iter().map(stem))[..], &instance.edges];
        let tour = (roots.len() + m == n).then(|| Tour::new(n + 1, edges)).flatten();
        let (parent, size, entries) = nest(&tour.ok_or_else(|| Cycle::first_in(instance))?, n + 1);

        let position: Vec<AtomicU32> = filled(n, |_| AtomicU32::new(0));
        let (mut edge, mut capacity) = (entries, vec![0; n + 1]);
        let batches = edge[1..].chunks_mut(BATCH).zip(capacity[1..].chunks_mut(BATCH));
        parallel::map_batches(batches.enumerate(), |(batch, (arcs, capacities))| {
            let ids = arcs.iter().map(|&arc| (arc as usize / 2).wrapping_sub(roots.len()));
            prefetch_each(&instance.edges, ids);
            let mut vertices = [0; BATCH];
            for ((arc, capacity), vertex) in arcs.iter_mut().zip(capacities).zip(&mut vertices) {
                let (stem, side) = (*arc as usize / 2, !*arc as usize & 1);
                (*arc, *capacity, *vertex) = match stem.checked_sub(roots.len()) {
                    Some(id) => {
                        (id as u32, instance.edges[id].capacity, instance.edges[id].ends[side].0)
                    }
                    None => (0, 0, roots[stem]),
                };
            }
            let vertices = &vertices[..arcs.len()];
            prefetch_each(&position, vertices.iter().map(|&vertex| vertex as usize));
            for (&vertex, place) in vertices.iter().zip(1 + (batch * BATCH) as u32..) {
                position[vertex as usize].store(place, Relaxed);
            }
        });
        let position = position.into_iter().map(AtomicU32::into_inner).collect();
        Ok(Self { position, parent, size, edge: edge.into_iter().map(EdgeId).collect(), capacity })
    }

    /// The number of positions, one more than the number of vertices.
    pub fn len(&self) -> usize {
        self.parent.len()
    }

    pub fn is_root(&self, position: usize) -> bool {
        self.parent[position] == 0
    }

    pub fn subtree(&self, position: usize) -> Range<usize> {
        position..position + self.size[position] as usize
    }

    /// The positions that have an edge above them, in preorder.
    pub fn edge_positions(&self) -> impl DoubleEndedIterator<Item = usize> + Clone {
        (1..self.len()).filter(|&position| !self.is_root(position))
    }
}

/// `root`, then the first vertex of each other component.
fn roots(instance: &Instance, root: VertexId) -> Vec<u32> {
    let n = instance.vertex_count();
    let mut components = UnionFind::new(n);
    for edge in &instance.edges {
        components.union(edge.ends[0].index(), edge.ends[1].index());
    }
    let others = (0..n as u32).filter(|&v| components.union(root.index(), v as usize).is_some());
    std::iter::once(root.0).chain(others).collect()
}

/// Each position's parent, its size, and the arc by which the walk first came to it.
fn nest(tour: &Tour, positions: usize) -> (Vec<u32>, Vec<u32>, Vec<u32>) {
    let [mut parent, mut size, mut entry] = [(); 3].map(|()| filled(positions + 1, |_| 0u32));
    entry[0] = u32::MAX;
    let (mut here, mut next) = (0, 1);
    // Up and down alternate at random, so each step does the work of both. Writing to the next
    // position is harmless on the way up, and the last size written is the one that counts.
    for piece in tour.pieces() {
        for &arc in piece {
            (parent[next], entry[next], size[here]) = (here as u32, arc, (next - here) as u32);
            let is_return = arc ^ 1 == entry[here];
            here = select_unpredictable(is_return, parent[here] as usize, next);
            next += usize::from(!is_return);
        }
    }
    size[0] = positions as u32;
    [&mut parent, &mut size, &mut entry].into_iter().for_each(|array| array.truncate(positions));
    (parent, size, entry)
}
