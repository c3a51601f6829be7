//! Simulated annealing for a heavy independent set.
//!
//! A move puts a vertex in and evicts its neighbours. A sweep offers each vertex that move.

use super::graph::EdgeList;
use crate::model::Turn;
use crate::solvers::tree_cut::{BLOCK, Draws};
use crate::support::{Groups, Random};

/// Weights are scaled so that no vertex's neighbours weigh more than this, and it fits 32 bits.
const HEAVIEST_NEIGHBOURHOOD: f64 = (1 << 29) as f64;

/// Added to the loss of a vertex in the set, so that no temperature moves it.
const INSIDE: i32 = 1 << 30;

/// So many neighbours of a vertex that moves make a step.
const NEIGHBOURS_PER_STEP: usize = 3;

/// What a move costs beside those, and a look at a block, in steps.
const BLOCK_COST: usize = 2;
const MOVE_COST: usize = 8;

pub(super) struct Cooling {
    neighbours: Groups<u32>,
    weights: Vec<i32>,
    /// By vertex, what its move would lose. The list is padded to whole blocks.
    losses: Vec<i32>,
    /// By vertex, whether it is in the best set so far.
    pub best: Vec<bool>,
    /// The mean weight, which is a temperature of 1.
    unit: f64,
    draws: Draws,
    random: Random,
    steps: usize,
}

impl Cooling {
    /// Starts from the empty set.
    pub fn new(list: &EdgeList, mut random: Random) -> Self {
        let size = list.weights.len();
        let arcs = list.edges.iter().flat_map(|&[a, b]| [(a as usize, b), (b as usize, a)]);
        let neighbours = Groups::new(size, arcs);
        let around = |vertex: usize| {
            let others = neighbours[vertex].iter().map(|&other| list.weights[other as usize]);
            list.weights[vertex] + others.sum::<u64>()
        };
        let scale = HEAVIEST_NEIGHBOURHOOD / (0..size).map(around).max().unwrap_or(1) as f64;
        let weights = Vec::from_iter(list.weights.iter().map(|&it| (it as f64 * scale) as i32));
        let mut losses = Vec::from_iter(weights.iter().map(|weight| -weight));
        losses.resize(size.next_multiple_of(BLOCK), INSIDE);
        let draws = Draws::new(&mut random);
        let unit = scale * list.weight() as f64 / size.max(1) as f64;
        Self { neighbours, weights, losses, best: vec![false; size], unit, draws, random, steps: 0 }
    }

    /// Says whether the turn goes on.
    pub fn sweep(&mut self, temperature: f64, turn: &mut Turn) -> bool {
        let temperature = (temperature * self.unit) as f32;
        self.draws.change_order(&mut self.random);
        for first in (0..self.losses.len()).step_by(BLOCK) {
            // Few vertices move, and vector instructions rule out a whole block in a few cycles.
            let tolerated = self.draws.next_block().map(|draw| draw * temperature);
            let mut movers = 0u32;
            for (bit, &loss) in self.losses[first..][..BLOCK].iter().enumerate() {
                movers |= u32::from((loss as f32) < tolerated[bit]) << bit;
            }
            while movers != 0 {
                let bit = movers.trailing_zeros() as usize;
                movers &= movers - 1;
                // An earlier move in this block may have changed its loss.
                if (self.losses[first + bit] as f32) < tolerated[bit]
                    && !self.is_inside(first + bit)
                {
                    self.enter(first + bit);
                }
            }
        }
        turn.spend(std::mem::take(&mut self.steps) + BLOCK_COST * self.losses.len() / BLOCK + 1)
    }

    /// The vertices on which the set differs from the best form connected *regions*. Each region
    /// takes the heavier side, in both sets. Returns the size of the largest.
    pub fn keep_gains(&mut self) -> usize {
        let differs = |(vertex, &was_inside): (usize, &bool)| self.is_inside(vertex) != was_inside;
        let mut is_left = Vec::from_iter(self.best.iter().enumerate().map(differs));
        let (mut region, mut largest) = (Vec::new(), 0);
        for first in 0..is_left.len() {
            if std::mem::take(&mut is_left[first]) {
                region.push(first);
                let mut next = 0;
                while let Some(&vertex) = region.get(next) {
                    let around = self.neighbours[vertex].iter().map(|&other| other as usize);
                    region.extend(around.filter(|&other| std::mem::take(&mut is_left[other])));
                    next += 1;
                }
                largest = largest.max(region.len());
                self.settle(&region);
                region.clear();
            }
        }
        self.steps += is_left.len() / NEIGHBOURS_PER_STEP;
        largest
    }

    /// A tie goes to the new side, so that the search drifts over plateaus.
    fn settle(&mut self, region: &[usize]) {
        let way_back = |best: &[bool], vertex: usize| if best[vertex] { 1 } else { -1 };
        let loss = |&vertex: &usize| i64::from(way_back(&self.best, vertex) * self.weights[vertex]);
        let is_lighter = region.iter().map(loss).sum::<i64>() > 0;
        for &vertex in region {
            self.steps += MOVE_COST;
            if is_lighter {
                self.flip(vertex, way_back(&self.best, vertex));
            } else {
                self.best[vertex] ^= true;
            }
        }
    }

    /// Forgets the best set.
    pub fn start_afresh(&mut self) {
        self.best.fill(false);
    }

    fn is_inside(&self, vertex: usize) -> bool {
        self.losses[vertex] >= INSIDE - HEAVIEST_NEIGHBOURHOOD as i32
    }

    fn enter(&mut self, vertex: usize) {
        for index in 0..self.neighbours[vertex].len() {
            let other = self.neighbours[vertex][index] as usize;
            if self.is_inside(other) {
                self.flip(other, -1);
            }
        }
        self.flip(vertex, 1);
    }

    #[inline]
    fn flip(&mut self, vertex: usize, direction: i32) {
        let (neighbours, change) = (&self.neighbours[vertex], direction * self.weights[vertex]);
        self.losses[vertex] += direction * INSIDE;
        neighbours.iter().for_each(|&other| self.losses[other as usize] += change);
        self.steps += MOVE_COST + neighbours.len() / NEIGHBOURS_PER_STEP;
    }
}
