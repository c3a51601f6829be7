//! The programs of Section 2, with one coefficient for each edge of each pair's path.

use super::formulation::{Formulation, with_amounts, with_lengths};
use super::model::{Model, Relation};
use crate::tree::TreeInstance;

/// A forest, and the size of its models.
pub(super) struct Paths<'a>(pub TreeInstance<'a>, pub u64);

impl Formulation for Paths<'_> {
    fn size(&self) -> u64 {
        self.1
    }

    fn cut_model(&self, costs: &[f64]) -> Model {
        let (tree, mut model) = (&self.0.tree, with_lengths(costs));
        for demand in self.0.demands_by_pair().into_iter().flatten() {
            let path = tree.path(demand).map(|position| (tree.edge[position].index(), 1.0));
            model.require(path, Relation::AtLeast, 1.0);
        }
        model
    }

    fn flow_model(&self, capacities: &[f64], most: f64) -> Model {
        let (tree, mut model) = (&self.0.tree, with_amounts(&self.0, most));
        let mut crossing = vec![Vec::new(); capacities.len()];
        for demand in &self.0.demands {
            let amount = &mut model.variables[demand.pair.index()];
            for edge in tree.path(demand).map(|position| tree.edge[position].index()) {
                crossing[edge].push((demand.pair.index(), 1.0));
                amount.upper = amount.upper.min(capacities[edge]);
            }
        }
        for (amounts, &capacity) in crossing.into_iter().zip(capacities) {
            model.require(amounts, Relation::AtMost, capacity);
        }
        model
    }
}
