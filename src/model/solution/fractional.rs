//! Solutions of the two linear programs of Section 2.

use crate::model::{EdgeId, Flow, Multicut, Route, Status};

/// A fractional flow and a fractional multicut, which bracket the LP optimum.
///
/// Neither has to be exactly feasible to prove a bound. A flow proves its value less what it
/// puts on edges beyond their capacities. Edge lengths prove Σ capacity × length, divided by the
/// least distance between the ends of a pair.
///
/// A flow's value is also less what a pair sends beyond its penalty or limit; or, if a quota lets r
/// pairs stay connected, less the r largest amounts. With profits, the value is what the amounts earn,
/// and lengths are shares of the largest profit.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Fractional {
    pub(crate) routes: Vec<Route<f64>>,
    pub(crate) lengths: Vec<(EdgeId, f64)>,
    pub(crate) value: f64,
    pub(crate) upper_bound: Option<f64>,
}

impl Fractional {
    /// An integral cut and flow as fractional ones, with no figures stated yet.
    pub(crate) fn of(cut: &Multicut, flow: &Flow) -> Self {
        Self {
            routes: flow.routes.iter().map(|route| route.carrying(route.amount as f64)).collect(),
            lengths: cut.edges.iter().map(|&edge| (edge, 1.0)).collect(),
            ..Self::default()
        }
    }

    /// What the routes prove: the LP optimum is at least this.
    pub fn value(&self) -> f64 {
        self.value
    }

    /// What the lengths prove: the LP optimum is at most this.
    pub fn upper_bound(&self) -> Option<f64> {
        self.upper_bound
    }

    /// The fractional flow.
    pub fn routes(&self) -> &[Route<f64>] {
        &self.routes
    }

    /// The fractional multicut: the edges of positive length.
    pub fn lengths(&self) -> &[(EdgeId, f64)] {
        &self.lengths
    }

    /// Optimal if the value and the bound differ by at most 10^-6 plus one part in 10^12.
    pub fn status(&self) -> Status {
        let met = |bound| bound - self.value <= Self::tolerance(self.value);
        Status::optimal_if(self.upper_bound.is_some_and(met))
    }

    pub(crate) fn tolerance(value: f64) -> f64 {
        1e-6 + 1e-12 * value
    }
}
