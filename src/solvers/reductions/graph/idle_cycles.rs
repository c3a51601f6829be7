//! Cycles that no pair crosses.

use crate::model::{Instance, Names, VertexId};
use crate::tree::{TreeInstance, split_off_chords};

/// The graph as a forest with the same edge and pair numbers, unless some pair's path has an edge on
/// a cycle. One end of each chord moves to a new leaf, which changes no path of a pair.
pub(crate) fn open_idle_cycles(graph: &Instance) -> Option<Instance> {
    let (mut forest, _, chords) = split_off_chords(graph, graph.edge_ids());
    let mut crossings_of = |pairs| {
        forest.pairs = pairs;
        TreeInstance::new(&forest).expect("the chords are gone").crossings()
    };
    let of_pairs = crossings_of(graph.pairs.clone());
    let of_cycles = crossings_of(
        chords.iter().map(|it| graph.edges[it.index()].ends).filter(|[u, v]| u != v).collect(),
    );
    if of_pairs.into_iter().zip(of_cycles).any(|(pairs, cycles)| pairs > 0 && cycles > 0) {
        return None;
    }
    let (mut edges, vertices) = (graph.edges.clone(), graph.vertex_count());
    for (chord, leaf) in chords.iter().zip(vertices..) {
        edges[chord.index()].ends[1] = VertexId::new(leaf);
    }
    let names = Names::Numbered(vertices + chords.len());
    Some(Instance::plain(names, edges, graph.pairs.clone()))
}
