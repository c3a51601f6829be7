//! The workers for a minimum-weight vertex [`cover`], which is a multicut in a star. The [`annealer`]
//! finds light ones, and branch and reduce proves the optimum.
//!
//! Both work on the complement of the cover, a heaviest independent set. Local [`rules`] shrink the
//! [`graph`], and what is left falls into [`pieces`]. The [`search`] of a piece branches on a
//! vertex, applies the rules again, and prunes by a [`bound`] from [`cliques`] and their
//! [`conflicts`]. All of that is in integers. Beside the branching, a [`tabu`] search looks for
//! heavier sets.

mod annealer;
mod bound;
mod cliques;
mod conflicts;
mod cooling;
mod cover;
mod graph;
mod lane;
mod pieces;
mod prover;
mod rules;
mod search;
mod set;
mod tabu;
#[cfg(test)]
mod tests;
mod worker;

use std::sync::Arc;

use super::tree_cut::{TreeCutBoard, TreeCutWorker};
use crate::support::Random;
use annealer::Annealer;
use cover::CoverProblem;
use worker::BranchAndReduce;

/// None unless the core is a star, and then with so many copies of the heuristic.
pub(crate) fn workers<'a>(
    board: &TreeCutBoard,
    copies: usize,
    random: &mut Random,
) -> Vec<TreeCutWorker<'a>> {
    let Some(problem) = CoverProblem::new(board.core).map(Arc::new) else { return Vec::new() };
    let mut workers: Vec<TreeCutWorker> = Vec::new();
    if !board.wants_proof() {
        workers.push(Box::new(BranchAndReduce::new(Arc::clone(&problem))));
    }
    for _ in 0..copies {
        workers.push(Box::new(Annealer::new(Arc::clone(&problem), random.offshoot())));
    }
    workers
}
