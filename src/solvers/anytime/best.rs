//! The best that the search knows of the core, in the core's own numbering.

use super::answer::Answer;
use super::standing::Standing;
use crate::model::{Fractional, Route};
use crate::solvers::core::Core;
use crate::solvers::local_search::{Amounts, Cut};
use crate::solvers::relaxation::Estimate;

/// The LP's floats are rounded with this margin, absolute and relative, so that the exact bounds
/// that come from them in the end are at least as good.
const MARGIN: f64 = 1e-4;
const RELATIVE_MARGIN: f64 = 1e-11;

pub(super) struct Best {
    pub cut: Cut,
    pub flow: Amounts,
    pub estimate: Estimate,
}

impl Best {
    /// The start's cut and flow are also the first solutions of the LP.
    pub fn new(core: &Core, start: &Answer) -> Self {
        let (tree, instance) = (core.tree(), core.rooted.instance);
        let mut is_cut = vec![false; instance.edges.len()];
        for edge in &start.cut {
            is_cut[edge.index()] = true;
        }
        let mut amounts = vec![0; instance.pairs.len()];
        for route in &start.routes {
            amounts[route.pair.index()] = route.amount;
        }
        let edges =
            (0..tree.len()).map(|p| core.edges().contains(&p) && is_cut[tree.edge[p].index()]);
        let by_pair = core.demands().iter().map(|demand| amounts[demand.pair.index()]);
        let cut = Cut { edges: edges.collect(), weight: start.standing.cut.value };
        let flow = Amounts { by_pair: by_pair.collect(), value: start.standing.flow.value };
        let estimate = Estimate {
            amounts: flow.by_pair.iter().map(|&amount| amount as f64).collect(),
            lengths: cut.edges.iter().map(|&is_cut| f64::from(is_cut)).collect(),
            lower: flow.value as f64,
            upper: cut.weight as f64,
        };
        Self { cut, flow, estimate }
    }

    pub fn standing(&self) -> Standing {
        let [below_cuts, above_flows] = self.lp_bounds([0.0; 2]);
        let mut standing = Standing::of(self.cut.weight, self.flow.value);
        standing.tighten(below_cuts, above_flows);
        standing
    }

    /// The LP's bounds on cuts and on flows, for the core together with an independent part whose
    /// LP optimum lies between these two values.
    pub fn lp_bounds(&self, [lower, upper]: [f64; 2]) -> [u64; 2] {
        let (lower, upper) = (lower + self.estimate.lower, upper + self.estimate.upper);
        let margin = MARGIN + RELATIVE_MARGIN * upper;
        [(lower - margin).ceil() as u64, (upper + margin) as u64]
    }

    pub fn answer(&self, core: &Core) -> Answer {
        let mut answer = Answer::empty();
        let Fractional { routes: fractional_routes, lengths, .. } = &mut answer.fractional;
        for position in core.edges() {
            let edge = core.tree().edge[position];
            if self.cut.edges[position] {
                answer.cut.push(edge);
            }
            if self.estimate.lengths[position] > 0.0 {
                lengths.push((edge, self.estimate.lengths[position]));
            }
        }
        for (index, demand) in core.demands().iter().enumerate() {
            if self.flow.by_pair[index] > 0 {
                answer.routes.push(Route::new(demand.pair, self.flow.by_pair[index]));
            }
            if self.estimate.amounts[index] > 0.0 {
                fractional_routes.push(Route::new(demand.pair, self.estimate.amounts[index]));
            }
        }
        answer.standing = Standing::of(self.cut.weight, self.flow.value);
        answer
    }
}
