//! Branch and bound: follows one side of each split down, and then takes the most promising node.

use std::collections::BinaryHeap;
use std::ops::RangeInclusive;

use super::program::Bounds;
use super::search::{Search, Stopped, Verdict};
use crate::solvers::lp::simplex::{Outcome, PseudoCosts, Side, Split};
use crate::support::sort_by_float;

/// At one node, both sides of so many untried splits are solved, to learn what they cost.
const TRIALS_PER_NODE: usize = 8;

/// One side of a split. With those before it, it makes a node.
struct Decision {
    before: Option<usize>,
    column: usize,
    bounds: RangeInclusive<i64>,
}

pub(super) struct Branching<'s, 'a> {
    search: &'s mut Search<'a>,
    root: Bounds,
    decisions: Vec<Decision>,
    /// Each waiting node's bound and last decision.
    waiting: BinaryHeap<(i128, Option<usize>)>,
    /// The last decision of the node that the LP is at.
    here: Option<usize>,
    costs: PseudoCosts,
}

impl<'s, 'a> Branching<'s, 'a> {
    /// `root` holds every solution that is better than the search's best.
    pub fn new(search: &'s mut Search<'a>, root: Bounds) -> Self {
        root.iter().enumerate().for_each(|(column, it)| search.lp.set_bounds(column, it.clone()));
        let (waiting, costs) = ([(search.bound, None)].into(), PseudoCosts::new(root.len()));
        Self { search, root, decisions: Vec::new(), waiting, here: None, costs }
    }

    /// Solves about so many nodes, and lowers the search's bound to what is then proven.
    pub fn run(mut self, nodes: usize) -> Result<(), Stopped> {
        while let Some((bound, node)) = self.waiting.pop() {
            self.search.bound = bound.min(self.search.bound);
            if bound <= self.search.value || self.decisions.len() > 2 * nodes {
                return Ok(());
            }
            self.go_to(node);
            self.descend(bound)?;
        }
        self.search.bound = self.search.value;
        Ok(())
    }

    fn go_to(&mut self, node: Option<usize>) {
        let way = |last| std::iter::successors(last, |&it: &usize| self.decisions[it].before);
        for column in way(self.here).map(|it| self.decisions[it].column) {
            self.search.lp.set_bounds(column, self.root[column].clone());
        }
        for decision in Vec::from_iter(way(node)).into_iter().rev().map(|it| &self.decisions[it]) {
            self.search.lp.set_bounds(decision.column, decision.bounds.clone());
        }
        self.here = node;
    }

    /// Splits until a node is closed. The other sides wait.
    fn descend(&mut self, mut bound: i128) -> Result<(), Stopped> {
        while let Verdict::Open(proven) = self.search.judge()? {
            bound = proven.as_ref().map_or(bound, |proven| bound.min(proven.rounded_down()));
            let (mut splits, lead) = (self.search.splits(), self.search.lead());
            splits.retain(|_| proven.is_some());
            self.try_unknown(&mut splits, lead)?;
            let any = || Some((Split::any(&self.search.lp)?, Side::Down));
            let Some((split, side)) = self.costs.strongest(&splits).or_else(any) else {
                // Every column is fixed.
                self.search.try_whole_parts();
                break;
            };
            for side in [side.other(), side] {
                let bounds = split.bounds(&self.search.lp, side);
                self.decisions.push(Decision { before: self.here, column: split.variable, bounds });
            }
            self.waiting.push((bound, Some(self.decisions.len() - 2)));
            self.here = Some(self.decisions.len() - 1);
            self.measure(split, side, split.bounds(&self.search.lp, side), lead)?;
        }
        Ok(())
    }

    fn try_unknown(&mut self, splits: &mut [Split], lead: f64) -> Result<(), Stopped> {
        let weights = &self.search.program.weights;
        let stake =
            |it: &Split| weights[it.variable].abs() as f64 * it.fraction * (1.0 - it.fraction);
        sort_by_float(splits, |split| -stake(split));
        let unknown = splits.iter().copied().filter(|&split| !self.costs.knows(split));
        for split in Vec::from_iter(unknown.take(TRIALS_PER_NODE)) {
            let before = self.search.lp.bounds(split.variable);
            for (side, bounds) in
                [Side::Down, Side::Up].map(|it| (it, split.bounds(&self.search.lp, it)))
            {
                self.measure(split, side, bounds, lead)?;
            }
            self.search.lp.set_bounds(split.variable, before);
        }
        Ok(())
    }

    /// Solves one side of a split, and records how much of the objective's `lead` it loses.
    fn measure(
        &mut self,
        split: Split,
        side: Side,
        bounds: RangeInclusive<i64>,
        lead: f64,
    ) -> Result<(), Stopped> {
        self.search.lp.set_bounds(split.variable, bounds);
        let is_feasible = self.search.solve_lp()? == Outcome::Optimal;
        let left = if is_feasible { self.search.lead().max(0.0) } else { 0.0 };
        self.costs.record(split, side, lead - left);
        Ok(())
    }
}
