//! What the workers on a graph with cycles share.

use std::sync::Arc;

use crate::model::{Bounded, Multicut};
use crate::solvers::engine::{Board, Objective, Shipment, UNIT};
use crate::solvers::lp::packing::{Guide, PathEstimate};

pub(crate) struct NetworkCutBoard<'a> {
    /// Its lower bound is the best that is proven in exact arithmetic.
    pub cut: Multicut,
    pub guide: Arc<Guide<'a>>,
    /// The LP's optimum, once branch and cut has found it and until the LP's own board has it.
    pub lp_optimum: Option<PathEstimate<'a>>,
    #[cfg(test)]
    pub witness: Option<crate::solvers::engine::Witness>,
}

impl Board for NetworkCutBoard<'_> {
    const OBJECTIVE: Objective = Objective::Cut;

    fn bounded(&self) -> Bounded {
        Bounded { value: self.cut.weight, bound: self.cut.lower_bound }
    }
}

pub(crate) struct NetworkFlowBoard<'a> {
    pub flow: Vec<Shipment>,
    /// No integral flow is larger, in exact arithmetic.
    pub bound: u64,
    pub guide: Arc<Guide<'a>>,
}

impl Board for NetworkFlowBoard<'_> {
    const OBJECTIVE: Objective = Objective::Flow;

    fn bounded(&self) -> Bounded {
        Bounded { value: (Shipment::total(&self.flow) / UNIT) as u64, bound: self.bound }
    }
}
