//! Roots a forest by peeling off leaves, which needs neither adjacency lists nor recursion.

use std::ops::Range;

use super::Cycle;
use crate::support::UnionFind;
use crate::{EdgeId, Instance, VertexId};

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
}

/// What is left of a vertex during peeling. Neighbours and edges are kept as exclusive ors, so
/// at degree 1 the fields name the parent and the edge to it.
#[derive(Clone, Copy, Default)]
struct Remnant {
    degree: u32,
    neighbours: u32,
    edges: u32,
    descendants: u32,
}

/// A vertex at the moment it was peeled off.
struct Peeled {
    vertex: u32,
    parent: u32,
    edge: u32,
    size: u32,
    /// The vertices below the parent that had gone by then, this subtree included.
    from_end: u32,
}

impl Tree {
    pub fn new(instance: &Instance, root: VertexId) -> Result<Self, Cycle> {
        let n = instance.vertex_count();
        let roots =
            if instance.edges.len() + 1 == n { vec![root.0] } else { roots(instance, root) };
        let (peeled, root_sizes) = peel(instance, &roots);
        if peeled.len() != instance.edges.len() {
            return Err(Cycle::first_in(instance));
        }
        let mut tree = Self {
            position: vec![0; n],
            parent: vec![0; n + 1],
            size: vec![n as u32 + 1; n + 1],
            edge: vec![EdgeId(0); n + 1],
        };
        let mut next = 1;
        for (&root, size) in roots.iter().zip(root_sizes) {
            (tree.position[root as usize], tree.size[next as usize]) = (next, size);
            next += size;
        }
        for leaf in peeled.iter().rev() {
            let parent = tree.position[leaf.parent as usize];
            let position = parent + tree.size[parent as usize] - leaf.from_end;
            tree.position[leaf.vertex as usize] = position;
            let p = position as usize;
            (tree.parent[p], tree.size[p], tree.edge[p]) = (parent, leaf.size, EdgeId(leaf.edge));
        }
        Ok(tree)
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

/// Removes leaves other than roots until none is left. Returns them in order, and the size of
/// each root's tree. Edges on a cycle are never removed.
fn peel(instance: &Instance, roots: &[u32]) -> (Vec<Peeled>, Vec<u32>) {
    let mut remnants = vec![Remnant::default(); instance.vertex_count()];
    for (edge, index) in instance.edges.iter().zip(0..) {
        let [u, v] = edge.ends;
        for (here, there) in [(u, v), (v, u)] {
            let remnant = &mut remnants[here.index()];
            remnant.degree += 1;
            remnant.neighbours ^= there.0;
            remnant.edges ^= index;
        }
    }
    roots.iter().for_each(|&root| remnants[root as usize].degree += 2);

    let leaf = |vertex, remnant: &Remnant| Peeled {
        vertex,
        parent: remnant.neighbours,
        edge: remnant.edges,
        size: remnant.descendants + 1,
        from_end: 0,
    };
    let mut queue = Vec::with_capacity(remnants.len());
    queue.extend((0..).zip(&remnants).filter(|(_, r)| r.degree == 1).map(|(v, r)| leaf(v, r)));
    let mut done = 0;
    while let Some(&Peeled { vertex, parent, edge, size, .. }) = queue.get(done) {
        let above = &mut remnants[parent as usize];
        if above.degree == 1 {
            // The last two vertices of a component with no root. With n − 1 edges in all,
            // another component has a cycle.
            break;
        }
        above.degree -= 1;
        above.neighbours ^= vertex;
        above.edges ^= edge;
        above.descendants += size;
        queue[done].from_end = above.descendants;
        done += 1;
        if above.degree == 1 {
            queue.push(leaf(parent, above));
        }
    }
    queue.truncate(done);
    (queue, roots.iter().map(|&root| remnants[root as usize].descendants + 1).collect())
}
