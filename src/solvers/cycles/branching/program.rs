//! The LP of a multicut, and the rows that it gains and loses.

use super::WHOLE;
use super::fixings::Fixings;
use crate::model::{Deadline, EdgeId, Instance, PairId};
use crate::solvers::engine::{Shipment, UNIT};
use crate::solvers::lp::Fate;
use crate::solvers::lp::packing::Distances;
use crate::solvers::lp::simplex::{Outcome, Row, Simplex};
use crate::support::Random;

/// The costs are scaled anew when the largest free capacity has changed by this factor.
const RESCALING: f64 = 1000.0;

/// Rows that are not tight go once there are this many more rows than were last kept.
const SPARE_ROWS: usize = 100;

/// The simplex method maximises under upper limits, so all costs and rows are held negated.
pub(super) struct Program<'a> {
    graph: &'a Instance,
    distances: &'a Distances,
    lp: Simplex,
    /// By row, the pair whose path it is.
    pairs: Vec<PairId>,
    /// The capacity that costs 1.
    scale: f64,
    rows_kept: usize,
    steps: usize,
}

impl<'a> Program<'a> {
    pub fn new(graph: &'a Instance, distances: &'a Distances, flow: &[Shipment]) -> Self {
        let mut random = Random::new(0, 0);
        let preferences = graph.edges.iter().map(|_| random.fraction()).collect();
        let lp = Simplex::new(&vec![1; graph.edges.len()], preferences);
        let (pairs, rows_kept) = (Vec::new(), flow.len());
        let mut program = Self { graph, distances, lp, pairs, scale: 0.0, rows_kept, steps: 0 };
        program.apply(&Fixings::new(graph));
        flow.iter().for_each(|shipment| program.add_path(shipment.pair, &shipment.edges));
        program
    }

    pub fn solve(&mut self, pivots: usize) -> Outcome {
        self.lp.solve(None, pivots)
    }

    #[cfg(test)]
    pub fn rows(&self) -> &[Row] {
        self.lp.rows()
    }

    pub fn take_steps(&mut self) -> usize {
        self.lp.take_steps() + std::mem::take(&mut self.steps)
    }

    /// Brings the costs closer to the true ones, unless they are those already.
    pub fn sharpen(&mut self) -> bool {
        self.lp.lessen_perturbation()
    }

    pub fn lengths(&self) -> Vec<f64> {
        let length = |edge| self.lp.value_above(edge, 0).clamp(0.0, 1.0);
        (0..self.graph.edges.len()).map(length).collect()
    }

    /// The rows that have a positive multiplier, each with it in units of capacity.
    pub fn multipliers(&self) -> impl Iterator<Item = (&Row, f64)> {
        let scaled = (0..).map(|row| self.lp.multiplier(row) * self.scale);
        self.lp.rows().iter().zip(scaled).filter(|&(_, multiplier)| multiplier > 0.0)
    }

    /// The multipliers of the paths, as a flow that fits.
    pub fn flow(&self) -> Vec<Shipment> {
        let shipments = self.lp.rows().iter().enumerate().map(|(index, row)| Shipment {
            pair: self.pairs[index],
            amount: (self.lp.multiplier(index) * self.scale * UNIT as f64) as u128,
            edges: row.entries.iter().map(|&(edge, _)| EdgeId(edge)).collect(),
        });
        Shipment::fit(self.graph, shipments.collect())
    }

    /// Sets the variables' bounds, and scales the costs so that the floats resolve the free edges.
    pub fn apply(&mut self, fixings: &Fixings) {
        let mut largest = 1.0;
        for edge in self.graph.edge_ids() {
            let bounds = match fixings.fate(edge) {
                Fate::Kept => 0..=0,
                Fate::Cut => 1..=1,
                Fate::Open => {
                    largest = f64::max(largest, self.graph.capacity(edge) as f64);
                    0..=1
                }
            };
            if self.lp.bounds(edge.index()) != bounds {
                self.lp.set_bounds(edge.index(), bounds);
            }
        }
        if largest > self.scale || largest * RESCALING < self.scale {
            // What a fixed edge costs changes no solution.
            let costs = self.graph.edges.iter().map(|it| -(it.capacity as f64 / largest).min(1.0));
            self.lp.set_weights(costs.collect());
            self.scale = largest;
        }
    }

    /// Adds the paths that are too short. Says whether the LP must be solved again.
    pub fn add_short_paths(&mut self, lengths: &[f64], deadline: &Deadline) -> bool {
        let sources = self.distances.sources();
        let Some(survey) = self.distances.survey(sources, lengths, 1.0 - WHOLE, deadline) else {
            return true;
        };
        self.steps += survey.steps;
        if !survey.paths.is_empty() {
            self.make_room();
        }
        survey.paths.iter().for_each(|path| self.add_path(path.pair, &path.edges));
        !survey.paths.is_empty()
    }

    fn make_room(&mut self) {
        if self.pairs.len() > self.rows_kept + SPARE_ROWS {
            let mut stays = self.lp.remove_loose_rows(0..self.pairs.len()).into_iter();
            self.pairs.retain(|_| stays.next() == Some(true));
            self.rows_kept = self.pairs.len() + self.pairs.len() / 2;
        }
    }

    fn add_path(&mut self, pair: PairId, edges: &[EdgeId]) {
        let entries = edges.iter().map(|edge| (edge.0, -1)).collect();
        // A slack that could reach its upper bound might get a multiplier of the wrong sign.
        let out_of_reach = edges.len() as i64;
        self.lp.add_row(Row { entries, limit: -1 }, out_of_reach);
        self.pairs.push(pair);
    }
}
