//! The reductions for graphs with cycles.
//!
//! A *block* is a largest piece of a graph that no one vertex separates. A *bridge* is an edge on
//! no cycle. The blocks and bridges form a tree, so most of what is known of trees carries over,
//! and only the blocks that some pair must cross need a method of their own.

mod blocks;
mod bridges;
mod folding;
mod idle_cycles;

pub(crate) use idle_cycles::open_idle_cycles;

use super::Part;
use crate::model::{Instance, Turn};
use crate::solvers::engine::Stack;
use blocks::BlockTree;
use bridges::Bridges;
use folding::Folding;

/// Afterwards every capacity is positive, and no two edges have the same ends.
pub(crate) fn reduce(stack: &mut Stack, turn: &mut Turn) {
    stack.apply(Folding::new);
    stack.apply(|graph| Bridges::new(graph, turn));
    // Pairs have gone, so fewer vertices are ends and more can be folded.
    stack.apply(Folding::new);
}

/// The independent components of a reduced graph that have a cycle, and the others as one forest.
pub(crate) fn split(graph: &Instance) -> (Vec<Part>, Part) {
    BlockTree::new(graph).components()
}

#[cfg(test)]
mod tests;
