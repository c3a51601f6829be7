//! What every way to write an instance as linear programs provides.

use super::model::Model;
use crate::model::{Flow, Instance, Multicut, PairId, Route};
use crate::tree::TreeInstance;

/// Both programs for one instance.
///
/// The cut model's first variables are the edges' lengths, and the flow model's first variables
/// are the pairs' amounts, in input order.
pub(crate) trait Formulation {
    /// About the number of variables, rows and coefficients in either model.
    fn size(&self) -> u64;

    /// `costs` is by edge.
    fn cut_model(&self, costs: &[f64]) -> Model;

    /// `capacities` is by edge. No pair can carry more than `most`.
    fn flow_model(&self, capacities: &[f64], most: f64) -> Model;

    /// The values of the cut model's other variables, given which edges are cut.
    fn cut_extras(&self, _lengths: &[f64]) -> Vec<f64> {
        Vec::new()
    }

    /// The values of the flow model's other variables for this flow.
    fn flow_extras(&self, _flow: &Flow) -> Vec<f64> {
        Vec::new()
    }

    /// The routes that a solution of the flow model describes.
    fn routes(&self, instance: &Instance, values: &[f64]) -> Vec<Route<f64>> {
        let amounts = values[..instance.pairs.len()].iter().zip((0..).map(PairId));
        amounts
            .filter(|(amount, _)| **amount > NOISE)
            .map(|(&amount, pair)| Route::new(pair, amount))
            .collect()
    }

    fn cut_values(&self, instance: &Instance, cut: &Multicut) -> Vec<f64> {
        let mut values = vec![0.0; instance.edges.len()];
        cut.edges.iter().for_each(|edge| values[edge.index()] = 1.0);
        values.extend(self.cut_extras(&values));
        values
    }

    fn flow_values(&self, instance: &Instance, flow: &Flow) -> Vec<f64> {
        let mut values = vec![0.0; instance.pairs.len()];
        flow.routes.iter().for_each(|route| values[route.pair.index()] += route.amount as f64);
        values.extend(self.flow_extras(flow));
        values
    }
}

/// A back end's values below this are rounding errors around 0.
pub(super) const NOISE: f64 = 1e-11;

/// A cut model with its length variables and no rows yet.
pub(super) fn with_lengths(costs: &[f64]) -> Model {
    let mut model = Model::new(super::model::Sense::Minimise);
    costs.iter().for_each(|&cost| _ = model.decision(cost, 1.0));
    model
}

/// A flow model on a forest with its amount variables and no rows yet.
pub(super) fn with_amounts(tree: &TreeInstance, most: f64) -> Model {
    let mut model = Model::new(super::model::Sense::Maximise);
    for demand in tree.demands_by_pair() {
        model.decision(1.0, if demand.is_some() { most } else { 0.0 });
    }
    model
}
