//! One thread's depth-first search through its own nodes.

use super::choice::edge_to_branch_on;
use super::node::{Node, Remainder, Visit};
use crate::model::Turn;
use crate::solvers::lp::first_order::{Dual, Epoch, Fate, Multipliers, from_units};
use crate::solvers::reductions::core::Core;
use crate::solvers::tree_cut::local_search::{Cut, CutSearch};
use crate::solvers::tree_cut::separation::{Care, CliqueSearch, CycleSearch};
use crate::support::Random;

/// The steps of a node's epoch. Its parent's point is a good start, so short epochs do.
const EPOCH: usize = 60;

/// A node has at least two epochs, as the first has not seen the inequalities that it violates.
const FEWEST_EPOCHS: usize = 2;

/// It goes on while an epoch closes this share of its gap, for at most so many epochs.
const WORTHWHILE_GAIN: f64 = 0.2;
const MOST_EPOCHS: usize = 30;

/// It also goes on while its lengths suggest that the LP could close it, for at most so many.
const MOST_HOPEFUL_EPOCHS: usize = 8;

/// Each search for inequalities gets this share of what the epoch cost.
const SEARCH_SHARE: f64 = 0.3;

/// One node in this many rounds its lengths to a cut, which costs about so many sweeps.
const NODES_PER_ROUNDING: u64 = 4;
const ROUNDING_COST: usize = 30;

/// The longest pause between two searches for cliques is 2 to this power epochs.
const LONGEST_PAUSE: u32 = 10;

pub(super) struct Lane<'a> {
    core: &'a Core<'a>,
    /// The open nodes. The last is the one in hand.
    pub stack: Vec<Node>,
    /// The nodes that are done, if a proof is wanted.
    pub visits: Option<Vec<Visit>>,
    pub best: Cut,
    branchings: u64,
    cycles: CycleSearch<'a>,
    /// `None` if the core is too large.
    cliques: Option<CliqueSearch<'a>>,
    /// How many searches for cliques in a row have found none, and how many are skipped for that.
    clique_failures: u32,
    clique_pause: u32,
    random: Random,
}

/// What to do with a node after an epoch.
enum Verdict {
    Close,
    GoOn,
    Branch,
}

impl<'a> Lane<'a> {
    pub fn new(core: &'a Core<'a>, best: &Cut, keeps_visits: bool, mut random: Random) -> Self {
        Self {
            core,
            stack: Vec::new(),
            visits: keeps_visits.then(Vec::new),
            best: best.clone(),
            branchings: 0,
            cycles: CycleSearch::new(core, random.offshoot()),
            cliques: CliqueSearch::new(core, random.offshoot()),
            clique_failures: 0,
            clique_pause: 0,
            random,
        }
    }

    /// Each pass gives the node in hand one epoch, so the turn may run over by that much.
    pub fn work(&mut self, turn: &mut Turn) {
        while let Some(mut node) = self.stack.pop() {
            match self.examine(&mut node, turn) {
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
        let cost = Epoch::new(core, &mut node.point).run(EPOCH, &mut node.point, turn);
        turn.spend(cost);
        node.epochs += 1;

        let dual =
            Dual::new(&core.rooted, Multipliers::of(&node.point), |edge| node.point.fates[edge]);
        let (level, weight) = (from_units(dual.bound), dual.weight(core.granularity));
        let (gain, is_higher) = (level - node.level, weight > node.bound);
        (node.level, node.bound) = (node.level.max(level), node.bound.max(weight));
        let has_fixed =
            weight < self.best.weight && node.fix_by_reduced_costs(core, &dual, self.best.weight);
        if self.visits.is_some() && (is_higher || has_fixed) {
            node.visit.duals.push(dual.multipliers);
        }
        if self.is_closed(node) {
            return Verdict::Close;
        }

        let target = (self.best.weight - core.granularity) as f64;
        let lp_may_close_it = node.point.volume(core) > target && node.epochs < MOST_HOPEFUL_EPOCHS;
        let is_rising = gain > WORTHWHILE_GAIN * (target - node.level) && node.epochs < MOST_EPOCHS;
        let goes_on = node.epochs < FEWEST_EPOCHS || lp_may_close_it || is_rising;
        let effort = (cost as f64 * SEARCH_SHARE) as usize;
        let sets = self.cycles.violated(&node.point, Care::Quick, &mut turn.aside(effort));
        node.point.add(sets);
        turn.spend(effort);
        self.add_cliques(node, effort, turn);
        if goes_on { Verdict::GoOn } else { Verdict::Branch }
    }

    /// Most instances have none, so each failure doubles the pause before the next search.
    fn add_cliques(&mut self, node: &mut Node, effort: usize, turn: &mut Turn) {
        let Some(search) = &mut self.cliques else { return };
        if self.clique_pause > 0 {
            self.clique_pause -= 1;
            return;
        }
        let cliques = search.violated(&node.point, &mut turn.aside(effort));
        self.clique_failures =
            if cliques.is_empty() { (self.clique_failures + 1).min(LONGEST_PAUSE) } else { 0 };
        self.clique_pause = (1 << self.clique_failures) - 1;
        node.point.add(cliques);
        turn.spend(effort);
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
            if let Some(cut) =
                CutSearch::rounding(core, &node.point.lengths, &mut self.random, turn)
            {
                self.best.recombine(core, &cut.edges);
            }
            turn.spend(ROUNDING_COST * core.size());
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
