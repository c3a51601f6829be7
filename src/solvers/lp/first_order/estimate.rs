//! Feasible solutions of both linear programs, repaired from any amounts and lengths.

use super::TINY;
use crate::model::EdgeId;
use crate::solvers::reductions::core::Core;

/// Amounts that fit the capacities and lengths that part every pair by 1, up to rounding errors.
#[derive(Clone)]
pub(crate) struct Estimate {
    pub amounts: Vec<f64>,
    pub lengths: Vec<f64>,
    /// The sum of the amounts.
    pub lower: f64,
    /// The sum of capacity × length.
    pub upper: f64,
}

impl Estimate {
    pub(super) fn unknown(core: &Core) -> Self {
        Self {
            amounts: vec![0.0; core.demands().len()],
            lengths: vec![0.0; core.tree().len()],
            lower: 0.0,
            upper: f64::INFINITY,
        }
    }

    /// The edges of positive length, in the numbering of the core's instance.
    pub fn positive_lengths(&self, core: &Core) -> Vec<(EdgeId, f64)> {
        let lengths = core.edges().map(|edge| (core.tree().edge[edge], self.lengths[edge]));
        lengths.filter(|&(_, length)| length > 0.0).collect()
    }

    /// The difference of the two sides, as a share of the upper.
    pub fn gap(&self) -> f64 {
        1.0 - self.lower / self.upper
    }

    /// Takes each side of the other that is better.
    pub fn merge(&mut self, other: &Self) {
        if other.lower > self.lower {
            self.amounts.clone_from(&other.amounts);
            self.lower = other.lower;
        }
        if other.upper < self.upper {
            self.lengths.clone_from(&other.lengths);
            self.upper = other.upper;
        }
    }

    /// Scales each amount by capacity ÷ load on its path's fullest edge. The first time makes all
    /// fit, and the second hands out the room which that left.
    pub(super) fn offer_amounts(&mut self, core: &Core, mut amounts: Vec<f64>) {
        for _ in 0..2 {
            let loads = core.loads(amounts.iter().copied());
            let factors = (core.capacities().iter().zip(loads))
                .map(|(&capacity, load)| capacity as f64 / load.max(TINY));
            for (amount, factor) in amounts.iter_mut().zip(core.path_minima(factors)) {
                *amount *= factor;
            }
        }
        let lower = amounts.iter().sum();
        if lower > self.lower {
            (self.amounts, self.lower) = (amounts, lower);
        }
    }

    /// Lengthens the lightest edge of each path that is too short.
    pub(super) fn offer_lengths(&mut self, core: &Core, mut lengths: Vec<f64>) {
        for length in &mut lengths {
            *length = length.min(1.0);
        }
        let by_capacity = core.capacities().iter().copied().zip(0u32..);
        let lightest = core.tree().climbs(core.demands(), by_capacity).map(|climb| climb.least.1);
        let mut missing = vec![0f64; lengths.len()];
        for (edge, distance) in lightest.zip(core.distances(|edge| lengths[edge])) {
            missing[edge as usize] = missing[edge as usize].max(1.0 - distance);
        }
        let mut upper = 0.0;
        for edge in core.edges() {
            lengths[edge] = (lengths[edge] + missing[edge]).min(1.0);
            upper += lengths[edge] * core.capacities()[edge] as f64;
        }
        if upper < self.upper {
            (self.lengths, self.upper) = (lengths, upper);
        }
    }
}
