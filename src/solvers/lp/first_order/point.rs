//! Where the first-order method stands: all its variables, in the core's numbering.

use std::sync::Arc;

use super::inequality::Inequality;
use crate::solvers::lp::Fate;
use crate::solvers::reductions::core::Core;

#[derive(Clone)]
pub(crate) struct WeightedSet {
    pub set: Arc<Inequality>,
    pub multiplier: f64,
}

/// Neither side need be feasible.
#[derive(Clone)]
pub(crate) struct Point {
    /// By edge.
    pub lengths: Vec<f64>,
    pub fates: Vec<Fate>,
    /// By edge: whether the last epoch left much of its capacity unused.
    pub is_slack: Vec<bool>,
    /// By pair.
    pub amounts: Vec<f64>,
    pub sets: Vec<WeightedSet>,
}

impl Point {
    /// No lengths, and every edge shared equally.
    pub fn new(core: &Core) -> Self {
        let positions = core.tree().len();
        Self {
            lengths: vec![0.0; positions],
            fates: vec![Fate::Open; positions],
            is_slack: vec![false; positions],
            amounts: core.fair_shares.clone(),
            sets: Vec::new(),
        }
    }

    pub fn decide(&mut self, edge: usize, fate: Fate) {
        self.fates[edge] = fate;
        self.lengths[edge] = if fate == Fate::Cut { 1.0 } else { 0.0 };
    }

    pub fn add(&mut self, sets: Vec<Inequality>) {
        let unused = |set| WeightedSet { set: Arc::new(set), multiplier: 0.0 };
        self.sets.extend(sets.into_iter().map(unused));
    }

    /// Σ capacity × length, which the LP optimum is near once the point is nearly feasible.
    pub fn volume(&self, core: &Core) -> f64 {
        self.lengths
            .iter()
            .zip(core.capacities())
            .map(|(length, &capacity)| length * capacity as f64)
            .sum()
    }

    /// Whether an edge has no length, and is not about to get any.
    pub fn is_idle(&self, edge: usize) -> bool {
        self.fates[edge] == Fate::Kept || self.lengths[edge] == 0.0 && self.is_slack[edge]
    }

    /// By pair: whether an edge that is decided to be cut separates it.
    pub fn settled_pairs(&self, core: &Core) -> Vec<bool> {
        let cuts_above = core.tree().depths(|edge| u32::from(self.fates[edge] == Fate::Cut));
        core.demands().iter().map(|demand| demand.distance(&cuts_above) > 0).collect()
    }
}
