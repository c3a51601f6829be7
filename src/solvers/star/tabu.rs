//! A tabu search for a heavy independent set of one piece.
//!
//! A search of the unreduced graph can miss an optimum that is easy to find once the rules have
//! folded the graph, and it tells nothing about a single piece.

use super::graph::EdgeList;
use crate::model::Turn;
use crate::support::{Groups, Random};

/// It makes this many moves for each node of the search, which is about a quarter of the time.
const MOVES_PER_NODE: u64 = 32;

/// It stops after this many moves for each vertex without a heavier set, since most of a proof
/// comes after the optimum is found.
const PATIENCE_PER_VERTEX: u64 = 200;

/// An evicted vertex stays out for a random number of moves up to about this. With a few, the
/// search circles on plateaus.
const LONGEST_TABU: usize = 20;

/// A move looks at every vertex, and at this many in one step.
const VERTICES_PER_STEP: usize = 4;

pub(super) struct Tabu {
    neighbours: Groups<u32>,
    is_inside: Vec<bool>,
    weight: u64,
    /// Each vertex's weight, less that of its neighbours in the set.
    profits: Vec<i64>,
    /// The first move at which each vertex may enter, which is never for those in the set.
    free_from: Vec<u64>,
    candidates: Vec<usize>,
    random: Random,
    moves: u64,
    heaviest: u64,
    heaviest_at: u64,
}

impl Tabu {
    pub fn new(list: &EdgeList) -> Self {
        let size = list.weights.len();
        let arcs = list.edges.iter().flat_map(|&[a, b]| [(a as usize, b), (b as usize, a)]);
        Self {
            neighbours: Groups::new(size, arcs),
            is_inside: vec![false; size],
            weight: 0,
            profits: list.weights.iter().map(|&weight| weight as i64).collect(),
            free_from: vec![0; size],
            candidates: Vec::new(),
            random: Random::new(0, 0),
            moves: 0,
            heaviest: 0,
            heaviest_at: 0,
        }
    }

    pub fn is_finished(&self) -> bool {
        self.moves - self.heaviest_at > PATIENCE_PER_VERTEX * self.profits.len() as u64
    }

    /// Whether it is time for a move, beside a search of this many nodes.
    pub fn is_due(&self, nodes: u64) -> bool {
        !self.is_finished() && self.moves < nodes * MOVES_PER_NODE
    }

    /// Makes the moves that are due, and stops early with a set that is heavier than `floor`.
    pub fn run(
        &mut self,
        list: &EdgeList,
        nodes: u64,
        floor: u64,
        turn: &mut Turn,
    ) -> Option<(Vec<bool>, u64)> {
        while self.is_due(nodes) && turn.spend(0) {
            turn.spend(1 + self.profits.len() / VERTICES_PER_STEP);
            self.moves += 1;
            if let Some(vertex) = self.most_profitable() {
                self.enter(list, vertex);
            }
            if self.weight > self.heaviest {
                (self.heaviest, self.heaviest_at) = (self.weight, self.moves);
            }
            if self.weight > floor {
                return Some((self.is_inside.clone(), self.weight));
            }
        }
        None
    }

    /// Ties fall at random.
    fn most_profitable(&mut self) -> Option<usize> {
        let mut most = i64::MIN;
        self.candidates.clear();
        for (vertex, (&profit, &free_from)) in self.profits.iter().zip(&self.free_from).enumerate()
        {
            if profit >= most && free_from <= self.moves {
                if profit > most {
                    most = profit;
                    self.candidates.clear();
                }
                self.candidates.push(vertex);
            }
        }
        self.candidates.get(self.random.below(self.candidates.len())).copied()
    }

    /// Puts the vertex in, and evicts its neighbours.
    fn enter(&mut self, list: &EdgeList, vertex: usize) {
        for index in 0..self.neighbours[vertex].len() {
            let other = self.neighbours[vertex][index] as usize;
            if self.is_inside[other] {
                self.flip(list, other);
                self.free_from[other] = self.moves + 2 + self.random.below(LONGEST_TABU) as u64;
            }
        }
        self.flip(list, vertex);
        self.free_from[vertex] = u64::MAX;
    }

    fn flip(&mut self, list: &EdgeList, vertex: usize) {
        self.is_inside[vertex] ^= true;
        let change = list.weights[vertex] as i64 * if self.is_inside[vertex] { 1 } else { -1 };
        self.weight = self.weight.wrapping_add_signed(change);
        for &other in &self.neighbours[vertex] {
            self.profits[other as usize] -= change;
        }
    }
}
