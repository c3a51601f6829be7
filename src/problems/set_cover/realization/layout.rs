//! Picks one tree out of a decomposition. Every choice made here is free.

use super::decomposition::{Decomposition, Kind};
use super::marks::Marks;
use crate::model::{Edge, Instance, Names, VertexId};
use crate::problems::set_cover::SetSystem;
use crate::support::NONE;

pub(super) fn tree(mut graph: Decomposition, system: &SetSystem) -> Instance {
    let sets = system.set_count() as u32;
    arrange_members(&mut graph);
    glue_twins(&mut graph);
    join_components(&mut graph, sets);

    let (mut numbers, mut count) = (Marks::default(), 0);
    let mut number = |vertex| {
        let number = numbers.get_or_insert(vertex, count);
        count = count.max(number + 1);
        VertexId::new(number)
    };
    let edges = (system.costs().iter().zip(0..))
        .map(|(&capacity, set)| Edge { ends: graph.ends(set).map(&mut number), capacity })
        .collect();
    let pairs = system.elements().map(|sets| {
        let ends = graph.path_ends(sets.iter().map(|set| set.0));
        ends.ok().expect("every element was made a path").map(&mut number)
    });
    Instance::plain(Names::Numbered(sets as usize + 1), edges, pairs.collect())
}

/// Gives vertices to the bonds and the polygons, with a polygon's edges in the order of indices.
fn arrange_members(graph: &mut Decomposition) {
    // For each member: its first vertex, the one that a polygon has reached, and its edges so far.
    let mut progress = vec![(NONE, NONE, 0); graph.members.len() as usize];
    for edge in 0..graph.edges.len() {
        if graph.edges[edge].member == NONE || graph.kind_at(edge) == Kind::Rigid {
            continue;
        }
        let member = graph.member_of(edge);
        let (first, reached, placed) = &mut progress[member as usize];
        if *placed == 0 {
            *first = graph.vertices.add_singleton();
            *reached = graph.vertices.add_singleton();
        }
        *placed += 1;
        let member = graph.members[member];
        graph.edges[edge].ends = if member.kind == Kind::Bond || *placed == 1 {
            [*first, *reached]
        } else if *placed == member.edges.count {
            [*reached, *first]
        } else {
            let next = graph.vertices.add_singleton();
            [std::mem::replace(reached, next), next]
        };
    }
}

fn glue_twins(graph: &mut Decomposition) {
    for index in 0..graph.edges.len() {
        let edge = graph.edges[index];
        if edge.member != NONE && edge.twin < index {
            for (near, far) in edge.ends.into_iter().zip(graph.edges[edge.twin].ends) {
                graph.vertices.unite(near, far);
            }
        }
    }
}

/// Makes all components meet in one vertex. A set that no path has met is a component too.
fn join_components(graph: &mut Decomposition, sets: u32) {
    let hub = graph.vertices.add_singleton();
    for set in 0..sets {
        if graph.edges[set].member == NONE {
            graph.edges[set].ends = [hub, graph.vertices.add_singleton()];
        } else if graph.components.find(set) == set {
            graph.vertices.unite(hub, graph.edges[set].ends[0]);
        }
    }
}
