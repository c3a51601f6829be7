//! What the solvers for graphs with cycles share: reductions, shortest paths and the LP.
//!
//! A *block* is a largest piece of a graph that no one vertex separates. A *bridge* is an edge on
//! no cycle. The blocks and bridges form a tree, so most of what is known of trees carries over,
//! and only the blocks that some pair must cross need a method of their own.

mod answer;
mod blocks;
mod bridges;
mod folding;

pub(crate) use answer::{Answer, Shipment, UNIT};

use crate::model::{Deadline, Instance};
use crate::solvers::reductions::Part;
use crate::tree::TreeInstance;
use blocks::BlockTree;
use bridges::Bridges;
use folding::Folding;

/// What is left of a graph after the reductions. Every capacity in it is positive, every pair is
/// connected, and no two edges have the same ends.
pub(crate) struct Remainder {
    /// The independent components that have a cycle.
    pub networks: Vec<Part>,
    /// All the others together.
    pub forest: Part,
    /// Each optimum of the graph is the sum of the components' plus this.
    pub offset: u64,
}

impl Remainder {
    /// The networks, and then the forest.
    pub fn parts(&self) -> impl Iterator<Item = &Part> {
        self.networks.iter().chain([&self.forest])
    }
}

/// Reduces a graph, has `solve` answer each of the [parts](Remainder::parts) that are left, and
/// maps the answers back. The deadline is that of the reductions.
pub(crate) fn in_parts(
    instance: &Instance,
    deadline: &Deadline,
    solve: impl FnOnce(&Remainder) -> Vec<Answer>,
) -> Answer {
    let folded = Folding::new(instance);
    let blocks = BlockTree::new(&folded.instance);
    let model = TreeInstance::new(&blocks.model).expect("blocks and bridges form a forest");
    let bridges = Bridges::new(&blocks, &model, deadline);
    // Pairs have gone, so fewer vertices are ends and more can be folded.
    let refolded = Folding::new(&bridges.instance);
    let (networks, forest) = BlockTree::new(&refolded.instance).components();
    let remainder = Remainder { networks, forest, offset: bridges.offset() };

    let mut whole = Answer::default();
    for (part, answer) in remainder.parts().zip(solve(&remainder)) {
        whole.include(part, answer);
    }
    whole.lifted(&refolded).lifted(&bridges).lifted(&folded)
}

#[cfg(test)]
mod tests;
