//! The first answer on a graph with cycles: the paper's algorithm on a spanning forest.

use super::minimal::{drop_unneeded, minimal};
use crate::model::{EdgeId, Instance};
use crate::solvers::engine::{Findings, Shipment};
use crate::support::sort_by_number;
use crate::tree::{TreeInstance, split_off_chords};

/// Solves the heaviest spanning forest. Its flow fits the graph, and its cut needs only some chords
/// more. Takes almost linear time, plus the lengths of the routes.
pub(crate) fn by_spanning_forest(graph: &Instance) -> Findings {
    let mut heaviest_first = Vec::from_iter(graph.edge_ids());
    sort_by_number(&mut heaviest_first, |&edge| !graph.capacity(edge));
    let (mut forest, branches, chords) = split_off_chords(graph, heaviest_first);
    forest.pairs.clone_from(&graph.pairs);
    let rooted = TreeInstance::new(&forest).expect("the chords are gone");
    let (cut, flow) = minimal(&rooted).into_parts();

    let in_graph = |edge: &EdgeId| branches[edge.index()];
    let cut = drop_unneeded(graph, cut.edges.iter().map(in_graph).chain(chords).collect());
    let amounts = flow.routes.iter().map(|route| Shipment::whole(route.pair, route.amount));
    let mut shipments = Shipment::with_edges(&rooted, amounts.collect());
    for edge in shipments.iter_mut().flat_map(|shipment| &mut shipment.edges) {
        *edge = in_graph(edge);
    }
    Findings::of(cut.edges, shipments)
}
