//! A component with a cycle: its three searches, and the links between them.

use std::sync::Arc;

use super::brief::Brief;
use crate::model::Multicut;
use crate::solvers::approximation::spanning::by_spanning_forest;
use crate::solvers::cycles::{self, NetworkCutBoard, NetworkFlowBoard};
use crate::solvers::engine::{
    Board, Component, Findings, Objective, Open, Schedulable, Search, Shipment, Standing,
    Standings, UNIT,
};
use crate::solvers::lp::packing::{Distances, NetworkLpBoard, PackingWorker, PathEstimate};
use crate::solvers::reductions::Part;

pub(super) struct NetworkComponent<'a> {
    part: &'a Part,
    cut: Search<'a, NetworkCutBoard<'a>>,
    flow: Search<'a, NetworkFlowBoard<'a>>,
    lp: Search<'a, NetworkLpBoard<'a>>,
}

impl<'a> NetworkComponent<'a> {
    pub fn new(part: &'a Part, distances: &'a Distances, brief: &Brief) -> Self {
        let (graph, mut random) = (&part.instance, brief.random());
        let Findings { cut, flow, .. } = by_spanning_forest(graph);
        let mut cut = Multicut::new(graph, cut);
        let lp = NetworkLpBoard::new(PathEstimate::new(graph, distances));
        let flow = NetworkFlowBoard { flow, bound: cut.weight, guide: Arc::clone(&lp.guide) };
        cut.tighten(flow.bounded().value);
        let cut = NetworkCutBoard {
            cut,
            guide: Arc::clone(&lp.guide),
            lp_optimum: None,
            #[cfg(test)]
            witness: brief.trial.witness(graph),
        };
        let cut_workers = cycles::cut_workers(&cut, brief.copies, &mut random);
        Self {
            part,
            cut: brief.search(cut, cut_workers),
            flow: brief.search(flow, cycles::flow_workers(&mut random)),
            lp: brief.search(lp, vec![Box::new(PackingWorker::default())]),
        }
    }
}

impl Component for NetworkComponent<'_> {
    fn size(&self) -> usize {
        self.part.size()
    }

    fn standings(&self) -> Standings {
        let (cut, flow, lp) = (self.cut.bounded(), self.flow.bounded(), &self.lp.board.guide.best);
        Standings {
            cut: Standing::new(cut, lp.value.max(flow.value as f64)),
            flow: Standing::new(flow, lp.volume.min(cut.value as f64)),
        }
    }

    fn searches(&mut self) -> Vec<&mut dyn Schedulable> {
        vec![&mut self.lp, &mut self.cut, &mut self.flow]
    }

    /// The LP guides and bounds both problems, and only the cut's branching solves it exactly.
    fn is_helped_by(&self, objective: Objective, _: Open) -> bool {
        objective == Objective::Fractional
            || objective == Objective::Cut && !self.lp.board.guide.is_solved
    }

    fn link(&mut self, _: Open) {
        let (cut, flow, lp) = (&mut self.cut.board, &mut self.flow.board, &mut self.lp.board);
        if let Some(optimum) = cut.lp_optimum.take() {
            lp.settle(&optimum);
        }
        (cut.guide, flow.guide) = (Arc::clone(&lp.guide), Arc::clone(&lp.guide));
        cut.cut.tighten(Shipment::total(&lp.guide.best.flow).div_ceil(UNIT) as u64);
        cut.cut.tighten(flow.bounded().value);
        flow.bound = flow.bound.min(cut.cut.weight);
    }

    fn into_findings(self: Box<Self>) -> Findings {
        let lp = &self.lp.board.guide.best;
        self.part.outer_findings(lp.as_evidence_for(self.cut.board.cut, self.flow.board.flow))
    }
}
