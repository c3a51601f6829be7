//! Branch and reduce as a worker of the engine.

use std::sync::Arc;

use super::cover::CoverProblem;
use super::prover::CoverProver;
use crate::model::Turn;
use crate::solvers::engine::{Prospect, Worker};
use crate::solvers::tree_cut::TreeCutBoard;

/// Where the LP leaves a gap of fewer edges than this, its own branching may well be the quicker.
const NEAR: f64 = 3.0;

pub(super) struct BranchAndReduce {
    problem: Arc<CoverProblem>,
    prover: CoverProver,
    steps: u64,
    /// A lighter cover, by vertex, that it has not handed over yet.
    found: Option<Vec<bool>>,
}

impl BranchAndReduce {
    pub fn new(problem: Arc<CoverProblem>) -> Self {
        let prover = CoverProver::new(&problem.list.weights, &problem.list.edges);
        Self { problem, prover, steps: 0, found: None }
    }
}

impl Worker<TreeCutBoard<'_>> for BranchAndReduce {
    fn name(&self) -> &'static str {
        "branch-and-reduce"
    }

    fn prospect(&self, board: &TreeCutBoard) -> Prospect {
        let is_lp_near = board.gap_in_edges() < NEAR;
        match self.prover.finished_share() {
            // It may still find a cover that meets the LP's bound.
            _ if !self.prover.is_promising() && is_lp_near => Prospect::Gradual,
            _ if !self.prover.is_promising() => Prospect::Idle,
            _ if board.is_evidence_near() => Prospect::Remote,
            // Its greedy cliques are then no match for the LP's, however short its search looks.
            _ if board.rests_on_cliques() && board.gap_in_edges() < 1.0 => Prospect::Gradual,
            Some(share) if board.is_root_rising || is_lp_near => {
                Prospect::Within((self.steps as f64 / share) as u64)
            }
            _ => Prospect::Decisive,
        }
    }

    fn width(&self) -> usize {
        usize::MAX
    }

    fn take_turn(&mut self, board: &TreeCutBoard, turn: &mut Turn) {
        self.found = self.prover.round(board.cut.weight - self.problem.forced_weight, turn);
        self.steps += turn.spent();
    }

    fn hand_over(&mut self, board: &mut TreeCutBoard) {
        if let Some(cover) = self.found.take() {
            self.problem.offer(cover, board);
        }
        board.bound = board.bound.max(self.problem.forced_weight + self.prover.lower_bound());
    }
}
