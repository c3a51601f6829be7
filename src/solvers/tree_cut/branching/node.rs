//! A node of the search tree: the cuts that agree with some decisions.

use crate::solvers::lp::Fate;
use crate::solvers::lp::first_order::{Dual, Point, in_units};
use crate::solvers::reductions::core::Core;
use crate::solvers::tree_cut::board::Visit;

#[derive(Clone)]
pub(super) struct Node {
    pub visit: Visit,
    /// Its fates also hold what follows from the decisions for any cut lighter than the best.
    pub point: Point,
    /// No such cut is lighter than this.
    pub bound: u64,
    pub epochs: usize,
    /// Whether its LP is solved by the simplex method, and not by the first-order one.
    pub is_precise: bool,
}

/// What is left of a node once every pair with one open edge has that cut.
pub(super) enum Remainder {
    /// Some pair has no edge left.
    Impossible,
    /// The edges that are decided to be cut separate all pairs.
    Solved,
    Open,
}

impl Node {
    pub fn root(point: Point, is_precise: bool) -> Self {
        Self { visit: Visit::default(), point, bound: 0, epochs: 0, is_precise }
    }

    pub fn child(&self, edge: usize, is_cut: bool) -> Self {
        let mut decisions = self.visit.decisions.clone();
        decisions.push((edge as u32, is_cut));
        let mut point = self.point.clone();
        point.decide(edge, if is_cut { Fate::Cut } else { Fate::Kept });
        Self { visit: Visit { decisions, duals: Vec::new() }, point, epochs: 0, ..*self }
    }

    /// Decides each edge whose other fate would raise the bound to the best weight, and says
    /// whether there was one.
    pub fn fix_by_reduced_costs(&mut self, core: &Core, dual: &Dual, best_weight: u64) -> bool {
        let leeway = in_units(best_weight) - in_units(core.granularity) - dual.bound;
        let mut has_fixed = false;
        for edge in core.edges() {
            let cost = dual.reduced_costs[edge];
            if self.point.fates[edge] == Fate::Open && cost.abs() > leeway {
                self.point.decide(edge, if cost > 0 { Fate::Kept } else { Fate::Cut });
                has_fixed = true;
            }
        }
        has_fixed
    }

    pub fn propagate(&mut self, core: &Core) -> Remainder {
        let (tree, fates) = (core.tree(), &self.point.fates);
        // On a path with one open edge, the sum of the open edges' positions names it.
        let open_above = tree.depths(|edge| u32::from(fates[edge] == Fate::Open));
        let positions_above =
            tree.depths(|edge| if fates[edge] == Fate::Open { edge as u64 } else { 0 });
        let is_settled = self.point.settled_pairs(core);
        for (demand, _) in core.demands().iter().zip(&is_settled).filter(|(_, settled)| !**settled)
        {
            match demand.distance(&open_above) {
                0 => return Remainder::Impossible,
                1 => self.point.decide(demand.distance(&positions_above) as usize, Fate::Cut),
                _ => {}
            }
        }
        if self.point.settled_pairs(core).contains(&false) {
            Remainder::Open
        } else {
            Remainder::Solved
        }
    }
}
