//! Splits what the rules leave into connected pieces.

use super::graph::{EdgeList, Graph};
use crate::model::Turn;
use crate::support::{NONE, sort_by_number};

/// Looking a neighbour up in a large graph misses the cache.
const STEPS_PER_NEIGHBOUR: usize = 5;

/// A connected graph, numbered breadth first so that close numbers are close vertices.
#[derive(Default)]
pub(super) struct Piece {
    /// The number that each vertex has in the whole graph.
    pub vertices: Vec<u32>,
    pub list: EdgeList,
}

/// A breadth-first search that can pause.
#[derive(Default)]
pub(super) struct Splitter {
    /// The number that each vertex has in its piece.
    numbers: Vec<u32>,
    next_root: u32,
    growing: Piece,
    pieces: Vec<Piece>,
}

impl Splitter {
    /// Goes on splitting, and at the end returns the pieces, largest first.
    pub fn split(&mut self, graph: &Graph, turn: &mut Turn) -> Option<Vec<Piece>> {
        self.numbers.resize(graph.size(), NONE);
        while (self.next_root as usize) < graph.size() {
            if graph.contains(self.next_root) {
                self.reach(self.next_root);
            }
            while let Some(&vertex) = self.growing.vertices.get(self.growing.list.weights.len()) {
                self.copy(graph, vertex);
                if !turn.spend(STEPS_PER_NEIGHBOUR * graph.degree(vertex)) {
                    return None;
                }
            }
            if !self.growing.vertices.is_empty() {
                self.pieces.push(std::mem::take(&mut self.growing));
            }
            self.next_root += 1;
        }
        sort_by_number(&mut self.pieces, |piece| !(piece.vertices.len() as u64));
        Some(std::mem::take(&mut self.pieces))
    }

    /// The number of vertices so far in the piece that is being explored.
    pub fn growing_size(&self) -> usize {
        self.growing.vertices.len()
    }

    /// The vertex's number in its piece. A new vertex joins the growing one.
    fn reach(&mut self, vertex: u32) -> u32 {
        if self.numbers[vertex as usize] == NONE {
            self.numbers[vertex as usize] = self.growing.vertices.len() as u32;
            self.growing.vertices.push(vertex);
        }
        self.numbers[vertex as usize]
    }

    fn copy(&mut self, graph: &Graph, vertex: u32) {
        let own = self.numbers[vertex as usize];
        self.growing.list.weights.push(graph.weight(vertex));
        for neighbour in graph.neighbours(vertex) {
            let other = self.reach(neighbour);
            if own < other {
                self.growing.list.edges.push([own, other]);
            }
        }
    }
}
