//! The LP of a large forest, by the method of [`Epoch`](crate::solvers::lp::first_order::Epoch):
//! the primal-dual hybrid gradient, reflected and anchored. This one has profits, and no other rows.

use super::{FlowLp, Relaxed};
use crate::model::Turn;
use crate::tree::TreeInstance;

/// It ends once the two sides differ by this share, or after so many epochs.
const CLOSE_ENOUGH: f64 = 1e-3;
const MOST_EPOCHS: usize = 40;

/// Epochs grow by so many steps, from the first length.
const FIRST_EPOCH: usize = 25;
const EPOCH_GROWTH: usize = 5;

/// Stands in for 0 in a divisor.
const TINY: f64 = 1e-12;

/// The variables of one side.
struct Side {
    values: Vec<f64>,
    /// Their values when the epoch began.
    anchors: Vec<f64>,
    steps: Vec<f64>,
}

impl Side {
    fn new(values: Vec<f64>) -> Self {
        Self { values, anchors: Vec::new(), steps: Vec::new() }
    }

    fn begin_epoch(&mut self, sizes: &[f64], met: impl Iterator<Item = f64>) {
        self.anchors.clone_from(&self.values);
        self.steps = sizes.iter().zip(met).map(|(size, met)| size / met.max(TINY)).collect();
    }

    /// Moves a variable along the gradient, and returns its old value's reflection in that point.
    /// `pull` is the anchor's share, and `None` for a plain step, which leaves no value negative.
    #[inline]
    fn advance(&mut self, index: usize, gradient: f64, pull: Option<f64>) -> f64 {
        let value = &mut self.values[index];
        let moved = (*value + self.steps[index] * gradient).max(0.0);
        let reflection = 2.0 * moved - *value;
        *value = pull.map_or(moved, |pull| reflection + pull * (self.anchors[index] - reflection));
        reflection
    }
}

pub(super) fn solve(lp: &FlowLp, turn: &mut Turn) -> Relaxed {
    let TreeInstance { tree, demands, .. } = lp.rooted;
    // A variable's size is its value plus a floor: a pair's fair share, or an even share of the profits.
    let users = tree.loads(demands.iter().map(|demand| (demand, 1.0f64)));
    let shares = tree.capacity.iter().zip(&users).map(|(&it, users)| it as f64 / users.max(1.0));
    let fair_shares =
        tree.climbs(demands, shares.map(f64::to_bits)).map(|it| f64::from_bits(it.least));
    let fair_shares = Vec::from_iter(fair_shares);
    let length_floor = lp.profits.iter().sum::<f64>() / users.iter().sum::<f64>().max(1.0) + TINY;

    let (mut amounts, mut lengths) =
        (Side::new(fair_shares.clone()), Side::new(vec![0.0; tree.len()]));
    let mut best = lp.made_feasible(amounts.values.clone(), lengths.values.clone());
    for epoch in 0..MOST_EPOCHS {
        // A step of a variable's size over the sizes that it meets keeps the method stable.
        let sizes =
            amounts.values.iter().zip(&fair_shares).map(|(amount, share)| amount + share + TINY);
        let amount_sizes = Vec::from_iter(sizes);
        let length_sizes =
            Vec::from_iter(lengths.values.iter().map(|length| length + length_floor));
        let depths = tree.depths(|edge| length_sizes[edge]);
        amounts.begin_epoch(&amount_sizes, demands.iter().map(|demand| demand.distance(&depths)));
        let loads = tree.loads(demands.iter().zip(amount_sizes));
        lengths.begin_epoch(&length_sizes, loads.into_iter());

        let count = FIRST_EPOCH + EPOCH_GROWTH * epoch;
        for pull in (2..count + 2).map(|step| Some(1.0 / step as f64)).chain([None]) {
            step(lp, &mut amounts, &mut lengths, pull);
            if !turn.spend(tree.len() + demands.len()) {
                return best;
            }
        }
        let found = lp.made_feasible(amounts.values.clone(), lengths.values.clone());
        if found.profit > best.profit {
            (best.amounts, best.profit) = (found.amounts, found.profit);
        }
        if found.volume < best.volume {
            (best.lengths, best.volume) = (found.lengths, found.volume);
        }
        if best.volume - best.profit <= CLOSE_ENOUGH * best.volume {
            break;
        }
    }
    best
}

/// Amounts grow on paths that are shorter than their profits, and lengths on overloaded edges.
fn step(lp: &FlowLp, amounts: &mut Side, lengths: &mut Side, pull: Option<f64>) {
    let TreeInstance { tree, demands, .. } = lp.rooted;
    let (depths, mut loads) = (tree.depths(|edge| lengths.values[edge]), vec![0.0; tree.len()]);
    for (pair, demand) in demands.iter().enumerate() {
        let gain = lp.profits[pair] - demand.distance(&depths);
        demand.add_to(&mut loads, amounts.advance(pair, gain, pull));
    }
    tree.sum_subtrees(&mut loads);
    for edge in tree.edge_positions() {
        lengths.advance(edge, loads[edge] - tree.capacity[edge] as f64, pull);
    }
}
