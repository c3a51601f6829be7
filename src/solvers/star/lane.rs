//! One thread's depth-first search: reduce, bound, branch.

use super::bound::Bound;
use super::graph::{EdgeList, Graph};
use super::rules::Rules;
use crate::model::Turn;

/// Below the root, rules are tried up to this degree. At higher ones they almost never hold.
const WIDEST: usize = 3;

/// The part of a node's work that is expected below the branch that takes the vertex. It is the
/// smaller part, since the neighbours go too.
const TAKEN_SHARE: f64 = 0.25;

#[derive(Clone, Copy)]
enum Decision {
    Drop(u32),
    Take(u32),
}

/// What is known of a subtree before it is searched.
#[derive(Clone, Copy)]
struct Prospect {
    /// No independent set in it is heavier.
    bound: u64,
    /// A guess at its part of the whole search. It steers, and never prunes.
    share: f64,
}

/// A subtree that any lane can search, by making the same decisions.
pub(super) struct Task {
    decisions: Vec<Decision>,
    prospect: Prospect,
}

impl Task {
    pub fn root(bound: u64) -> Self {
        Self { decisions: Vec::new(), prospect: Prospect { bound, share: 1.0 } }
    }

    pub fn share(&self) -> f64 {
        self.prospect.share
    }
}

/// A decision on the way to the present node.
struct Fork {
    decision: Decision,
    /// The graph before it.
    mark: usize,
    /// The other branch, while it is this lane's to search.
    other: Option<(Decision, Prospect)>,
}

#[derive(Default)]
pub(super) struct Lane {
    graph: Graph,
    rules: Rules,
    bound: Bound,
    path: Vec<Fork>,
    /// The node to visit next, unless the lane must backtrack first.
    node: Option<Prospect>,
    /// The decisions that are still to be made on the way to that node, last first.
    replay: Vec<Decision>,
    pub tasks: Vec<Task>,
    /// Only sets that are heavier than this are of interest.
    pub floor: u64,
    /// The last set that raised the floor.
    pub found: Option<Vec<bool>>,
    pub nodes: u64,
    /// The shares of the subtrees that it has finished.
    pub finished_share: f64,
}

impl Lane {
    /// Searches until the turn is over, nothing is left, or it has visited this many nodes in all.
    pub fn run(&mut self, list: &EdgeList, most_nodes: u64, turn: &mut Turn) {
        if self.open_bound().is_none() || !self.graph.load(list, turn) {
            return;
        }
        while self.nodes < most_nodes {
            self.node = self.node.or_else(|| self.backtrack());
            let Some(node) = self.node else { return };
            if !self.rules.reduce(&mut self.graph, WIDEST, turn) {
                return;
            }
            match self.replay.pop() {
                Some(decision) => self.decide(decision, None),
                None => self.node = self.visit(node, turn),
            }
            if !turn.spend(self.graph.size()) {
                return;
            }
        }
    }

    /// Closes the node, or branches and returns the first child.
    fn visit(&mut self, node: Prospect, turn: &mut Turn) -> Option<Prospect> {
        self.nodes += 1;
        let gain = self.graph.gain();
        if gain > self.floor {
            self.floor = gain;
            self.found = Some(self.graph.lift(vec![false; self.graph.size()]));
        }
        let bound = node.bound.min(gain + self.bound.of(&self.graph, self.floor - gain, turn));
        if bound <= self.floor {
            #[cfg(test)]
            super::tests::assert_none_is_heavier(&self.graph, self.floor - gain);
            self.finished_share += node.share;
            return None;
        }
        let vertex = self.branching_vertex();
        let taken = Prospect { bound, share: node.share * TAKEN_SHARE };
        self.decide(Decision::Drop(vertex), Some((Decision::Take(vertex), taken)));
        Some(Prospect { bound, share: node.share - taken.share })
    }

    /// The vertex that contests the most weight with its neighbours.
    fn branching_vertex(&self) -> u32 {
        let graph = &self.graph;
        let contested = |vertex: u32| -> u64 {
            graph.neighbours(vertex).map(|it| graph.weight(vertex).min(graph.weight(it))).sum()
        };
        graph.vertices().max_by_key(|&it| contested(it)).expect("an empty graph is always pruned")
    }

    fn decide(&mut self, decision: Decision, other: Option<(Decision, Prospect)>) {
        self.path.push(Fork { decision, mark: self.graph.mark(), other });
        match decision {
            Decision::Drop(vertex) => self.graph.remove(vertex),
            Decision::Take(vertex) => self.graph.take(vertex),
        }
    }

    /// Enters the deepest open branch, or else the next task.
    fn backtrack(&mut self) -> Option<Prospect> {
        while let Some(fork) = self.path.pop() {
            self.graph.rewind(fork.mark);
            match fork.other {
                Some((decision, prospect)) if prospect.bound > self.floor => {
                    self.decide(decision, None);
                    return Some(prospect);
                }
                Some((_, prospect)) => self.finished_share += prospect.share,
                None => {}
            }
        }
        let task = self.tasks.pop()?;
        self.replay.extend(task.decisions.iter().rev());
        Some(task.prospect)
    }

    /// The highest bound among the subtrees that it has yet to search.
    pub fn open_bound(&self) -> Option<u64> {
        let branches = self.path.iter().filter_map(|fork| Some(fork.other?.1));
        let tasks = self.tasks.iter().map(|task| task.prospect);
        branches.chain(tasks).chain(self.node).map(|prospect| prospect.bound).max()
    }

    /// Hands over its open branch nearest to the root.
    pub fn give_away(&mut self) -> Option<Task> {
        let depth = self.path.iter().position(|fork| fork.other.is_some())?;
        let (last, prospect) = self.path[depth].other.take()?;
        let decisions = self.path[..depth].iter().map(|fork| fork.decision).chain([last]).collect();
        Some(Task { decisions, prospect })
    }
}
