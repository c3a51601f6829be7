//! Spanning forests, and the first answer that the paper's algorithm gives on one.

use std::cmp::Reverse;

use crate::model::{EdgeId, Instance};
use crate::solvers::approximation::minimal::{drop_unneeded, minimal};
use crate::solvers::reductions::graph::{Answer, Shipment, UNIT};
use crate::support::UnionFind;
use crate::tree::TreeInstance;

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
    (Instance { names: graph.names.clone(), edges, pairs: Vec::new() }, branches, chords)
}

/// Solves the heaviest spanning forest. Its flow fits the graph, and its cut needs only some chords
/// more. Takes almost linear time, plus the lengths of the routes.
pub(crate) fn by_spanning_forest(graph: &Instance) -> Answer {
    let mut heaviest_first = Vec::from_iter(graph.edge_ids());
    heaviest_first.sort_by_key(|&edge| Reverse(graph.capacity(edge)));
    let (mut forest, branches, chords) = split_off_chords(graph, heaviest_first);
    forest.pairs.clone_from(&graph.pairs);
    let rooted = TreeInstance::new(&forest).expect("the chords are gone");
    let (cut, flow) = minimal(&rooted).into_parts();

    let in_graph = |edge: &EdgeId| branches[edge.index()];
    let cut = drop_unneeded(graph, cut.edges.iter().map(in_graph).chain(chords).collect());
    let amounts = flow.routes.iter().map(|route| (route.pair, u128::from(route.amount) * UNIT));
    let mut shipments = Shipment::in_forest(&rooted, amounts);
    for edge in shipments.iter_mut().flat_map(|shipment| &mut shipment.edges) {
        *edge = in_graph(edge);
    }
    Answer::of(cut.edges, shipments)
}
