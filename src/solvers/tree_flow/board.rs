//! What the workers on a tree's flow share, in the core's own numbering.

use std::sync::Arc;

use crate::model::{Bounded, Flow, FlowEvidence, Fractional};
use crate::solvers::engine::{Board, Objective};
use crate::solvers::lp::bracket::Bracket;
use crate::solvers::lp::first_order::Estimate;
use crate::solvers::reductions::core::Core;

/// An integral flow in the core.
#[derive(Clone, Default)]
pub(crate) struct Amounts {
    pub by_pair: Vec<u64>,
    pub value: u64,
}

impl Amounts {
    pub fn of(core: &Core, flow: &Flow) -> Self {
        let mut amounts = vec![0; core.demands().len()];
        flow.routes.iter().for_each(|route| amounts[route.pair.index()] = route.amount);
        let by_pair = core.demands().iter().map(|demand| amounts[demand.pair.index()]).collect();
        Self { by_pair, value: flow.value }
    }
}

pub(crate) struct TreeFlowBoard<'a> {
    pub core: &'a Core<'a>,
    pub flow: Amounts,
    /// No flow is larger, whether or not there is evidence for that.
    pub bound: u64,
    /// The best bound with odd sets that needs no branching, and its value.
    pub evidence: Option<(FlowEvidence, f64)>,
    /// The best solutions of the paper's LP.
    pub estimate: Arc<Estimate>,
}

impl TreeFlowBoard<'_> {
    pub fn offer_flow(&mut self, flow: &Amounts) {
        if flow.value > self.flow.value {
            self.flow.clone_from(flow);
        }
    }

    pub fn offer_estimate(&mut self, estimate: &Arc<Estimate>) {
        // An exact bound costs a few sweeps, so the floats say when one is worth working out.
        if estimate.upper < self.estimate.upper.min(self.bound as f64) {
            let lengths = estimate.positive_lengths(self.core);
            let fractional = Fractional { lengths, ..Fractional::default() };
            let bound = Bracket::in_forest(&self.core.rooted, &fractional).above_flows();
            self.bound = self.bound.min(bound.unwrap_or(u64::MAX));
        }
        self.estimate = Arc::clone(estimate);
    }
}

impl Board for TreeFlowBoard<'_> {
    const OBJECTIVE: Objective = Objective::Flow;

    fn bounded(&self) -> Bounded {
        Bounded { value: self.flow.value, bound: self.bound }
    }
}
