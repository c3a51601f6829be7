//! Programs with O(n + k) nonzeros, for trees whose paths are long: a distance from the root for
//! each vertex, and a load for each edge.

use super::formulation::{Formulation, with_amounts, with_lengths};
use super::model::{Model, Relation};
use crate::model::Flow;
use crate::tree::TreeInstance;

pub(super) struct Compact<'a>(pub TreeInstance<'a>);

impl Formulation for Compact<'_> {
    fn size(&self) -> u64 {
        // Each has a variable, a row and three coefficients.
        5 * (self.0.tree.len() + self.0.demands.len()) as u64
    }

    fn cut_model(&self, costs: &[f64]) -> Model {
        let (tree, mut model) = (&self.0.tree, with_lengths(costs));
        let depth: Vec<usize> =
            tree.depths(|_| 1.0).into_iter().map(|most| model.auxiliary(most)).collect();
        for p in tree.edge_positions() {
            let above = depth[tree.parent[p] as usize];
            let terms = [(depth[p], 1.0), (above, -1.0), (tree.edge[p].index(), -1.0)];
            model.require(terms, Relation::Equal, 0.0);
        }
        for demand in &self.0.demands {
            let [a, b, top] =
                [demand.ends[0], demand.ends[1], demand.top].map(|p| depth[p as usize]);
            model.require([(a, 1.0), (b, 1.0), (top, -2.0)], Relation::AtLeast, 1.0);
        }
        model
    }

    fn cut_extras(&self, lengths: &[f64]) -> Vec<f64> {
        self.0.tree.depths(|position| lengths[self.0.tree.edge[position].index()])
    }

    fn flow_model(&self, capacities: &[f64], most: f64) -> Model {
        let (tree, mut model) = (&self.0.tree, with_amounts(&self.0, most));
        // An edge's load is its children's, plus what ends below it, less what turns there.
        let mut balance = vec![Vec::new(); tree.len()];
        for p in tree.edge_positions() {
            let load = model.auxiliary(capacities[tree.edge[p].index()]);
            balance[p].push((load, -1.0));
            balance[tree.parent[p] as usize].push((load, 1.0));
        }
        for demand in &self.0.demands {
            for end in demand.ends {
                balance[end as usize].push((demand.pair.index(), 1.0));
                balance[demand.top as usize].push((demand.pair.index(), -1.0));
            }
        }
        for p in tree.edge_positions() {
            model.require(std::mem::take(&mut balance[p]), Relation::Equal, 0.0);
        }
        model
    }

    fn flow_extras(&self, flow: &Flow) -> Vec<f64> {
        let loads = self.0.loads(&flow.routes);
        self.0.tree.edge_positions().map(|position| loads[position] as f64).collect()
    }
}
