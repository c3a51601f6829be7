//! Looks for a better cover of a whole graph by cliques than one greedy pass finds.
//!
//! It is the iterated greedy method of graph colouring: list the vertices clique by clique, and
//! cover them again. A graph that is made of large cliques, as encodings of colourings and
//! schedules are, often has a cover that proves the optimum where branching never would.

use super::bound::BLOCK;
use super::cliques::Cliques;
use super::graph::EdgeList;
use super::set::Set;
use crate::solvers::engine::Turn;
use crate::support::Random;

/// It starts afresh after this many passes. About half of the starts find a perfect cover within
/// them, and the others can be stuck for thousands.
const PASSES_PER_START: u64 = 256;
const MOST_PASSES: u64 = 16 * PASSES_PER_START;

/// The search visits this many nodes for each pass, so that passes do not crowd it out.
const NODES_PER_PASS: u64 = 2;

/// It only goes on while the cliques have this many members on average. Below that, conflicts
/// give far better bounds than any cover.
const LEAST_MEAN_SIZE: u64 = 3;

/// What a pass costs for each vertex and edge.
const STEPS_PER_ITEM: usize = 10;

pub(super) struct Regrouping {
    /// The vertices in the order of the next pass.
    order: Vec<usize>,
    cliques: Cliques<{ BLOCK / 64 }>,
    random: Random,
    bound: u64,
    passes: u64,
    is_finished: bool,
}

impl Regrouping {
    pub fn new(list: &EdgeList) -> Self {
        Self {
            order: Vec::new(),
            cliques: Cliques::default(),
            random: Random::new(0, 0),
            bound: list.weight(),
            passes: 0,
            is_finished: list.weights.len() > BLOCK,
        }
    }

    /// No independent set is heavier.
    pub fn bound(&self) -> u64 {
        self.bound
    }

    pub fn is_finished(&self) -> bool {
        self.is_finished
    }

    /// Whether it is time for a pass, beside a search of this many nodes.
    pub fn is_due(&self, nodes: u64) -> bool {
        !self.is_finished && self.passes * NODES_PER_PASS < nodes
    }

    pub fn pass(&mut self, list: &EdgeList, turn: &mut Turn) {
        if self.passes.is_multiple_of(PASSES_PER_START) {
            self.order = (0..list.weights.len()).collect();
        }
        self.cover(list);
        self.reorder();
        self.passes += 1;
        self.bound = self.bound.min(self.cliques.total);
        self.is_finished =
            self.passes == MOST_PASSES || self.bound > list.weight() / LEAST_MEAN_SIZE;
        turn.spend(STEPS_PER_ITEM * (list.weights.len() + list.edges.len()));
    }

    fn cover(&mut self, list: &EdgeList) {
        let mut places = vec![0; self.order.len()];
        for (place, &vertex) in self.order.iter().enumerate() {
            places[vertex] = place;
        }
        let mut rows = vec![Set::EMPTY; self.order.len()];
        for edge in &list.edges {
            let [a, b] = edge.map(|vertex| places[vertex as usize]);
            rows[a] |= Set::of(b);
            rows[b] |= Set::of(a);
        }
        self.cliques.cover(&rows, self.order.iter().map(|&vertex| list.weights[vertex]));
    }

    /// Small cliques come first, so that they grow at the cost of others. Ties fall at random.
    fn reorder(&mut self) {
        let mut groups: Vec<_> = self.cliques.all.iter().map(|clique| clique.members).collect();
        groups.sort_by_cached_key(|group| (group.count(), self.random.below(BLOCK)));
        let mut listed = Set::EMPTY;
        let mut order = Vec::new();
        for group in groups {
            order.extend((group - listed).map(|place| self.order[place]));
            listed |= group;
        }
        self.order = order;
    }
}
