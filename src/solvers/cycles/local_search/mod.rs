//! Looks for light multicuts in a graph with cycles, by local search from roundings of the LP.
//!
//! An *episode* starts from a rounding, by balls or greedily in turn. It tries
//! [expansions](partition::Partition::expand) at random places and scales until none has helped
//! for a while.

mod min_cut;
mod partition;

use super::board::NetworkCutBoard;
use crate::model::{EdgeId, Instance, Multicut, Turn, VertexId};
use crate::solvers::approximation::minimal::join_in_order;
use crate::solvers::approximation::region_growing::grow_regions;
use crate::solvers::engine::Worker;
use crate::support::Random;
use partition::Partition;

/// The fewest arcs that an expansion looks at.
const SMALLEST_BALL: usize = 32;

/// What a rounding costs, in steps for each edge and pair.
const ROUNDING_COST: usize = 60;

/// An episode ends after so many steps without a gain, for each edge and pair.
const PATIENCE: usize = 1000;

/// Expansions leave parts in several pieces, and pieces that could be joined. So the parts are named
/// afresh after so many steps for each edge and pair.
const STEPS_PER_NAMING: usize = 50;

/// The share of the moves that try a new part. Expansions alone never add one.
const NEW_PART_SHARE: f64 = 0.3;

/// A greedy rounding adds up to this much to each length, so that no two are alike.
const NOISE: f64 = 0.1;

pub(super) struct ExpansionSearch<'a> {
    graph: &'a Instance,
    partition: Partition<'a>,
    random: Random,
    /// Edges that were cut when the parts were last named.
    boundary: Vec<EdgeId>,
    /// The steps of this episode, and those at its last gain and at its last naming of the parts.
    steps: usize,
    gained_at: usize,
    named_at: usize,
    episodes: usize,
    /// The lightest cut that it has found or been shown.
    best: Multicut,
}

impl<'a> ExpansionSearch<'a> {
    pub fn new(graph: &'a Instance, start: &Multicut, random: Random) -> Self {
        let mut partition = Partition::new(graph);
        partition.adopt(&start.edges);
        Self {
            graph,
            partition,
            random,
            boundary: start.edges.clone(),
            steps: 0,
            gained_at: 0,
            named_at: 0,
            episodes: 0,
            best: start.clone(),
        }
    }

    /// The lengths guide the roundings, and need not be feasible.
    fn work(&mut self, lengths: &[f64], turn: &mut Turn) {
        let size = self.graph.edges.len() + self.graph.pairs.len();
        loop {
            let before = self.partition.weight;
            if self.random.fraction() < NEW_PART_SHARE {
                self.try_new_part();
            } else {
                self.expand_somewhere();
            }
            self.partition.commit();
            let mut steps = self.partition.take_steps();
            self.steps += steps;
            if self.partition.weight < before {
                self.gained_at = self.steps;
            }
            if self.steps - self.gained_at > PATIENCE * size {
                self.keep_if_best();
                self.restart(lengths);
                steps += ROUNDING_COST * size;
            } else if self.steps - self.named_at > STEPS_PER_NAMING * size {
                self.start_from(self.partition.cut());
            }
            if !turn.spend(steps) {
                return self.keep_if_best();
            }
        }
    }

    fn keep_if_best(&mut self) {
        if self.partition.weight < self.best.weight {
            self.best = Multicut::new(self.graph, self.partition.cut());
        }
    }

    fn restart(&mut self, lengths: &[f64]) {
        (self.steps, self.gained_at) = (0, 0);
        self.episodes += 1;
        let cut = if self.episodes.is_multiple_of(2) {
            let noisy = Vec::from_iter(lengths.iter().map(|x| x + NOISE * self.random.fraction()));
            join_in_order(self.graph, &noisy).edges
        } else {
            self.by_balls(lengths)
        };
        self.start_from(cut);
    }

    /// Region growing with the pairs in a random order, and mended where the lengths fall short.
    fn by_balls(&mut self, lengths: &[f64]) -> Vec<EdgeId> {
        let mut pairs = self.graph.pairs.clone();
        for last in 0..pairs.len() {
            pairs[last].rotate_left(self.random.below(2));
            pairs.swap(last, self.random.below(last + 1));
        }
        let mut order = lengths.to_vec();
        for edge in grow_regions(self.graph, lengths, pairs.into_iter()) {
            order[edge.index()] += 1.0;
        }
        join_in_order(self.graph, &order).edges
    }

    fn start_from(&mut self, cut: Vec<EdgeId>) {
        self.partition.adopt(&cut);
        (self.boundary, self.named_at) = (cut, self.steps);
    }

    /// Each scale gets about the same time, so small balls are tried far more often.
    fn ball_size(&mut self) -> usize {
        let (mut size, whole) = (SMALLEST_BALL, 2 * self.graph.edges.len());
        while size < whole && self.random.below(3) > 0 {
            size *= 2;
        }
        size
    }

    fn expand_somewhere(&mut self) {
        let edge = self.boundary[self.random.below(self.boundary.len())];
        let centre = self.graph.edges[edge.index()].ends[self.random.below(2)];
        let size = self.ball_size();
        self.partition.expand(centre, size);
    }

    /// Gives one end of a pair a part of its own. That costs something, but it may free a boundary
    /// at the other end, or nearby.
    fn try_new_part(&mut self) {
        let before = self.partition.weight;
        let mut ends = self.graph.pairs[self.random.below(self.graph.pairs.len())];
        ends.rotate_left(self.random.below(2));
        let [end, partner]: [VertexId; 2] = ends;
        let size = self.ball_size();
        let old_part = self.partition.isolate(end);
        self.partition.expand(end, size);
        self.partition.grow_part(old_part, partner, size);
        if self.partition.weight > before {
            self.partition.undo();
        }
    }
}

impl Worker<NetworkCutBoard<'_>> for ExpansionSearch<'_> {
    fn name(&self) -> &'static str {
        "expansions"
    }

    fn take_turn(&mut self, board: &NetworkCutBoard, turn: &mut Turn) {
        self.best.improve(board.cut.clone());
        self.work(&board.guide.guess, turn);
    }

    fn hand_over(&mut self, board: &mut NetworkCutBoard) {
        board.cut.improve(self.best.clone());
    }
}
