//! The workers for the maximum integral flow of a tree.

mod board;
mod branching;
mod exchanges;
mod matchings;

pub(crate) use board::{Amounts, TreeFlowBoard};
pub(crate) use matchings::affordable_flow;

use crate::solvers::engine::Worker;
use crate::support::Random;
use branching::FlowBranching;
use exchanges::ExchangeWorker;
use matchings::MatchingWorker;

/// With so many copies of each heuristic. `longest_task` is the budget's.
pub(crate) fn workers<'a>(
    copies: usize,
    longest_task: u64,
    random: &mut Random,
) -> Vec<Box<dyn Worker<TreeFlowBoard<'a>> + 'a>> {
    let mut workers: Vec<Box<dyn Worker<_>>> = vec![
        Box::new(MatchingWorker::new(longest_task)),
        Box::new(FlowBranching::new(random.offshoot())),
    ];
    for _ in 0..copies {
        workers.push(Box::new(ExchangeWorker::new(random.offshoot())));
    }
    workers
}
