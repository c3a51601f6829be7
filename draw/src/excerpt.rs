//! The part of a graph that fits in a picture: all of it, up to 200 vertices.

use std::collections::HashMap;

use treecut::{EdgeId, Instance, VertexId};

use crate::options::Focus;
use crate::spanning_forest::SpanningForest;

const MOST_VERTICES: usize = 200;
const MOST_EDGES_OUTSIDE_THE_FOREST: usize = 100;

/// A vertex that is drawn.
pub struct Node {
    pub vertex: VertexId,
    /// The node above it in the spanning forest, and the link between them.
    pub parent: Option<(usize, usize)>,
    /// How many of its edges are not drawn.
    pub hidden_edges: usize,
    /// How many vertices that are not drawn hang from it.
    pub hidden_vertices: usize,
}

/// An edge that is drawn, between two nodes. In the spanning forest the parent comes first.
pub struct Link {
    pub edge: EdgeId,
    pub ends: [usize; 2],
}

pub struct Excerpt {
    /// In breadth-first order.
    pub nodes: Vec<Node>,
    /// Those of the spanning forest, then the others.
    pub links: Vec<Link>,
    pub forest_links: usize,
    pub is_forest: bool,
    /// For each vertex, its own node or the one from which it hangs.
    anchors: Vec<Option<u32>>,
    link_of: HashMap<EdgeId, usize>,
}

impl Excerpt {
    /// Prefers the `wanted` vertices, and the edges of least `rank`.
    pub fn new(
        instance: &Instance,
        focus: Focus,
        wanted: impl Iterator<Item = VertexId>,
        rank: impl Fn(EdgeId) -> u8,
    ) -> Self {
        let start = focus.vertex();
        let forest = SpanningForest::new(instance, start);
        let preferred = match focus {
            Focus::Root(_) => forest.leading_to(wanted.chain([start])),
            Focus::Around(_) => forest.leading_to([start].into_iter()),
        };
        let (first, rest): (Vec<usize>, Vec<usize>) =
            forest.order.iter().partition(|&&vertex| preferred[vertex]);
        let mut chosen = vec![false; instance.vertex_count()];
        first.into_iter().chain(rest).take(MOST_VERTICES).for_each(|vertex| chosen[vertex] = true);
        let mut excerpt = Self::spanning(instance, &forest, &chosen);
        excerpt.close_cycles(instance, rank);
        excerpt.count_hidden_edges(instance);
        excerpt
    }

    fn spanning(instance: &Instance, forest: &SpanningForest, chosen: &[bool]) -> Self {
        let (mut nodes, mut links) = (Vec::<Node>::new(), Vec::new());
        let mut anchors: Vec<Option<u32>> = vec![None; chosen.len()];
        for &index in &forest.order {
            let above = forest.parent[index]
                .and_then(|(parent, edge)| Some((anchors[parent.index()]? as usize, edge)));
            if chosen[index] {
                anchors[index] = Some(nodes.len() as u32);
                let parent = above.map(|(parent, _)| (parent, links.len()));
                links
                    .extend(above.map(|(parent, edge)| Link { edge, ends: [parent, nodes.len()] }));
                let vertex = VertexId::new(index);
                nodes.push(Node { vertex, parent, hidden_edges: 0, hidden_vertices: 0 });
            } else if let Some((anchor, _)) = above {
                anchors[index] = Some(anchor as u32);
                nodes[anchor].hidden_vertices += 1;
            }
        }
        let link_of = links.iter().enumerate().map(|(index, link)| (link.edge, index)).collect();
        let (forest_links, is_forest) = (links.len(), forest.is_forest(instance));
        Self { nodes, links, forest_links, is_forest, anchors, link_of }
    }

    fn close_cycles(&mut self, instance: &Instance, rank: impl Fn(EdgeId) -> u8) {
        let between_nodes = instance.edges().iter().enumerate().filter_map(|(index, edge)| {
            let [u, v] = edge.ends();
            Some(Link { edge: EdgeId::new(index), ends: [self.node(u)?, self.node(v)?] })
        });
        let mut others: Vec<_> =
            between_nodes.filter(|new| self.link(new.edge).is_none()).collect();
        others.sort_by_cached_key(|link| rank(link.edge));
        for link in others.into_iter().take(MOST_EDGES_OUTSIDE_THE_FOREST) {
            self.link_of.insert(link.edge, self.links.len());
            self.links.push(link);
        }
    }

    fn count_hidden_edges(&mut self, instance: &Instance) {
        for end in instance.edges().iter().flat_map(|edge| edge.ends()) {
            if let Some(node) = self.node(end) {
                self.nodes[node].hidden_edges += 1;
            }
        }
        for end in self.links.iter().flat_map(|link| link.ends) {
            self.nodes[end].hidden_edges -= 1;
        }
    }

    pub fn anchor(&self, vertex: VertexId) -> Option<usize> {
        self.anchors[vertex.index()].map(|node| node as usize)
    }

    pub fn node(&self, vertex: VertexId) -> Option<usize> {
        self.anchor(vertex).filter(|&node| self.nodes[node].vertex == vertex)
    }

    pub fn link(&self, edge: EdgeId) -> Option<usize> {
        self.link_of.get(&edge).copied()
    }

    /// The node above each node on the way to the root, and the link to it.
    pub fn ancestors(&self, node: usize) -> impl Iterator<Item = (usize, usize)> {
        std::iter::successors(self.nodes[node].parent, |&(above, _)| self.nodes[above].parent)
    }

    /// In a forest, the links that the path between two connected vertices crosses.
    pub fn path(&self, ends: [VertexId; 2]) -> Vec<usize> {
        let [Some(mut u), Some(mut v)] = ends.map(|end| self.anchor(end)) else {
            return Vec::new();
        };
        let mut links = Vec::new();
        while u != v {
            // The later node in breadth-first order cannot be above the other.
            let (parent, link) = self.nodes[u.max(v)].parent.expect("the ends are connected");
            (u, v) = (u.min(v), parent);
            links.push(link);
        }
        links
    }
}
