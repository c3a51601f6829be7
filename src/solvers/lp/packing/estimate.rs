//! The best feasible solutions of both linear programs on a graph with cycles.

use super::distances::Distances;
use super::mending::{mended, volume};
use crate::model::{Deadline, EdgeId, Instance, Multicut};
use crate::solvers::engine::{Findings, Shipment, UNIT};

#[derive(Clone)]
pub(crate) struct PathEstimate<'a> {
    pub graph: &'a Instance,
    pub distances: &'a Distances,
    /// The largest flow so far that fits the capacities, and its value.
    pub flow: Vec<Shipment>,
    pub value: f64,
    /// The lightest lengths so far that put the ends of each pair 1 apart, and their volume.
    pub lengths: Vec<f64>,
    pub volume: f64,
}

impl<'a> PathEstimate<'a> {
    /// No flow, and every edge cut.
    pub fn new(graph: &'a Instance, distances: &'a Distances) -> Self {
        let lengths = vec![1.0; graph.edges.len()];
        let volume = volume(graph, &lengths);
        Self { graph, distances, flow: Vec::new(), value: 0.0, lengths, volume }
    }

    /// The share of the volume by which the two sides differ.
    pub fn gap(&self) -> f64 {
        (self.volume - self.value) / self.volume.max(f64::MIN_POSITIVE)
    }

    /// Keeps a flow that fits, if it is the largest so far.
    pub fn offer_flow(&mut self, flow: Vec<Shipment>) {
        let total = Shipment::total(&flow);
        if total > Shipment::total(&self.flow) {
            (self.flow, self.value) = (flow, total as f64 / UNIT as f64);
        }
    }

    /// Mends some lengths so that every pair is 1 apart, and keeps them if they are the lightest so
    /// far. Returns its steps.
    pub fn offer_lengths(&mut self, lengths: &[f64], deadline: &Deadline) -> usize {
        let sources = self.distances.sources();
        let Some(survey) = self.distances.survey(sources, lengths, 1.0, deadline) else { return 0 };
        let (lengths, volume) = mended(self.graph, lengths, survey.near);
        if volume < self.volume {
            (self.lengths, self.volume) = (lengths, volume);
        }
        survey.steps
    }

    /// Takes each side of the other that is better.
    pub fn merge(&mut self, other: &Self) {
        if Shipment::total(&other.flow) > Shipment::total(&self.flow) {
            (self.flow, self.value) = (other.flow.clone(), other.value);
        }
        if other.volume < self.volume {
            (self.lengths, self.volume) = (other.lengths.clone(), other.volume);
        }
    }

    pub fn positive_lengths(&self) -> Vec<(EdgeId, f64)> {
        self.graph.edge_ids().zip(self.lengths.iter().copied()).filter(|it| it.1 > 0.0).collect()
    }

    /// An integral cut and flow, with the best evidence that they or these solutions give.
    pub fn as_evidence_for(&self, cut: Multicut, flow: Vec<Shipment>) -> Findings {
        let mut findings = Findings::of(cut.edges, flow);
        if self.volume < cut.weight as f64 {
            findings.lengths = self.positive_lengths();
        }
        if Shipment::total(&self.flow) > Shipment::total(&findings.flow) {
            findings.fractional_flow.clone_from(&self.flow);
        }
        findings
    }
}
