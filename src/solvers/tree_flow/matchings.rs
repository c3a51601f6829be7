//! The maximum flow by matchings, in a star or a tree with unit capacities.

use super::board::{Amounts, TreeFlowBoard};
use crate::model::{Deadline, Flow, Turn};
use crate::solvers::engine::{Prospect, Worker};
use crate::solvers::matching::exact_flow;
use crate::tree::TreeInstance;

/// About what a large b-matching costs, in steps for each pair. It does not count its own.
const MATCHING_COST: usize = 400;

/// The maximum flow, if matchings apply and take no more than so many steps.
pub(crate) fn affordable_flow(
    rooted: &TreeInstance,
    steps: u64,
    deadline: &Deadline,
) -> Option<Flow> {
    ((MATCHING_COST * rooted.demands.len()) as u64 <= steps)
        .then(|| exact_flow(rooted, deadline))?
}

/// It takes one turn, which ends at once if matchings do not apply.
pub(super) struct MatchingWorker {
    /// The most steps that it may take, or 0 once it has tried.
    allowance: u64,
    maximum: Option<Amounts>,
}

impl MatchingWorker {
    pub fn new(allowance: u64) -> Self {
        Self { allowance, maximum: None }
    }
}

impl Worker<TreeFlowBoard<'_>> for MatchingWorker {
    fn name(&self) -> &'static str {
        "matching"
    }

    fn prospect(&self, _: &TreeFlowBoard) -> Prospect {
        if self.allowance > 0 { Prospect::Decisive } else { Prospect::Idle }
    }

    fn take_turn(&mut self, board: &TreeFlowBoard, turn: &mut Turn) {
        let (core, allowance) = (board.core, std::mem::take(&mut self.allowance));
        let maximum = affordable_flow(&core.rooted, allowance, turn.deadline());
        turn.spend(if maximum.is_some() {
            MATCHING_COST * core.demands().len()
        } else {
            core.size()
        });
        self.maximum = maximum.map(|flow| Amounts::of(core, &flow));
    }

    fn hand_over(&mut self, board: &mut TreeFlowBoard) {
        if let Some(maximum) = self.maximum.take() {
            board.offer_flow(&maximum);
            board.bound = board.bound.min(maximum.value);
        }
    }
}
