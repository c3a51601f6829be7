//! The LP of a multicut in a graph with cycles, and the rows that it gains.

use super::WHOLE;
use super::stars::Stars;
use crate::model::{Deadline, EdgeId, Instance, PairId};
use crate::solvers::engine::{Shipment, UNIT};
use crate::solvers::lp::packing::Distances;
use crate::solvers::lp::simplex::CoveringLp;

pub(super) struct Program<'a> {
    graph: &'a Instance,
    distances: &'a Distances,
    /// While it has none, the LP is the paper's.
    stars: Option<Stars>,
    /// A row's label is the pair whose path it is, or `None` for a star.
    pub covering: CoveringLp<Option<PairId>>,
    steps: usize,
}

impl<'a> Program<'a> {
    /// The paths of a good fractional flow make the first rows.
    pub fn new(graph: &'a Instance, distances: &'a Distances, flow: &[Shipment]) -> Self {
        let covering = CoveringLp::new(graph.edges.iter().map(|edge| edge.capacity));
        let mut program = Self { graph, distances, stars: None, covering, steps: 0 };
        flow.iter().for_each(|shipment| program.add_path(shipment.pair, &shipment.edges));
        program
    }

    pub fn allow_stars(&mut self) {
        self.stars.get_or_insert_with(|| Stars::new(self.graph));
    }

    pub fn take_steps(&mut self) -> usize {
        self.covering.lp.take_steps() + std::mem::take(&mut self.steps)
    }

    /// The multipliers of the paths, as a flow that fits.
    pub fn flow(&self) -> Vec<Shipment> {
        let shipments = self.covering.multipliers().filter_map(|(row, &pair, multiplier)| {
            let edges = row.entries.iter().map(|&(edge, _)| EdgeId(edge)).collect();
            Some(Shipment { pair: pair?, amount: (multiplier * UNIT as f64) as u128, edges })
        });
        Shipment::fit(self.graph, shipments.collect())
    }

    /// Adds the stars or else the paths that are too short. Says whether the LP must be solved again.
    pub fn add_short_rows(&mut self, lengths: &[f64], deadline: &Deadline) -> bool {
        if self.add_short_stars(lengths) {
            return true;
        }
        let sources = self.distances.sources();
        let Some(survey) = self.distances.survey(sources, lengths, 1.0 - WHOLE, deadline) else {
            return true;
        };
        self.steps += survey.steps;
        if !survey.paths.is_empty() {
            self.covering.make_room();
        }
        survey.paths.iter().for_each(|path| self.add_path(path.pair, &path.edges));
        !survey.paths.is_empty()
    }

    fn add_short_stars(&mut self, lengths: &[f64]) -> bool {
        let Some(stars) = &mut self.stars else { return false };
        let stars = stars.violated(lengths, &mut self.steps);
        if !stars.is_empty() {
            self.covering.make_room();
        }
        for edges in &stars {
            let entries = edges.iter().map(|edge| (edge.0, 1)).collect();
            self.covering.add_row(None, entries, edges.len() as u32 - 1);
        }
        !stars.is_empty()
    }

    fn add_path(&mut self, pair: PairId, edges: &[EdgeId]) {
        self.covering.add_row(Some(pair), edges.iter().map(|edge| (edge.0, 1)).collect(), 1);
    }
}
