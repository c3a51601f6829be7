//! The bound of Proposition 6.1, for any graph that meets its premises.
//!
//! Suppose that the graph can be drawn in a disc without crossing edges, with the ends of the pairs
//! on the rim and each pair's ends on both sides of every other pair. Then the paths of any two
//! pairs meet in a vertex. If no vertex has more than three edges, they also share an edge. So with
//! capacities of 1, only one unit of flow fits.

mod planarity;

use crate::model::Instance;
use planarity::{Edge, Rotations, embed};

/// Two paths through a vertex with at most so many edges share one of them.
const MOST_EDGES_AT_A_VERTEX: usize = 3;

/// Whether the premises hold, so that no integral flow is above 1. Takes O(n log n) time.
pub(crate) fn all_paths_collide(graph: &Instance) -> bool {
    if graph.pairs.len() < 2 || !has_degrees_and_capacities(graph) {
        return false;
    }
    // A new vertex that is joined to every end stands for what lies outside the disc.
    let outside = graph.vertex_count();
    let mut edges = Vec::from_iter(graph.edges.iter().map(|edge| edge.ends.map(|end| end.index())));
    edges.extend(graph.pairs.iter().flatten().map(|end| [outside, end.index()]));
    let Some(rotations) = embed(outside + 1, &edges, outside) else { return false };

    let pair_of = |&spoke: &Edge| (spoke as usize - graph.edges.len()) / 2;
    let (one_half, other_half) = rotations[outside].split_at(graph.pairs.len());
    one_half.iter().map(pair_of).eq(other_half.iter().map(pair_of)) && is_plane(&edges, &rotations)
}

/// Each end must be a leaf of its own, so that a path passes through any vertex that it shares.
fn has_degrees_and_capacities(graph: &Instance) -> bool {
    let mut degrees = vec![0; graph.vertex_count()];
    graph.edges.iter().flat_map(|edge| edge.ends).for_each(|end| degrees[end.index()] += 1);
    graph.edges.iter().all(|edge| edge.capacity <= 1)
        && degrees.iter().all(|&degree| degree <= MOST_EDGES_AT_A_VERTEX)
        && graph.pairs.iter().flatten().all(|end| std::mem::take(&mut degrees[end.index()]) == 1)
}

/// Euler's formula for one connected graph, so that the bound does not rest on the search for it.
fn is_plane(edges: &[[usize; 2]], rotations: &Rotations) -> bool {
    // Dart 2e leaves the first end of edge e, and dart 2e + 1 its second.
    let leaving =
        |vertex, edge: Edge| 2 * edge as usize + usize::from(edges[edge as usize][0] != vertex);
    let (mut next, mut darts) = (vec![None; 2 * edges.len()], 0);
    for (vertex, around) in rotations.iter().enumerate() {
        for (&edge, &following) in around.iter().zip(around.iter().cycle().skip(1)) {
            next[leaving(vertex, edge) ^ 1] = Some(leaving(vertex, following));
            darts += 1;
        }
    }
    let mut faces = 0;
    for first in 0..next.len() {
        faces += usize::from(next[first].is_some());
        let mut dart = first;
        while let Some(following) = next[dart].take() {
            dart = following;
        }
    }
    let vertices = rotations.iter().filter(|around| !around.is_empty()).count();
    vertices + faces == darts / 2 + 2
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::support::Random;

    /// A ring with a leaf on each vertex. The pairs are given by their places on the ring.
    fn ring(size: usize, chords: &[(usize, usize)], pairs: &[(usize, usize)]) -> Instance {
        let mut edges = Vec::from_iter((0..size).map(|at| (at, (at + 1) % size, 1)));
        let is_end = |at: &usize| pairs.iter().any(|pair| pair.0 == *at || pair.1 == *at);
        edges.extend((0..size).filter(is_end).map(|at| (at, size + at, 1)));
        edges.extend(chords.iter().map(|&(u, v)| (u, v, 1)));
        Instance::new(2 * size, edges, pairs.iter().map(|&(s, t)| (size + s, size + t))).unwrap()
    }

    #[test]
    fn every_premise_is_needed() {
        let opposite = [(0, 4), (2, 6)];
        assert!(all_paths_collide(&ring(8, &[], &opposite)));
        assert!(all_paths_collide(&ring(8, &[(1, 5)], &opposite)));
        let side_by_side = ring(8, &[], &[(0, 2), (4, 6)]);
        let with_a_bridge = ring(8, &[(1, 5), (3, 7)], &opposite);
        let with_degree_four = ring(8, &[(0, 4)], &opposite);
        let wider = ring(8, &[], &opposite).with_capacities(|_, _| 2).unwrap();
        let with_a_shared_end = ring(8, &[], &[(0, 4), (0, 6)]);
        for graph in [side_by_side, with_a_bridge, with_degree_four, wider, with_a_shared_end] {
            assert!(!all_paths_collide(&graph), "{graph:?}");
        }
    }

    #[test]
    fn every_part_of_a_triangulation_is_embedded_and_no_graph_with_one_more_edge() {
        let mut random = Random::new(0, 0);
        for size in (5..40).cycle().take(500) {
            let (mut edges, mut faces) = (vec![[0, 1], [1, 2], [2, 0]], vec![[0, 1, 2]; 2]);
            for new in 3..size {
                let [a, b, c] = faces.swap_remove(random.below(faces.len()));
                edges.extend([[new, a], [b, new], [new, c]]);
                faces.extend([[a, b, new], [b, c, new], [c, a, new]]);
            }
            (1..edges.len()).for_each(|last| edges.swap(last, random.below(last + 1)));
            let is_new =
                |&[u, v]: &[usize; 2]| !edges.contains(&[u, v]) && !edges.contains(&[v, u]);
            let extra = (0..size).flat_map(|u| (0..u).map(move |v| [u, v])).find(is_new).unwrap();
            assert!(embed(size, &[&edges[..], &[extra]].concat(), 0).is_none());

            edges.truncate(size + random.below(2 * size));
            assert!(is_plane(&edges, &embed(size, &edges, edges[0][0]).unwrap()), "{edges:?}");
        }
    }

    #[test]
    fn a_drawing_that_needs_a_torus_is_not_plane() {
        let three_links = [[0, 1]; 3];
        assert!(is_plane(&three_links, &vec![vec![0, 1, 2], vec![2, 1, 0]]));
        assert!(!is_plane(&three_links, &vec![vec![0, 1, 2], vec![0, 1, 2]]));
    }
}
