//! The LP of the whole core, tightened by rounds of odd sets, whose duals are the evidence, and then
//! by rounds of Gomory's rows.

use super::{PIVOTS_AT_ONCE, cuts, is_blurred, most_pivots, offer_rounded, row_of};
use crate::model::{FlowEvidence, OddEdgeSet};
use crate::solvers::lp::simplex::{DualBound, Outcome, Row, Simplex};
use crate::solvers::reductions::core::Core;
use crate::solvers::tree_flow::board::Amounts;
use crate::support::Random;

/// The rounds end after so many in a row that each lowered the bound by less than that.
const IDLE_ROUNDS: usize = 5;
const LEAST_GAIN: f64 = 0.01;

/// The fractions that the components' bounds have above their flows add up in the whole's evidence.
/// So up to this many edges and pairs, where it is cheap, rounds go on after the flow is proven.
const LARGEST_POLISHED: usize = 300;

/// A smaller multiplier is a rounding error.
const LEAST_MULTIPLIER: f64 = 1e-12;

pub(super) struct RootLp {
    pub lp: Simplex,
    /// Each pair's lightest edge.
    bottlenecks: Vec<u32>,
    /// For each row after those of the edges, the rows of its set.
    sets: Vec<Vec<u32>>,
    pivots: usize,
    idle_rounds: usize,
    stage: Stage,
    /// The LP and its whole bound before Gomory's rows. Those slow the branching, so they go again
    /// unless they lower that bound.
    before_gomory: Option<(Simplex, Option<i128>)>,
    /// The lowest bound so far, and the evidence for the lowest that odd sets alone gave.
    pub proven: Option<DualBound>,
    pub evidence: Option<FlowEvidence>,
}

/// Which rows the rounds add.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Stage {
    OddSets,
    /// Gomory's too, for which an answer can hold no evidence.
    Gomory,
    Finished,
}

impl RootLp {
    pub fn new(core: &Core) -> Self {
        let by_capacity = core.capacities().iter().copied().zip(0u32..);
        let climbs = core.tree().climbs(core.demands(), by_capacity);
        let (upper_bounds, bottlenecks): (Vec<i64>, Vec<u32>) =
            climbs.map(|climb| (climb.least.0 as i64, climb.least.1)).unzip();
        let mut rows = vec![Vec::new(); core.edges().len()];
        let (mut preferences, mut random) = (Vec::new(), Random::new(0, 0));
        for pair in 0..core.demands().len() {
            let length = core.walk(pair, |edge| rows[row_of(edge)].push((pair as u32, 1)));
            // Short paths fill fewer edges, which keeps the bases small.
            preferences.push(random.fraction() - length as f64);
        }
        let mut lp = Simplex::new(&upper_bounds, preferences);
        for (entries, edge) in rows.into_iter().zip(core.edges()) {
            let limit = core.capacities()[edge] as i64;
            lp.add_row(Row { entries, limit }, limit);
        }
        let (sets, stage, proven, evidence) = (Vec::new(), Stage::OddSets, None, None);
        Self {
            lp,
            bottlenecks,
            sets,
            pivots: 0,
            idle_rounds: 0,
            stage,
            before_gomory: None,
            proven,
            evidence,
        }
    }

    pub fn is_finished(&self) -> bool {
        self.stage == Stage::Finished
    }

    /// Whether rounds go on after the flow is proven.
    pub fn is_polished(core: &Core) -> bool {
        core.size() <= LARGEST_POLISHED
    }

    /// Does a short piece of work, and returns its steps.
    pub fn advance(&mut self, core: &Core, best: &mut Amounts) -> usize {
        self.pivots += PIVOTS_AT_ONCE;
        match self.lp.solve(None, PIVOTS_AT_ONCE) {
            Outcome::Unfinished if self.pivots < most_pivots(core) => {}
            Outcome::Optimal => self.end_round(core, best),
            _ => self.stage = Stage::Finished,
        }
        self.lp.take_steps()
    }

    fn end_round(&mut self, core: &Core, best: &mut Amounts) {
        self.pivots = 0;
        offer_rounded(core, &mut self.lp, best);
        let bound = self.lp.prove_bound();
        if bound.as_ref().is_none_or(|bound| is_blurred(&self.lp, bound, best.value))
            && self.lp.lessen_perturbation()
        {
            return;
        }
        let gap_of = |bound: &Option<DualBound>| {
            bound.as_ref().map_or(f64::INFINITY, |bound| bound.above(best.value))
        };
        let (before, gap) = (gap_of(&self.proven), gap_of(&bound));
        if gap < before {
            if let Some(bound) = bound.as_ref().filter(|_| self.stage == Stage::OddSets) {
                self.evidence = Some(self.evidence_of(core, bound));
            }
            self.proven = bound;
        }
        self.idle_rounds = if gap < before - LEAST_GAIN { 0 } else { self.idle_rounds + 1 };
        let old_rows = core.edges().len()..self.lp.rows().len();
        let mut added = self.add_rows(core, gap);
        let mut stays = self.lp.remove_loose_rows(old_rows).into_iter();
        self.sets.retain(|_| stays.next() == Some(true));
        self.sets.append(&mut added);
        if self.is_finished()
            && let Some((lp, bound_before)) = self.before_gomory.take()
            && self.proven.as_ref().map(DualBound::rounded_down) == bound_before
        {
            self.lp = lp;
        }
    }

    /// Goes on to the next stage when the rows of this one no longer help.
    fn add_rows(&mut self, core: &Core, gap: f64) -> Vec<Vec<u32>> {
        let is_open = gap >= 1.0 - LEAST_GAIN;
        let mut added = Vec::new();
        if self.idle_rounds < IDLE_ROUNDS
            && (is_open || Self::is_polished(core) && gap >= LEAST_GAIN)
        {
            added = cuts::add_odd_sets(core, &mut self.lp);
        }
        if added.is_empty() && self.stage == Stage::OddSets {
            (self.stage, self.idle_rounds) = (Stage::Gomory, 0);
            let bound = self.proven.as_ref().map(DualBound::rounded_down);
            self.before_gomory = is_open.then(|| (self.lp.clone(), bound));
        }
        if added.is_empty() && is_open && self.idle_rounds < IDLE_ROUNDS {
            added = cuts::add_gomory_rows(core, &mut self.lp);
            #[cfg(test)]
            super::net::assert_keeps_rows(core, &self.lp, added.len());
        }
        if added.is_empty() {
            self.stage = Stage::Finished;
        }
        added
    }

    /// The LP for a search, in which some edges must be full.
    ///
    /// Take a path of two edges whose lighter one has room. A unit more on it displaces at most one
    /// unit from the other edge, so the flow loses nothing. If such paths share no edge, none
    /// displaces another, and so some maximum flow fills the lighter edge of each.
    pub fn lp_for_search(&self, core: &Core) -> Simplex {
        let mut lp = self.lp.clone();
        let mut is_taken = vec![false; core.tree().len()];
        for demand in core.demands() {
            let mut path = core.tree().path(demand);
            if let (Some(a), Some(b), None) = (path.next(), path.next(), path.next())
                && !is_taken[a]
                && !is_taken[b]
            {
                for (edge, other) in [(a, b), (b, a)] {
                    is_taken[edge] = true;
                    if core.capacities()[edge] <= core.capacities()[other] {
                        lp.set_bounds(lp.slack_of(row_of(edge)), 0..=0);
                    }
                }
            }
        }
        #[cfg(test)]
        super::net::assert_keeps_root(core, &lp);
        lp
    }

    fn evidence_of(&self, core: &Core, bound: &DualBound) -> FlowEvidence {
        let multiplier = |row: usize| (-bound.reduced_cost(self.lp.slack_of(row))).clamp(0.0, 1.0);
        let edge_of = |row: usize| core.tree().edge[core.edges().start + row];
        // The LP pays for a pair that is too short at its upper bound, which is its lightest edge's.
        let mut missing = vec![0f64; core.edges().len()];
        for (pair, &edge) in self.bottlenecks.iter().enumerate() {
            let most = &mut missing[row_of(edge as usize)];
            *most = most.max(bound.reduced_cost(pair));
        }
        let mut evidence = FlowEvidence::default();
        for (row, missing) in missing.into_iter().enumerate() {
            let length = (multiplier(row) + missing).min(1.0);
            if length > LEAST_MULTIPLIER {
                evidence.lengths.push((edge_of(row), length));
            }
        }
        for (set, row) in self.sets.iter().zip(core.edges().len()..) {
            if multiplier(row) > LEAST_MULTIPLIER {
                let edges = set.iter().map(|&row| edge_of(row as usize)).collect();
                evidence.odd_sets.push(OddEdgeSet { edges, multiplier: multiplier(row) });
            }
        }
        evidence
    }
}
