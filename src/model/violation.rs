//! The ways in which a solution can be wrong.

/// Why the checker refuses a solution. Edges and pairs appear under the input's names.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
#[allow(missing_docs, reason = "each message documents its variant")]
pub enum Violation {
    #[error("the instance has no {what}")]
    Unknown { what: String },
    #[error("the edge {edge} is listed twice")]
    RepeatedEdge { edge: String },
    #[error("pair {number} ({pair}) is still connected after the cut")]
    PairConnected { number: usize, pair: String },
    #[error("the cut separates {separated} pairs, fewer than the quota of {quota}")]
    QuotaMissed { separated: usize, quota: usize },
    #[error("the edge {edge} cannot be cut")]
    Uncuttable { edge: String },
    #[error("pair {number} ({pair}) sends {amount}, more than its limit of {limit}")]
    OverLimit { number: usize, pair: String, amount: u128, limit: u64 },
    #[error("pair {number} ({pair}) can send any amount, so no flow is maximum")]
    Unbounded { number: usize, pair: String },
    #[error("the solution has a {part}, but an instance with {terms} asks for none")]
    NotPosed { part: &'static str, terms: &'static str },
    #[error("the terminals {pair} are still connected after the cut")]
    TerminalsConnected { pair: String },
    #[error("the edge {edge} carries {load}, more than its capacity of {capacity}")]
    OverCapacity { edge: String, load: u128, capacity: u64 },
    #[error("cut {number} has {load} of the edges, more than its b of {b}")]
    CutExceeded { number: usize, load: u128, b: u64 },
    #[error("a route of pair {number} ({pair}) {fault}")]
    BadRoute { number: usize, pair: String, fault: String },
    #[error("the edge {edge} has length {length}, which is not between 0 and 1")]
    BadLength { edge: String, length: String },
    #[error("the {what} is given as {stated}, but it is {actual}")]
    WrongValue { what: &'static str, stated: String, actual: String },
    #[error("the {what} {stated} {fault}")]
    WrongBound { what: &'static str, stated: String, fault: String },
    #[error("the edges of the sets are not a tree")]
    NotATree,
    #[error("the path of element {number} does not consist of the sets that contain it")]
    WrongPath { number: usize },
    #[error("element {number} is in no set of the cover")]
    ElementUncovered { number: usize },
    #[error("the edge {edge} has no end in the cover")]
    EdgeUncovered { edge: String },
    #[error("the vertex {vertex} is matched {load} times, more than its b-value of {limit}")]
    OverMatched { vertex: String, load: u128, limit: u64 },
    #[error("the flow's odd-set cover {fault}")]
    BadOddSetCover { fault: String },
    #[error("the flow's evidence {fault}")]
    BadFlowEvidence { fault: String },
    #[error("the cut's odd set {number} {fault}")]
    BadOddSet { number: usize, fault: String },
}

impl Violation {
    pub(crate) fn unless_equal<T: PartialEq + ToString>(
        what: &'static str,
        stated: T,
        actual: T,
    ) -> Result<(), Self> {
        if stated == actual {
            return Ok(());
        }
        Err(Self::WrongValue { what, stated: stated.to_string(), actual: actual.to_string() })
    }

    pub(crate) fn bad_route(
        instance: &crate::model::Instance,
        pair: crate::model::PairId,
        fault: impl Into<String>,
    ) -> Self {
        match instance.pairs.get(pair.index()) {
            Some(&ends) => Self::BadRoute {
                number: pair.index() + 1,
                pair: instance.describe(ends),
                fault: fault.into(),
            },
            None => Self::Unknown { what: format!("pair {}", pair.index() + 1) },
        }
    }
}
