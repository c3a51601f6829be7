//! What `lp` and `ilp` share: an instance, its formulation, and the back end that solves it.

use std::time::Duration;

use super::backend::{self, Failure};
use super::choice::formulate;
use super::exchange::{BackendReply, BackendRequest};
use super::formulation::Formulation;
use super::model::Model;
use crate::model::{Backend, Deadline, Instance, Solution, SolveError};
use crate::solvers::approximation::minimal::minimal;
use crate::solvers::approximation::saturate::saturate;
use crate::tree::TreeInstance;

/// Building a model cannot be stopped, so it starts only if there is this much time for each entry.
/// That is several times what it takes, but a back end would find nothing in less.
const NANOSECONDS_PER_ENTRY: u64 = 300;

/// One instance on its way through a back end.
pub(super) struct Baseline<'a> {
    pub instance: &'a Instance,
    pub formulation: Box<dyn Formulation + 'a>,
    pub backend: Backend,
    /// Failures of the back end, for the user.
    pub notes: Vec<String>,
}

impl<'a> Baseline<'a> {
    pub fn new(instance: &'a Instance, backend: Backend) -> Result<Self, SolveError> {
        Ok(Self { instance, formulation: formulate(instance)?, backend, notes: Vec::new() })
    }

    /// Whether a model could be built and handed to the back end before the deadline.
    pub fn has_time(&self, deadline: &Deadline) -> bool {
        let needed =
            Duration::from_nanos(self.formulation.size().saturating_mul(NANOSECONDS_PER_ENTRY));
        !deadline.earlier_by(needed).has_passed()
    }

    pub fn ask(
        &mut self,
        model: Model,
        request: BackendRequest,
        deadline: &Deadline,
    ) -> Option<BackendReply> {
        let outcome = backend::solve(self.backend, model, request, deadline);
        if let Err(Failure::Broken(message)) = &outcome {
            self.notes.push(message.clone());
        }
        outcome.ok()
    }

    /// The capacities, with those above a known cut's weight lowered to just above it. Such an
    /// edge is in no lightest cut and is never full, and back ends need a narrow range.
    pub fn clipped(&self, cut_weight: u64) -> impl Iterator<Item = u64> + Clone + use<'a> {
        self.instance.edges.iter().map(move |edge| edge.capacity.min(cut_weight + 1))
    }
}

/// A quick cut and flow for any graph.
pub(super) fn heuristic(instance: &Instance, deadline: &Deadline) -> Solution {
    match TreeInstance::new(instance) {
        Ok(tree) => minimal(&tree),
        Err(_) => saturate(instance, deadline),
    }
}

/// The power of two that brings the values into a range that the back ends' tolerances suit.
/// Dividing by it rounds nothing.
pub(super) fn unit_for(values: impl Iterator<Item = u64>) -> f64 {
    let bits = values.max().and_then(u64::checked_ilog2).unwrap_or(0);
    (1u64 << bits.saturating_sub(16)) as f64
}
