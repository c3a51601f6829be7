//! A forest that stands in for a graph whose cycles no pair crosses.
//!
//! A *chord* is an edge outside a spanning forest. Moving one end of each chord to a new leaf
//! opens every cycle, and keeps the numbers of the vertices, edges and pairs. If no pair's path
//! has an edge that lies on a cycle, each pair has that one path both before and after. The
//! multicuts and the flows are then the same, so evidence about the forest holds for the graph.

use super::forest::{Forest, NOTHING};
use crate::model::{Instance, Names, VertexId};
use crate::support::UnionFind;

/// The forest, or else the reason for which evidence that needs one is refused.
pub(super) fn forest(instance: &Instance) -> Result<Forest, String> {
    let vertices = instance.vertex_count();
    let (mut edges, mut chords) = (instance.edges.clone(), Vec::new());
    let mut joined = UnionFind::new(vertices);
    for edge in &mut edges {
        if joined.union(edge.ends[0].index(), edge.ends[1].index()).is_none() {
            let leaf = VertexId::new(vertices + chords.len());
            chords.push(edge.ends);
            edge.ends[1] = leaf;
        }
    }
    let names = Names::Numbered(vertices + chords.len());
    let opened = Instance::plain(names, edges, Vec::new());
    let forest = Forest::new(&opened).expect("every cycle has a chord");

    // An edge of the spanning forest lies on a cycle exactly if it is between a chord's ends.
    let cycles = forest.paths(chords.len(), |index| chords[index]);
    assert!(cycles.iter().all(|path| path.top != NOTHING), "every chord closes a cycle");
    let mut is_on_cycle = vec![false; instance.edges.len()];
    for (vertex, load) in forest.loads(&cycles, &chords, |_| 1).into_iter().enumerate() {
        if load > 0 {
            is_on_cycle[forest.edge(vertex)] = true;
        }
    }
    let (whole, by_bridges) =
        (forest.components(|_| false), forest.components(|edge| is_on_cycle[edge]));
    let crosses = |&[s, t]: &[VertexId; 2]| {
        whole[s.index()] == whole[t.index()] && by_bridges[s.index()] != by_bridges[t.index()]
    };
    let Some(index) = instance.pairs.iter().position(crosses) else { return Ok(forest) };
    let (number, pair) = (index + 1, instance.describe(instance.pairs[index]));
    Err(format!(
        "needs each pair to have only one path, but pair {number} ({pair}) crosses a cycle"
    ))
}
