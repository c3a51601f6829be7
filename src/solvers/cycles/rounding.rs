//! Looks for large flows in a graph with cycles, by rounding the LP's again and again.

use super::board::NetworkFlowBoard;
use crate::model::{Fractional, Turn};
use crate::solvers::approximation::rounding::whole_flow;
use crate::solvers::engine::{Board, Shipment, Worker};
use crate::solvers::lp::bracket::Bracket;
use crate::support::Random;

pub(super) struct FlowRounding {
    random: Random,
    /// What it has not handed over yet.
    flow: Vec<Shipment>,
    bound: Option<u64>,
    /// The volume of the lengths whose exact bound it has worked out.
    proven_volume: f64,
}

impl FlowRounding {
    pub fn new(random: Random) -> Self {
        Self { random, flow: Vec::new(), bound: None, proven_volume: f64::INFINITY }
    }
}

impl Worker<NetworkFlowBoard<'_>> for FlowRounding {
    fn name(&self) -> &'static str {
        "flow-rounding"
    }

    fn take_turn(&mut self, board: &NetworkFlowBoard, turn: &mut Turn) {
        let lp = &board.guide.best;
        // An exact bound costs a search from every pair, so the floats say when it would be met.
        if lp.volume < self.proven_volume.min(board.bounded().value as f64 + 1.0) {
            let lengths = Fractional { lengths: lp.positive_lengths(), ..Fractional::default() };
            self.bound = Bracket::in_graph(lp.graph, &lengths).above_flows();
            self.proven_volume = lp.volume;
        }
        while turn.spend(0) {
            let flow = whole_flow(lp.graph, &lp.flow, &mut self.random, turn);
            if Shipment::total(&flow) > Shipment::total(&self.flow) {
                self.flow = flow;
            }
        }
    }

    fn hand_over(&mut self, board: &mut NetworkFlowBoard) {
        let flow = std::mem::take(&mut self.flow);
        if Shipment::total(&flow) > Shipment::total(&board.flow) {
            board.flow = flow;
        }
        board.bound = board.bound.min(self.bound.unwrap_or(u64::MAX));
    }

    fn excuse(&self) -> Option<String> {
        Some(
            "on a graph with cycles it is only a rounding of the LP's; ilp can prove a small one"
                .into(),
        )
    }
}
