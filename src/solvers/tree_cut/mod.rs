//! The workers for the minimum multicut of a tree.

mod board;
mod branching;
mod cut;
mod local_search;
#[cfg(test)]
mod net;
mod root;
mod separation;

pub(crate) use board::{TreeCutBoard, Visit};
pub(crate) use cut::Cut;

use crate::solvers::engine::Worker;
use crate::support::Random;
use branching::BranchAndCut;
use local_search::{Explorer, PenaltyWorker};
use root::Root;

pub(crate) type TreeCutWorker<'a> = Box<dyn Worker<TreeCutBoard<'a>> + 'a>;

/// With so many copies of each heuristic, each on a course of its own.
pub(crate) fn workers<'a>(
    board: &TreeCutBoard<'a>,
    copies: usize,
    random: &mut Random,
) -> Vec<TreeCutWorker<'a>> {
    let mut workers: Vec<TreeCutWorker> = vec![
        Box::new(Root::new(random.offshoot())),
        Box::new(BranchAndCut::new(random.offshoot())),
    ];
    for _ in 0..copies {
        workers.push(Box::new(Explorer::new(board.core, random.offshoot())));
        workers.push(Box::new(PenaltyWorker::new(random.offshoot())));
    }
    workers
}
