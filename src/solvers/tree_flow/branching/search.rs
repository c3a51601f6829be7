//! A depth-first search for a flow that reaches a target.

use std::ops::RangeInclusive;

use super::choice::{fractional_variables, nearest_to_rounding_up};
use super::{PIVOTS_AT_ONCE, is_blurred, most_pivots, offer_rounded};
use crate::solvers::lp::simplex::{Basis, DualBound, Outcome, PseudoCosts, Side, Simplex, Split};
use crate::solvers::reductions::core::Core;
use crate::solvers::tree_flow::board::Amounts;
use crate::support::Random;

/// The bases that are kept for going back have at most so many rows in all, which is about 40 MB.
const MOST_KEPT_ROWS: usize = 4 << 20;

/// Bounds are narrowed by reduced costs again once the room above the target has shrunk to this share.
const NARROW_AGAIN: f64 = 0.9;

/// How a search picks its branches.
pub(super) enum Style {
    /// Rounds pairs up, to reach a flow soon.
    Dive(Box<Random>),
    /// Keeps the tree small, to exhaust it soon.
    Proof(PseudoCosts),
}

pub(super) struct Descent {
    lp: Simplex,
    style: Style,
    /// Only flows of at least this value are sought. It rises when one is found.
    target: u64,
    /// The branches that lead to the node at hand.
    path: Vec<Branch>,
    /// The bounds that were replaced on the way there.
    trail: Vec<(usize, RangeInclusive<i64>)>,
    node: Node,
    /// The nodes that were closed.
    pub dead_ends: usize,
    is_exhausted: bool,
}

struct Branch {
    split: Split,
    side: Side,
    is_second: bool,
    /// The state of the node that was split.
    basis: Option<Basis>,
    trail: usize,
    objective: f64,
    narrowed_at: f64,
}

/// How far the work on the node at hand has come.
#[derive(Default)]
struct Node {
    pivots: usize,
    /// Whether the floats once gave it up, and the integers did not agree.
    is_doubtful: bool,
    /// The objective above the target when bounds were last narrowed, here or further up.
    narrowed_at: f64,
}

impl Descent {
    pub fn new(lp: Simplex, target: u64, style: Style) -> Self {
        Self {
            lp,
            style,
            target,
            path: Vec::new(),
            trail: Vec::new(),
            node: Node { narrowed_at: f64::INFINITY, ..Node::default() },
            dead_ends: 0,
            is_exhausted: false,
        }
    }

    /// Does a short piece of work, and returns its steps.
    pub fn advance(&mut self, core: &Core, best: &mut Amounts) -> usize {
        self.target = self.target.max(best.value + 1);
        #[cfg(test)]
        let watched = self.watch(core);
        let cutoff = (!self.node.is_doubtful).then_some(self.target);
        let outcome = self.lp.solve(cutoff, PIVOTS_AT_ONCE);
        self.node.pivots += PIVOTS_AT_ONCE;
        match outcome {
            Outcome::Unfinished if self.node.pivots < most_pivots(core) => {}
            Outcome::Infeasible if self.lp.proves_infeasible() => self.close(),
            Outcome::BelowTarget => match self.lp.prove_bound() {
                Some(bound) if self.rules_out(&bound) => self.close(),
                _ => self.node.is_doubtful = true,
            },
            Outcome::Optimal => self.examine(core, best),
            Outcome::Infeasible | Outcome::Unfinished => self.split_blindly(core, best),
        }
        #[cfg(test)]
        self.assert_keeps(core, watched);
        self.lp.take_steps()
    }

    /// Once it is exhausted, no flow within the bounds that it began with is larger than this.
    pub fn upper_bound(&self, best: &Amounts) -> Option<u64> {
        self.is_exhausted.then(|| best.value.max(self.target - 1))
    }

    fn rules_out(&self, bound: &DualBound) -> bool {
        bound.rounded_down() < self.target.into()
    }

    /// Closes a node whose LP is solved, or splits it.
    fn examine(&mut self, core: &Core, best: &mut Amounts) {
        let splits = fractional_variables(core, &self.lp);
        self.lp.count_operations(8 * self.lp.rows().len());
        if splits.is_empty() {
            offer_rounded(core, &mut self.lp, best);
            self.target = self.target.max(best.value + 1);
        }
        let spare = self.lp.objective_above(self.target);
        if (spare < NARROW_AGAIN * self.node.narrowed_at || splits.is_empty())
            && let Some(bound) = self.lp.prove_bound()
        {
            if self.rules_out(&bound) {
                return self.close();
            }
            if is_blurred(&self.lp, &bound, self.target) && self.lp.lessen_perturbation() {
                return;
            }
            self.narrow(core, &bound);
            self.node.narrowed_at = spare.max(0.0);
        }
        self.record_loss(spare);
        // Narrowing may have fixed some of them.
        let splits = fractional_variables(core, &self.lp);
        let choice = match &mut self.style {
            Style::Dive(random) => nearest_to_rounding_up(&self.lp, &splits, random),
            Style::Proof(costs) => costs.strongest(&splits),
        };
        match choice {
            Some((split, side)) => self.descend(split, side),
            None => self.split_blindly(core, best),
        }
    }

    fn narrow(&mut self, core: &Core, bound: &DualBound) {
        let variables = self.lp.slack_of(core.edges().len());
        for variable in 0..variables {
            if let Some(bounds) = bound.narrowed(variable, self.lp.bounds(variable), self.target) {
                self.restrict(variable, bounds);
            }
        }
        self.lp.count_operations(5 * variables);
    }

    /// Keeps the search finite and right where the floats fail.
    fn split_blindly(&mut self, core: &Core, best: &mut Amounts) {
        offer_rounded(core, &mut self.lp, best);
        match Split::any(&self.lp) {
            Some(split) => self.descend(split, Side::Up),
            None => self.close(),
        }
    }

    fn restrict(&mut self, variable: usize, bounds: RangeInclusive<i64>) {
        self.trail.push((variable, self.lp.bounds(variable)));
        self.lp.set_bounds(variable, bounds);
    }

    fn descend(&mut self, split: Split, side: Side) {
        let has_room = self.path.len() * self.lp.rows().len() < MOST_KEPT_ROWS;
        self.enter(Branch {
            split,
            side,
            is_second: false,
            basis: has_room.then(|| self.lp.basis()),
            trail: self.trail.len(),
            objective: self.lp.objective_above(self.target),
            narrowed_at: self.node.narrowed_at,
        });
    }

    fn enter(&mut self, branch: Branch) {
        self.restrict(branch.split.variable, branch.split.bounds(&self.lp, branch.side));
        self.node = Node { narrowed_at: branch.narrowed_at, ..Node::default() };
        self.path.push(branch);
    }

    fn record_loss(&mut self, objective: f64) {
        if let (Some(branch), Style::Proof(costs)) = (self.path.last(), &mut self.style) {
            costs.record(branch.split, branch.side, branch.objective - objective);
        }
    }

    /// Leaves a node that holds no flow of the target's value, for the next that is still open.
    fn close(&mut self) {
        self.record_loss(0.0);
        self.dead_ends += 1;
        while self.path.pop_if(|branch| branch.is_second).is_some() {}
        let Some(mut branch) = self.path.pop() else {
            self.is_exhausted = true;
            return;
        };
        if let Some(basis) = branch.basis.take() {
            self.lp.restore(basis);
        }
        for (variable, bounds) in self.trail.drain(branch.trail..).rev() {
            self.lp.set_bounds(variable, bounds);
        }
        self.enter(Branch { side: branch.side.other(), is_second: true, ..branch });
    }
}

#[cfg(test)]
impl Descent {
    /// The known optimum if the node at hand holds it, with the node's depth and the dead ends so far.
    fn watch(&self, core: &Core) -> Option<(Amounts, usize, usize)> {
        let flow = super::net::known_flow(core)?;
        let is_held = super::net::allows(&self.lp, &flow, None);
        is_held.then_some((flow, self.path.len(), self.dead_ends))
    }

    fn assert_keeps(&self, core: &Core, watched: Option<(Amounts, usize, usize)>) {
        let Some((flow, depth, dead_ends)) = watched.filter(|it| it.0.value >= self.target) else {
            return;
        };
        let witness = core.witness.get().unwrap();
        witness.assert_kept(self.dead_ends == dead_ends, "a node of flows");
        let before_split = self.trail.last().filter(|_| self.path.len() > depth);
        witness.assert_kept(super::net::allows(&self.lp, &flow, before_split), "a bound on flows");
    }
}
