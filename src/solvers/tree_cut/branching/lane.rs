//! One thread's depth-first search through its own nodes.

use super::choice::edge_to_branch_on;
use super::node::{Node, Remainder};
use super::simplex::NodeLp;
use crate::model::Turn;
use crate::solvers::lp::Fate;
use crate::solvers::lp::first_order::{Dual, Epoch, Multipliers};
use crate::solvers::reductions::core::Core;
use crate::solvers::tree_cut::board::{TreeCutBoard, Visit};
use crate::solvers::tree_cut::cut::Cut;
use crate::solvers::tree_cut::local_search::CutSearch;
#[cfg(test)]
use crate::solvers::tree_cut::net;
use crate::solvers::tree_cut::separation::Separators;
use crate::support::Random;

/// The steps of a node's epoch. Its parent's point is a good start, so short epochs do.
const EPOCH: usize = 60;

/// A node has at least two epochs, as the first has not seen the inequalities that it violates.
const FEWEST_EPOCHS: usize = 2;

/// It goes on while its lengths suggest that the LP could close it, for at most so many.
const MOST_EPOCHS: usize = 8;

/// Under the simplex method it goes on while each round of rows leaves at most this share of its gap.
const TAILING_OFF: f64 = 0.9;

/// The root has up to so many rounds in any case, since all nodes gain by its rows.
const ROOT_ROUNDS: usize = 15;

/// The first-order method would take too long to close a gap below this share of an average edge.
const FINEST_GAP: f64 = 0.02;

/// Each search for inequalities gets this share of what the epoch cost.
const SEARCH_SHARE: f64 = 0.45;

/// One node in this many rounds its lengths to a cut.
const NODES_PER_ROUNDING: u64 = 4;

pub(super) struct Lane<'a> {
    core: &'a Core<'a>,
    /// The open nodes. The last is the one in hand.
    pub stack: Vec<Node>,
    /// The nodes that are done, if a proof is wanted.
    pub visits: Option<Vec<Visit>>,
    pub best: Cut,
    branchings: u64,
    /// It is set up for the first node that is precise, as each is whose gap is below the finest.
    simplex: Option<NodeLp>,
    finest_gap: u64,
    separators: Separators<'a>,
    random: Random,
}

/// What to do with a node after an epoch.
enum Verdict {
    Close,
    GoOn,
    Branch,
}

impl<'a> Lane<'a> {
    pub fn new(board: &TreeCutBoard<'a>, mut random: Random) -> Self {
        Self {
            core: board.core,
            stack: Vec::new(),
            visits: board.visits.is_some().then(Vec::new),
            best: board.cut.clone(),
            branchings: 0,
            simplex: None,
            finest_gap: (FINEST_GAP * board.mean_cut_edge()) as u64,
            separators: Separators::new(board.core, &mut random),
            random,
        }
    }

    /// Each pass gives the node in hand one epoch, so the turn may run over by that much.
    pub fn work(&mut self, turn: &mut Turn) {
        while let Some(mut node) = self.stack.pop() {
            #[cfg(test)]
            let held_witness = net::holds_witness(self.core, &node.point);
            let verdict = self.examine(&mut node, turn);
            #[cfg(test)]
            if held_witness {
                let is_closed = matches!(verdict, Verdict::Close);
                net::assert_valid_inequalities(self.core, &node.point);
                let kind = if node.is_precise { "a precise node" } else { "a node of cuts" };
                net::assert_still_open(self.core, &node.point, is_closed, self.best.weight, kind);
            }
            match verdict {
                Verdict::Close => self.retire(node),
                Verdict::GoOn => self.stack.push(node),
                Verdict::Branch => self.branch(node, turn),
            }
            if !turn.spend(self.core.size()) {
                return;
            }
        }
    }

    fn examine(&mut self, node: &mut Node, turn: &mut Turn) -> Verdict {
        let core = self.core;
        if self.is_closed(node) {
            return Verdict::Close;
        }
        let (gap, before) = (self.best.weight - node.bound, turn.spent());
        node.is_precise |= gap < self.finest_gap;
        let is_solved = self.solve_lp(node, turn);
        let cost = turn.spent() - before;
        self.draw_conclusions(node);
        if self.is_closed(node) {
            return Verdict::Close;
        } else if !is_solved {
            return Verdict::GoOn;
        }

        node.epochs += 1;
        let effort = (cost as f64 * SEARCH_SHARE) as usize;
        let found = self.separators.violated(&node.point, effort, turn);
        let may_rise = if node.is_precise {
            let has_gained = (self.best.weight - node.bound) as f64 <= TAILING_OFF * gap as f64;
            let is_young_root = node.visit.decisions.is_empty() && node.epochs < ROOT_ROUNDS;
            !found.is_empty() && (has_gained || is_young_root)
        } else {
            let target = (self.best.weight - core.granularity) as f64;
            let may_close = node.point.volume(core) > target && node.epochs < MOST_EPOCHS;
            node.epochs < FEWEST_EPOCHS || may_close
        };
        node.point.add(found);
        if may_rise { Verdict::GoOn } else { Verdict::Branch }
    }

    /// Says whether the node's point is as good as its method makes it.
    fn solve_lp(&mut self, node: &mut Node, turn: &mut Turn) -> bool {
        let (core, point) = (self.core, &mut node.point);
        if !node.is_precise {
            Epoch::new(core, point).run(EPOCH, point, turn);
            return true;
        }
        let lp = self.simplex.get_or_insert_with(|| NodeLp::new(core, point, self.best.weight));
        let is_solved = lp.improve(core, point, turn);
        let long = Vec::from_iter(point.lengths.iter().map(|&length| length > 0.5));
        if core.distances(|edge| f64::from(long[edge])).all(|cuts| cuts > 0.0) {
            self.best.recombine(core, &long);
        }
        is_solved
    }

    /// Raises the node's bound by its multipliers, and decides the edges that they decide.
    fn draw_conclusions(&mut self, node: &mut Node) {
        let core = self.core;
        let dual =
            Dual::new(&core.rooted, Multipliers::of(&node.point), |edge| node.point.fates[edge]);
        let weight = dual.weight(core.granularity);
        let is_higher = weight > node.bound;
        node.bound = node.bound.max(weight);
        let has_fixed =
            weight < self.best.weight && node.fix_by_reduced_costs(core, &dual, self.best.weight);
        if self.visits.is_some() && (is_higher || has_fixed) {
            node.visit.duals.push(dual.multipliers);
        }
    }

    /// Whether the node holds no cut lighter than the best, once its own has been taken.
    fn is_closed(&mut self, node: &mut Node) -> bool {
        if node.bound >= self.best.weight {
            return true;
        }
        match node.propagate(self.core) {
            Remainder::Open => false,
            Remainder::Impossible => true,
            Remainder::Solved => {
                let edges = Vec::from_iter(node.point.fates.iter().map(|&fate| fate == Fate::Cut));
                self.best.recombine(self.core, &edges);
                true
            }
        }
    }

    fn branch(&mut self, node: Node, turn: &mut Turn) {
        let core = self.core;
        if self.branchings.is_multiple_of(NODES_PER_ROUNDING) {
            let cut = CutSearch::rounding(core, &node.point.lengths, &mut self.random, turn);
            cut.inspect(|cut| self.best.recombine(core, &cut.edges));
        }
        self.branchings += 1;
        let edge = edge_to_branch_on(core, &node.point);
        // The side that the LP leans to comes first, as a lighter cut is more likely there.
        let leans_to_cut = node.point.lengths[edge] > 0.5;
        self.stack.extend([node.child(edge, !leans_to_cut), node.child(edge, leans_to_cut)]);
        self.retire(node);
    }

    fn retire(&mut self, node: Node) {
        if let Some(visits) = &mut self.visits {
            visits.push(node.visit);
        }
    }
}
