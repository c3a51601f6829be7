//! The workers for the minimum multicut of a tree.

mod board;
mod branching;
mod cut;
mod local_search;
#[cfg(test)]
mod net;
mod programme;
mod root;
mod separation;

pub(crate) use board::{TreeCutBoard, Visit};
pub(crate) use cut::Cut;
pub(crate) use local_search::{BLOCK, Draws};

use crate::solvers::engine::Worker;
use crate::support::Random;
use branching::BranchAndCut;
use local_search::{Explorer, ThermalCycling};
use programme::ProgrammeWorker;
use root::Root;

pub(crate) type TreeCutWorker<'a> = Box<dyn Worker<TreeCutBoard<'a>> + 'a>;

/// With so many copies of each heuristic, each on a course of its own. The specialists are workers
/// for the kind of tree at hand, and come after only the dynamic programme when several are decisive.
pub(crate) fn workers<'a>(
    board: &TreeCutBoard<'a>,
    specialists: Vec<TreeCutWorker<'a>>,
    copies: usize,
    random: &mut Random,
) -> Vec<TreeCutWorker<'a>> {
    let mut workers: Vec<TreeCutWorker> = Vec::new();
    if !board.wants_proof() {
        workers.push(Box::new(ProgrammeWorker::default()));
    }
    workers.extend(specialists);
    workers.push(Box::new(Root::new(random.offshoot())));
    workers.push(Box::new(BranchAndCut::new(random.offshoot())));
    for _ in 0..copies {
        workers.push(Box::new(Explorer::new(board.core, random.offshoot())));
        workers.push(Box::new(ThermalCycling::new(random.offshoot())));
    }
    workers
}
