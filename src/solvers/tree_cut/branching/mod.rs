//! Branch and cut for the minimum multicut.
//!
//! The cuts are split into those with some edge and those without, again and again, until each part
//! is bounded by the best cut's weight. Floats only steer: every bound and every decision comes from
//! exact integers.

mod choice;
mod lane;
mod node;
mod simplex;

use super::board::TreeCutBoard;
use crate::model::Turn;
use crate::solvers::engine::{Prospect, Worker};
use crate::support::{Random, sort_by_number};
use lane::Lane;
use node::Node;

/// Branching has closed gaps of up to about this many of the best cut's average edges.
const REACH: f64 = 25.0;

/// A lane works for at least this many steps for each edge and pair, which hold a few epochs.
/// Otherwise the others would spend much of their time waiting for its last one.
const LEAST_STEPS_PER_ITEM: usize = 400;

/// The simplex method takes over from the root where that leaves a gap of fewer edges than this, and
/// an average edge is more than so many times the least difference of two cuts.
const NEARLY_CLOSED: f64 = 2.0;
const FINELY_WEIGHTED: f64 = 200.0;

/// The first-order method is far quicker on an LP with many fractions, and slow to tell nearly equal
/// cuts apart. An LP whose bound rests mostly on cliques has few fractions.
fn suits_simplex(board: &TreeCutBoard) -> bool {
    let is_fine = board.mean_cut_edge() > FINELY_WEIGHTED * board.core.granularity as f64;
    board.rests_on_cliques() || is_fine && board.gap_in_edges() < NEARLY_CLOSED
}

pub(super) struct BranchAndCut<'a> {
    lanes: Vec<Lane<'a>>,
    random: Random,
}

impl<'a> BranchAndCut<'a> {
    pub fn new(random: Random) -> Self {
        Self { lanes: Vec::new(), random }
    }

    /// Each of the first lanes that has no work takes the highest open node of the lane that has most.
    fn share_nodes(&mut self, lanes: usize) {
        sort_by_number(&mut self.lanes, |lane| lane.stack.is_empty().into());
        for idle in 0..lanes {
            let busiest = self.lanes.iter().enumerate().max_by_key(|(_, lane)| lane.stack.len());
            if let Some((busiest, lane)) = busiest
                && lane.stack.len() > 1
                && self.lanes[idle].stack.is_empty()
            {
                let node = self.lanes[busiest].stack.remove(0);
                self.lanes[idle].stack.push(node);
            }
        }
    }

    fn open_nodes(&self) -> impl Iterator<Item = &Node> {
        self.lanes.iter().flat_map(|lane| &lane.stack)
    }
}

impl<'a> Worker<TreeCutBoard<'a>> for BranchAndCut<'a> {
    fn name(&self) -> &'static str {
        "branch-and-cut"
    }

    fn prospect(&self, board: &TreeCutBoard) -> Prospect {
        match board.root {
            None => Prospect::Idle,
            Some(_) if board.is_root_rising || board.gap_in_edges() > REACH => Prospect::Remote,
            Some(_) => Prospect::Decisive,
        }
    }

    fn width(&self) -> usize {
        usize::MAX
    }

    /// Lanes exchange nodes and cuts only between turns, so it does not matter which is faster.
    fn take_turn(&mut self, board: &TreeCutBoard<'a>, turn: &mut Turn) {
        while self.lanes.len() < turn.lanes() {
            let mut lane = Lane::new(board, self.random.offshoot());
            if self.lanes.is_empty() {
                lane.stack
                    .extend(board.root.clone().map(|it| Node::root(it, suits_simplex(board))));
            }
            self.lanes.push(lane);
        }
        self.share_nodes(turn.lanes());
        turn.lengthen_to(LEAST_STEPS_PER_ITEM * board.core.size());
        let lanes = turn.lanes();
        turn.side_by_side(&mut self.lanes[..lanes], |lane, turn| {
            lane.best.clone_from(&board.cut);
            lane.work(turn);
        });
    }

    fn hand_over(&mut self, board: &mut TreeCutBoard<'a>) {
        self.lanes.iter().for_each(|lane| board.offer_cut(&lane.best.edges));
        // A node's bound holds only for cuts that are lighter than the best.
        let bound = self.open_nodes().map(|node| node.bound).fold(board.cut.weight, u64::min);
        board.bound = board.bound.max(bound);
        if let Some([closed, open]) = &mut board.visits {
            let of_lanes = self.lanes.iter_mut().filter_map(|lane| lane.visits.as_mut());
            of_lanes.for_each(|visits| closed.append(visits));
            *open = self.open_nodes().map(|node| node.visit.clone()).collect();
        }
    }
}
