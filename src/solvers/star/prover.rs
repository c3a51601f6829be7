//! Loads a graph, reduces it, splits it, and searches one piece after another.

use super::graph::{EdgeList, Graph};
use super::pieces::{Piece, Splitter};
use super::rules::{self, Rules};
use super::search::PieceSearch;
use crate::model::Turn;

/// A piece with more vertices is not worth a trial: every node of its search takes milliseconds.
const HOPELESS_SIZE: usize = 20_000;

/// A search's length is guessed once its nodes, times the vertices of its piece, pass this.
const EARLIEST_GUESS: u64 = 10_000;

pub(super) enum Stage {
    Loading(EdgeList),
    Reducing(Rules),
    Splitting(Splitter),
    /// Of the last of the pieces.
    Searching(Box<PieceSearch>),
    Finished,
}

pub(super) struct CoverProver {
    pub(super) stage: Stage,
    total_weight: u64,
    /// The graph after the rules.
    kernel: Graph,
    /// The kernel's unsolved pieces, largest first.
    pieces: Vec<Piece>,
    /// The weight of all those that wait for their search.
    waiting_weight: u64,
    /// The heaviest independent set found in the kernel, by vertex.
    chosen: Vec<bool>,
    /// A weight that `chosen` has at least, once it is lifted.
    chosen_weight: u64,
    /// The most that the rules and the solved pieces add to an independent set.
    settled: u64,
}

impl CoverProver {
    /// Weights are positive and sum to less than 2^63; edges are distinct and no loops.
    pub fn new(weights: &[u64], edges: &[[u32; 2]]) -> Self {
        Self {
            stage: Stage::Loading(EdgeList { weights: weights.to_vec(), edges: edges.to_vec() }),
            total_weight: weights.iter().sum(),
            kernel: Graph::default(),
            pieces: Vec::new(),
            waiting_weight: 0,
            chosen: vec![false; weights.len()],
            chosen_weight: 0,
            settled: 0,
        }
    }

    /// Works for one turn, and returns a cover that is strictly lighter
    /// than `best_weight` if it has one. Covers are given by vertex.
    pub fn round(&mut self, best_weight: u64, turn: &mut Turn) -> Option<Vec<bool>> {
        let known = self.total_weight - best_weight;
        while !matches!(self.stage, Stage::Finished) && turn.spend(1) {
            self.advance(known, turn);
        }
        if self.chosen_weight <= known {
            return None;
        }
        Some(self.kernel.lift(self.chosen.clone()).into_iter().map(|inside| !inside).collect())
    }

    /// No cover is lighter. It reaches the optimum in finite time.
    pub fn lower_bound(&self) -> u64 {
        match &self.stage {
            Stage::Loading(_) | Stage::Reducing(_) | Stage::Splitting(_) => 0,
            Stage::Searching(search) => {
                self.total_weight - (self.settled + search.bound() + self.waiting_weight)
            }
            Stage::Finished => self.total_weight - self.settled,
        }
    }

    /// False while it expects that what is left is far beyond it.
    pub fn is_promising(&self) -> bool {
        match &self.stage {
            Stage::Splitting(splitter) => splitter.growing_size() <= HOPELESS_SIZE,
            Stage::Searching(search) => {
                let (largest, present) = (&self.pieces[0], &self.pieces[self.pieces.len() - 1]);
                largest.vertices.len() <= HOPELESS_SIZE && search.is_promising(&present.list)
            }
            Stage::Loading(_) | Stage::Reducing(_) | Stage::Finished => true,
        }
    }

    /// A guess at the share of the present piece's search that is done, if that has begun to branch.
    pub fn finished_share(&self) -> Option<f64> {
        let Stage::Searching(search) = &self.stage else { return None };
        let size = self.pieces[self.pieces.len() - 1].vertices.len() as u64;
        (search.nodes() * size > EARLIEST_GUESS).then(|| search.finished_share())
    }

    /// Works on the present stage. An independent set of weight `known` exists.
    fn advance(&mut self, known: u64, turn: &mut Turn) {
        match &mut self.stage {
            Stage::Loading(list) => {
                if self.kernel.load(list, turn) {
                    (0..self.kernel.size() as u32).for_each(|vertex| self.kernel.touch(vertex));
                    self.stage = Stage::Reducing(Rules::default());
                }
            }
            Stage::Reducing(rules) => {
                if rules.reduce(&mut self.kernel, rules::WIDEST, turn) {
                    self.settled = self.kernel.gain();
                    self.chosen_weight = self.settled;
                    self.stage = Stage::Splitting(Splitter::default());
                }
            }
            Stage::Splitting(splitter) => {
                if let Some(pieces) = splitter.split(&self.kernel, turn) {
                    self.waiting_weight = pieces.iter().map(|piece| piece.list.weight()).sum();
                    self.pieces = pieces;
                    self.start_search();
                }
            }
            Stage::Searching(search) => {
                // The known set says nothing of one piece until all the others are solved.
                if self.pieces.len() == 1 {
                    search.raise_floor(known.saturating_sub(self.settled));
                }
                let piece = &self.pieces[self.pieces.len() - 1];
                if let Some((set, weight)) = search.run(&piece.list, turn) {
                    for (&vertex, inside) in piece.vertices.iter().zip(set) {
                        self.chosen[vertex as usize] = inside;
                    }
                    self.chosen_weight = self.settled + weight;
                }
                if search.is_finished() {
                    self.settled += search.bound();
                    self.pieces.pop();
                    self.start_search();
                }
            }
            Stage::Finished => {}
        }
    }

    fn start_search(&mut self) {
        self.stage = match self.pieces.last() {
            Some(piece) => {
                self.waiting_weight -= piece.list.weight();
                Stage::Searching(Box::new(PieceSearch::new(&piece.list)))
            }
            None => Stage::Finished,
        };
    }
}
