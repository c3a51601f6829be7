//! The best that a search knows of its core, in the core's own numbering.

use super::answer::Answer;
use super::standing::Standing;
use crate::model::{FlowEvidence, Fractional, Route};
use crate::solvers::lp::bracket::Bracket;
use crate::solvers::lp::first_order::{Dual, Estimate, Multipliers, from_units, in_units};
use crate::solvers::reductions::core::Core;
use crate::solvers::tree_cut::local_search::Cut;
use crate::solvers::tree_flow::exchanges::Amounts;

pub(super) struct Best {
    pub cut: Cut,
    pub flow: Amounts,
    /// Of the paper's LP.
    pub estimate: Estimate,
    /// The best bound on all cuts.
    pub dual: Dual,
    /// The best multipliers with odd sets that overload no edge.
    fitted: Multipliers,
    /// The best bound on all flows with odd sets, and its value.
    pub flow_evidence: Option<(FlowEvidence, f64)>,
    /// The exact bounds from all sources, with or without evidence.
    pub below_cuts: u64,
    pub above_flows: u64,
}

impl Best {
    /// The start's cut and flow are also the first solutions of the LP.
    pub fn new(core: &Core, start: &Answer) -> Self {
        let (tree, instance) = (core.tree(), core.rooted.instance);
        let mut is_cut = vec![false; instance.edges.len()];
        for edge in &start.cut {
            is_cut[edge.index()] = true;
        }
        let mut amounts = vec![0; instance.pairs.len()];
        for route in &start.routes {
            amounts[route.pair.index()] = route.amount;
        }
        let edges =
            (0..tree.len()).map(|p| core.edges().contains(&p) && is_cut[tree.edge[p].index()]);
        let by_pair = core.demands().iter().map(|demand| amounts[demand.pair.index()]);
        let cut = Cut { edges: edges.collect(), weight: start.standing.cut.value };
        let flow = Amounts { by_pair: by_pair.collect(), value: start.standing.flow.value };
        let estimate = Estimate {
            amounts: flow.by_pair.iter().map(|&amount| amount as f64).collect(),
            lengths: cut.edges.iter().map(|&is_cut| f64::from(is_cut)).collect(),
            lower: flow.value as f64,
            upper: cut.weight as f64,
        };
        let dual =
            Dual::of_all_cuts(&core.rooted, Multipliers::of_flow(&core.rooted, &start.routes));
        Self {
            below_cuts: dual.weight(core.granularity),
            above_flows: start.standing.flow.bound,
            cut,
            flow,
            estimate,
            dual,
            fitted: Multipliers::default(),
            flow_evidence: None,
        }
    }

    pub fn offer_estimate(&mut self, core: &Core, estimate: &Estimate) {
        self.estimate.merge(estimate);
        // Exact bounds cost a few sweeps, so the floats say when one is worth working out.
        if self.estimate.lower > from_units(self.dual.bound) {
            let multipliers = Multipliers::of_amounts(&self.estimate.amounts);
            self.offer_dual(core, Dual::of_all_cuts(&core.rooted, multipliers));
        }
        if self.estimate.upper < self.above_flows as f64 {
            let lengths =
                Fractional { lengths: self.fractional(core).lengths, ..Fractional::default() };
            let bound = Bracket::in_forest(&core.rooted, &lengths).above_flows();
            self.above_flows = self.above_flows.min(bound.unwrap_or(u64::MAX));
        }
    }

    pub fn offer_flow(&mut self, core: &Core, flow: &Amounts) {
        if flow.value > self.flow.value {
            self.flow.clone_from(flow);
        }
        if in_units(flow.value) > self.dual.bound {
            let multipliers = Multipliers::of_flow(&core.rooted, &self.routes(core));
            self.offer_dual(core, Dual::of_all_cuts(&core.rooted, multipliers));
        }
    }

    pub fn offer_dual(&mut self, core: &Core, dual: Dual) {
        if dual.bound <= self.dual.bound {
            return;
        }
        if !dual.multipliers.sets.is_empty() {
            let fitted = dual.multipliers.clone().fitted(core);
            if fitted.total() > self.fitted.total() {
                self.fitted = fitted;
            }
        }
        self.below_cuts = self.below_cuts.max(dual.weight(core.granularity));
        self.dual = dual;
    }

    pub fn standing(&self) -> Standing {
        let mut standing = Standing::of(self.cut.weight, self.flow.value);
        standing.tighten(self.below_cuts, self.above_flows);
        standing
    }

    /// What the answer's evidence would prove of cuts and of flows, before rounding.
    pub fn evidence(&self) -> [f64; 2] {
        [
            from_units(self.fitted.total()).max(self.estimate.lower),
            self.stronger_flow_evidence().map_or(self.estimate.upper, |&(_, bound)| bound),
        ]
    }

    fn stronger_flow_evidence(&self) -> Option<&(FlowEvidence, f64)> {
        self.flow_evidence.as_ref().filter(|&&(_, bound)| bound < self.estimate.upper)
    }

    fn routes(&self, core: &Core) -> Vec<Route> {
        let amounts =
            core.demands().iter().zip(&self.flow.by_pair).filter(|(_, amount)| **amount > 0);
        amounts.map(|(demand, &amount)| Route::new(demand.pair, amount)).collect()
    }

    fn fractional(&self, core: &Core) -> Fractional {
        let amounts =
            core.demands().iter().zip(&self.estimate.amounts).filter(|(_, amount)| **amount > 0.0);
        let lengths =
            core.edges().map(|edge| (core.tree().edge[edge], self.estimate.lengths[edge]));
        Fractional {
            routes: amounts.map(|(demand, &amount)| Route::new(demand.pair, amount)).collect(),
            lengths: lengths.filter(|&(_, length)| length > 0.0).collect(),
            ..Fractional::default()
        }
    }

    pub fn answer(&self, core: &Core) -> Answer {
        // Fitting costs a little, which matters if it is the last unit of the gap.
        let closes = |bound: i128| bound > in_units(self.cut.weight) - in_units(1);
        let needs_unfitted = closes(self.dual.bound) && !closes(self.fitted.total());
        let multipliers = if needs_unfitted { &self.dual.multipliers } else { &self.fitted };
        let is_stronger = needs_unfitted || from_units(self.fitted.total()) > self.estimate.lower;
        Answer {
            cut: core
                .edges()
                .filter(|&edge| self.cut.edges[edge])
                .map(|edge| core.tree().edge[edge])
                .collect(),
            routes: self.routes(core),
            fractional: self.fractional(core),
            odd_sets: is_stronger.then(|| multipliers.to_odd_sets(&core.rooted)),
            flow_evidence: self.stronger_flow_evidence().map(|(evidence, _)| evidence.clone()),
            standing: self.standing(),
            evidence: self.evidence(),
            chapters: Vec::new(),
        }
    }
}
