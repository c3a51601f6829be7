//! What a solver returns: each part with its value, its bound and the evidence for it.

mod flow;
mod flow_evidence;
mod fractional;
mod multicut;
mod odd_set;
mod odd_set_cover;
mod statistics;

pub use flow::{Flow, Route};
pub use flow_evidence::{FlowEvidence, OddEdgeSet};
pub use fractional::Fractional;
pub use multicut::Multicut;
pub use odd_set::OddSet;
pub use odd_set_cover::OddSetCover;
pub use statistics::WorkerStatistics;

/// How good a solution is known to be.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Status {
    /// Its value meets a proven bound.
    Optimal,
    /// It is valid, and a better one may exist.
    Feasible,
}

impl Status {
    pub(crate) fn optimal_if(bound_is_met: bool) -> Self {
        if bound_is_met { Self::Optimal } else { Self::Feasible }
    }

    /// The word for it in JSON and CSV.
    pub fn name(self) -> &'static str {
        match self {
            Self::Optimal => "optimal",
            Self::Feasible => "feasible",
        }
    }
}

impl std::fmt::Display for Status {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.pad(self.name())
    }
}

/// An answer to an instance. A part that was not computed is `None`.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Solution {
    pub(crate) algorithm: String,
    pub(crate) seconds: f64,
    pub(crate) multicut: Option<Multicut>,
    pub(crate) flow: Option<Flow>,
    pub(crate) fractional: Option<Fractional>,
    pub(crate) warm_start: Option<bool>,
    pub(crate) notes: Vec<String>,
    pub(crate) proof: Option<String>,
    pub(crate) statistics: Option<Vec<WorkerStatistics>>,
}

impl Solution {
    /// An empty answer, to which an algorithm of your own adds its parts.
    pub fn new(algorithm: impl Into<String>) -> Self {
        Self { algorithm: algorithm.into(), ..Self::default() }
    }

    /// Adds a multicut.
    #[must_use]
    pub fn with_multicut(self, multicut: Multicut) -> Self {
        Self { multicut: Some(multicut), ..self }
    }

    /// Adds an integral flow.
    #[must_use]
    pub fn with_flow(self, flow: Flow) -> Self {
        Self { flow: Some(flow), ..self }
    }

    /// A cut and a flow, each of which bounds the other's optimum.
    pub(crate) fn of_both(algorithm: &str, mut multicut: Multicut, mut flow: Flow) -> Self {
        multicut.tighten(flow.value);
        flow.tighten(multicut.weight);
        Self::new(algorithm).with_multicut(multicut).with_flow(flow)
    }

    /// Takes the other solution's cut and flow where they are better. Its bounds are not trusted.
    pub(crate) fn improve(&mut self, other: &Self) {
        if let Some((cut, other)) = self.multicut.as_mut().zip(other.multicut.clone()) {
            cut.improve(other);
        }
        if let Some((flow, other)) = self.flow.as_mut().zip(other.flow.clone()) {
            flow.improve(other);
        }
        if let Some((cut, flow)) = self.multicut.as_mut().zip(self.flow.as_mut()) {
            cut.tighten(flow.value);
            flow.tighten(cut.weight);
        }
    }

    /// The cut and the flow of a solver that always gives both.
    pub(crate) fn into_parts(self) -> (Multicut, Flow) {
        self.multicut.zip(self.flow).expect("this solver gives both parts")
    }

    /// The name of the algorithm that found it.
    pub fn algorithm(&self) -> &str {
        &self.algorithm
    }

    /// The time that [`solve`](crate::solve) took to find it, without checking.
    pub fn seconds(&self) -> f64 {
        self.seconds
    }

    /// The multicut.
    pub fn multicut(&self) -> Option<&Multicut> {
        self.multicut.as_ref()
    }

    /// The integral flow.
    pub fn flow(&self) -> Option<&Flow> {
        self.flow.as_ref()
    }

    /// The fractional flow and fractional cut. Beside the other parts they prove their bounds.
    pub fn fractional(&self) -> Option<&Fractional> {
        self.fractional.as_ref()
    }

    /// For `ilp`: whether it began from a heuristic solution.
    pub fn warm_start(&self) -> Option<bool> {
        self.warm_start
    }

    /// If [`Options::proof`](crate::Options::proof) asked for it: a VeriPB proof of the multicut's
    /// weight and bound, about the model that [`write_opb`](crate::formats::write_opb) writes.
    pub fn proof(&self) -> Option<&str> {
        self.proof.as_deref()
    }

    /// If [`Options::statistics`](crate::Options::statistics) asked for them: what each worker did.
    /// The list is empty if no search was needed.
    pub fn statistics(&self) -> Option<&[WorkerStatistics]> {
        self.statistics.as_deref()
    }

    /// What the user should know about this answer, such as a back end's failure.
    pub fn notes(&self) -> &[String] {
        &self.notes
    }
}
