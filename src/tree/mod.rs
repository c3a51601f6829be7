//! An instance that is known to be a tree or a forest, rooted and laid out in preorder.

mod ancestors;
mod choices;
mod climb;
mod demands;
mod rooting;
mod subforests;
mod sweeps;
mod tour;

pub(crate) use ancestors::Ancestors;
pub(crate) use rooting::Tree;
pub(crate) use subforests::{split_off_chords, stems};

use crate::model::{Cycle, EdgeId, Instance, PairId, VertexId};
use crate::support::UnionFind;

/// A pair, with its ends and their lowest common ancestor as positions in the preorder.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Demand {
    pub top: u32,
    pub ends: [u32; 2],
    pub pair: PairId,
}

impl Demand {
    /// The position of an edge at one end of its path.
    pub fn lowest_edge(&self) -> usize {
        self.ends[0].max(self.ends[1]) as usize
    }
}

/// An [`Instance`] without cycles, rooted for the tree algorithms.
#[derive(Debug)]
pub struct TreeInstance<'a> {
    pub(crate) instance: &'a Instance,
    pub(crate) tree: Tree,
    /// The pairs that a path joins: deepest `top` first, and at one `top` in input order,
    /// unless [another](Self::order_pairs) was chosen.
    pub(crate) demands: Vec<Demand>,
}

impl<'a> TreeInstance<'a> {
    /// Roots the instance at its first vertex.
    ///
    /// # Errors
    /// The first [`Cycle`], if the instance is not a forest.
    pub fn new(instance: &'a Instance) -> Result<Self, Cycle> {
        Self::rooted_at(instance, VertexId(0))
    }

    /// Roots the instance at `root`. In a forest, each other component is rooted at its first
    /// vertex.
    ///
    /// # Errors
    /// The first [`Cycle`], if the instance is not a forest.
    ///
    /// # Panics
    /// If `root` is not a vertex of the instance.
    pub fn rooted_at(instance: &'a Instance, root: VertexId) -> Result<Self, Cycle> {
        assert!(root.index() < instance.vertex_count(), "the root is not a vertex");
        let tree = Tree::new(instance, root)?;
        let demands = demands::deepest_first(&tree, &instance.pairs);
        Ok(Self { instance, tree, demands })
    }

    /// The instance itself.
    pub fn instance(&self) -> &'a Instance {
        self.instance
    }

    /// The vertex above `vertex` and the edge to it; `None` at a root.
    pub fn parent(&self, vertex: VertexId) -> Option<(VertexId, EdgeId)> {
        let position = self.tree.position[vertex.index()] as usize;
        (!self.tree.is_root(position)).then(|| {
            let edge = self.tree.edge[position];
            let [u, v] = self.instance.edges[edge.index()].ends;
            (if u == vertex { v } else { u }, edge)
        })
    }

    /// The vertices of a pair's path from its source to its sink, and the edges between them.
    /// `None` if the ends are in different components. Takes time linear in the path's length.
    ///
    /// ```
    /// use treecut::{Instance, PairId, TreeInstance};
    ///
    /// let star = Instance::new(4, [(0, 1, 1), (0, 2, 1), (0, 3, 1)], [(3, 1)])?;
    /// let (vertices, edges) = TreeInstance::new(&star)?.path(PairId::new(0)).unwrap();
    /// assert!(vertices.iter().map(|vertex| vertex.index()).eq([3, 0, 1]));
    /// assert!(edges.iter().map(|edge| edge.index()).eq([2, 0]));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Panics
    /// If `pair` is not a pair of the instance.
    pub fn path(&self, pair: PairId) -> Option<(Vec<VertexId>, Vec<EdgeId>)> {
        let position = |vertex: VertexId| self.tree.position[vertex.index()];
        let [mut near, mut far] = self.instance.pairs[pair.index()];
        let (mut vertices, mut edges, mut from_sink) = (vec![near], Vec::new(), Vec::new());
        // Of two vertices, the later in preorder is no ancestor of the other, so it must climb.
        while near != far {
            if position(near) > position(far) {
                let (above, edge) = self.parent(near)?;
                vertices.push(above);
                edges.push(edge);
                near = above;
            } else {
                let (above, edge) = self.parent(far)?;
                from_sink.push((far, edge));
                far = above;
            }
        }
        for (vertex, edge) in from_sink.into_iter().rev() {
            vertices.push(vertex);
            edges.push(edge);
        }
        Some((vertices, edges))
    }

    /// All vertices, each before its descendants and each subtree in one piece.
    pub fn preorder(&self) -> Vec<VertexId> {
        let mut order = vec![VertexId(0); self.tree.position.len()];
        for (&position, vertex) in self.tree.position.iter().zip(0..) {
            order[position as usize - 1] = VertexId(vertex);
        }
        order
    }

    /// For each edge, the number of pairs whose path crosses it. Takes O(n + k) time.
    pub fn crossings(&self) -> Vec<u64> {
        let mut crossings = vec![0; self.instance.edges.len()];
        let loads = self.tree.loads(self.demands.iter().map(|demand| (demand, 1i64)));
        self.tree
            .edge_positions()
            .for_each(|p| crossings[self.tree.edge[p].index()] = loads[p] as u64);
        crossings
    }

    /// Sets of positions, in which two edges are together if some chain of paths links them.
    pub(crate) fn linked_edges(&self) -> UnionFind {
        let (tree, mut linked) = (&self.tree, UnionFind::new(self.tree.len()));
        let reach = tree.reaches(&self.demands);
        for edge in tree.edge_positions().filter(|&edge| reach[edge] < tree.parent[edge]) {
            linked.union(edge, tree.parent[edge] as usize);
        }
        for demand in self.demands.iter().filter(|demand| !demand.ends.contains(&demand.top)) {
            linked.union(demand.ends[0] as usize, demand.ends[1] as usize);
        }
        linked
    }

    /// The demand of each pair; `None` for a pair in two components.
    pub(crate) fn demands_by_pair(&self) -> Vec<Option<&Demand>> {
        let mut by_pair = vec![None; self.instance.pairs.len()];
        self.demands.iter().for_each(|demand| by_pair[demand.pair.index()] = Some(demand));
        by_pair
    }
}
