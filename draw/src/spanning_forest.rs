//! A breadth-first spanning forest of any graph.

use treecut::{EdgeId, Instance, VertexId};

pub struct SpanningForest {
    /// Every vertex, each after its parent.
    pub order: Vec<usize>,
    pub parent: Vec<Option<(VertexId, EdgeId)>>,
}

impl SpanningForest {
    /// Starts at `start`, and at the first vertex of each other component, as the solvers do.
    pub fn new(instance: &Instance, start: VertexId) -> Self {
        let (count, edges) = (instance.vertex_count(), instance.edges());
        // Linked lists of edge ends, which need no allocation for each vertex.
        let (mut first, mut next) = (vec![None; count], vec![None; 2 * edges.len()]);
        for end in (0..next.len()).rev() {
            next[end] = first[edges[end / 2].ends()[end % 2].index()].replace(end as u32);
        }
        let (mut order, mut parent) = (Vec::with_capacity(count), vec![None; count]);
        let (mut seen, mut done) = (vec![false; count], 0);
        for root in std::iter::once(start.index()).chain(0..count) {
            if !std::mem::replace(&mut seen[root], true) {
                order.push(root);
            }
            while let Some(&vertex) = order.get(done) {
                for end in std::iter::successors(first[vertex], |&end| next[end as usize]) {
                    let (edge, side) = (end as usize / 2, end as usize % 2);
                    let other = edges[edge].ends()[1 - side].index();
                    if !std::mem::replace(&mut seen[other], true) {
                        parent[other] = Some((VertexId::new(vertex), EdgeId::new(edge)));
                        order.push(other);
                    }
                }
                done += 1;
            }
        }
        Self { order, parent }
    }

    /// Whether the search needed every edge.
    pub fn is_forest(&self, instance: &Instance) -> bool {
        self.parent.iter().flatten().count() == instance.edges().len()
    }

    /// Which vertices are `wanted`, or on the way to one that is.
    pub fn leading_to(&self, wanted: impl Iterator<Item = VertexId>) -> Vec<bool> {
        let mut leads = vec![false; self.order.len()];
        for vertex in wanted {
            let mut next = Some(vertex);
            while let Some(vertex) = next.filter(|vertex| !leads[vertex.index()]) {
                leads[vertex.index()] = true;
                next = self.parent[vertex.index()].map(|(parent, _)| parent);
            }
        }
        leads
    }
}
