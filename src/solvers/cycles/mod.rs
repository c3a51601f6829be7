//! The workers for the multicut and the flow of a graph with cycles.

mod board;
mod branching;
mod crossing;
mod local_search;
mod rounding;

pub(crate) use board::{NetworkCutBoard, NetworkFlowBoard};
pub(crate) use crossing::all_paths_collide;

use crate::solvers::engine::Worker;
use crate::support::Random;
use branching::NetworkBranching;
use local_search::ExpansionSearch;
use rounding::FlowRounding;

/// With so many copies of each heuristic, each on a course of its own.
pub(crate) fn cut_workers<'a>(
    board: &NetworkCutBoard<'a>,
    copies: usize,
    random: &mut Random,
) -> Vec<Box<dyn Worker<NetworkCutBoard<'a>> + 'a>> {
    let graph = board.guide.best.graph;
    let mut workers: Vec<Box<dyn Worker<_>>> =
        vec![Box::new(NetworkBranching::new(graph, &board.cut))];
    for _ in 0..copies {
        workers.push(Box::new(ExpansionSearch::new(graph, &board.cut, random.offshoot())));
    }
    workers
}

pub(crate) fn flow_workers<'a>(
    random: &mut Random,
) -> Vec<Box<dyn Worker<NetworkFlowBoard<'a>> + 'a>> {
    vec![Box::new(FlowRounding::new(random.offshoot()))]
}
