//! An upper bound on the independent sets of a graph of any size, from bit matrices of its blocks.

use std::cmp::Reverse;

use super::conflicts::Conflicts;
use super::graph::Graph;
use crate::model::Turn;

/// A larger graph is cut into blocks of this many vertices, and the edges between them are ignored.
pub(super) const BLOCK: usize = 1024;

/// Most nodes of a search have few vertices left, so each takes the narrowest matrix that fits.
#[derive(Default)]
pub(super) struct Bound {
    vertices: Vec<u32>,
    /// Where each vertex lies in `vertices`.
    places: Vec<u32>,
    up_to_64: Conflicts<1>,
    up_to_128: Conflicts<2>,
    up_to_256: Conflicts<4>,
    up_to_512: Conflicts<8>,
    up_to_block: Conflicts<{ BLOCK / 64 }>,
}

impl Bound {
    /// No independent set of what is left is heavier. A bound of `goal` is good enough.
    pub fn of(&mut self, graph: &Graph, goal: u64, turn: &mut Turn) -> u64 {
        self.vertices.clear();
        self.vertices.extend(graph.vertices());
        // Vertices of low degree have the fewest cliques to choose from, so they choose first.
        for block in self.vertices.chunks_mut(BLOCK) {
            block.sort_by_key(|&vertex| (graph.degree(vertex), Reverse(graph.weight(vertex))));
        }
        self.places.resize(graph.size(), 0);
        for (place, &vertex) in self.vertices.iter().enumerate() {
            self.places[vertex as usize] = place as u32;
        }

        let goal = if self.vertices.len() <= BLOCK { goal } else { 0 };
        let mut total = 0;
        for (index, block) in self.vertices.chunks(BLOCK).enumerate() {
            if index > 0 && !turn.spend(0) {
                total += block.iter().map(|&vertex| graph.weight(vertex)).sum::<u64>();
                continue;
            }
            let place = |vertex: u32| {
                let place = self.places[vertex as usize] as usize;
                (place / BLOCK == index).then_some(place % BLOCK)
            };
            let (bound, steps) = match block.len() {
                ..=64 => self.up_to_64.bound(graph, block, place, goal),
                65..=128 => self.up_to_128.bound(graph, block, place, goal),
                129..=256 => self.up_to_256.bound(graph, block, place, goal),
                257..=512 => self.up_to_512.bound(graph, block, place, goal),
                _ => self.up_to_block.bound(graph, block, place, goal),
            };
            total += bound;
            turn.spend(steps);
        }
        total
    }
}
