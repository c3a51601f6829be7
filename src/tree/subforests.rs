//! Forests within a graph that has cycles: a spanning one, and the trees that hang from the *core*,
//! which is what stays when leaves are removed until none is left.

use crate::model::{EdgeId, Instance, VertexId};
use crate::support::{Groups, UnionFind};

/// A neighbour, with the edge to it.
type Hop = (VertexId, EdgeId);

/// Takes the edges in this order. Returns the forest of those that close no cycle, without pairs;
/// their numbers in the graph; and the other edges, which are its *chords*.
pub(crate) fn split_off_chords(
    graph: &Instance,
    order: impl IntoIterator<Item = EdgeId>,
) -> (Instance, Vec<EdgeId>, Vec<EdgeId>) {
    let mut components = UnionFind::new(graph.vertex_count());
    let (branches, chords): (Vec<_>, Vec<_>) = order.into_iter().partition(|edge| {
        let [u, v] = graph.edges[edge.index()].ends;
        components.union(u.index(), v.index()).is_some()
    });
    let edges = branches.iter().map(|edge| graph.edges[edge.index()]).collect();
    (Instance::plain(graph.names.clone(), edges, Vec::new()), branches, chords)
}

/// For each vertex outside the core, its neighbour toward the core and the edge to it; and for each
/// vertex, its number of steps to the core.
pub(crate) fn stems(adjacency: &Groups<Hop>, count: usize) -> (Vec<Option<Hop>>, Vec<u32>) {
    let mut degree = Vec::from_iter((0..count).map(|vertex| adjacency[vertex].len()));
    let mut leaves = Vec::from_iter((0..count).filter(|&vertex| degree[vertex] == 1));
    let (mut stem, mut removed) = (vec![None::<Hop>; count], Vec::new());
    while let Some(leaf) = leaves.pop() {
        // The last vertex of a tree has no neighbour left, and stays as its core.
        let remains = |hop: &&Hop| stem[hop.0.index()].is_none();
        let Some(&(above, edge)) = adjacency[leaf].iter().find(remains) else { continue };
        stem[leaf] = Some((above, edge));
        removed.push((leaf, above.index()));
        degree[above.index()] -= 1;
        if degree[above.index()] == 1 {
            leaves.push(above.index());
        }
    }
    let mut depth = vec![0; count];
    for &(vertex, above) in removed.iter().rev() {
        depth[vertex] = depth[above] + 1;
    }
    (stem, depth)
}
