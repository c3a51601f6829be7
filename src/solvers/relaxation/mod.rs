//! The LP by a first-order method, whose step is two sweeps over the tree.
//!
//! The step is Chambolle and Pock's primal-dual hybrid gradient: amounts grow on paths shorter
//! than 1, and lengths grow on overfull edges. It is reflected and anchored (Halpern's iteration),
//! and restarted in epochs. Each restart scales every variable's step to its present size.

use crate::model::Turn;
use crate::solvers::core::{Core, distance};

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

#[derive(Clone, Copy, Default)]
struct Variable {
    value: f64,
    /// Its value when the epoch began.
    anchor: f64,
    step: f64,
}

impl Variable {
    /// Moves along the gradient, and returns the reflection in that point.
    #[inline]
    fn advance(&mut self, gradient: f64, [reflect, anchor]: [f64; 2]) -> f64 {
        let moved = self.value + self.step * gradient;
        let moved = if moved > 0.0 { moved } else { 0.0 };
        let reflection = 2.0 * moved - self.value;
        self.value = moved + reflect * (reflection - moved) + anchor * (self.anchor - moved);
        reflection
    }
}

pub(crate) struct Relaxation<'a> {
    core: &'a Core<'a>,
    capacities: Vec<f64>,
    amounts: Vec<Variable>,
    lengths: Vec<Variable>,
    mean_path: f64,
    depths: Vec<f64>,
    loads: Vec<f64>,
    epoch: usize,
    steps_in_epoch: usize,
    pub best: Estimate,
}

impl<'a> Relaxation<'a> {
    pub fn new(core: &'a Core<'a>) -> Self {
        let (n, k) = (core.tree().len(), core.demands().len());
        let capacities: Vec<f64> =
            core.capacities.iter().map(|&capacity| capacity as f64).collect();
        let mut relaxation = Self {
            core,
            capacities,
            amounts: core
                .fair_shares
                .iter()
                .map(|&value| Variable { value, ..Variable::default() })
                .collect(),
            lengths: vec![Variable::default(); n],
            mean_path: core.distances(|_| 1.0).sum::<f64>() / k as f64,
            depths: vec![0.0; n],
            loads: vec![0.0; n],
            epoch: 0,
            steps_in_epoch: 0,
            best: Estimate {
                amounts: vec![0.0; k],
                lengths: vec![0.0; n],
                lower: 0.0,
                upper: f64::INFINITY,
            },
        };
        relaxation.restart();
        relaxation
    }

    pub fn work(&mut self, turn: &mut Turn) {
        loop {
            self.steps_in_epoch += 1;
            if self.steps_in_epoch < (20 + 5 * self.epoch).min(1000) {
                let anchor = 1.0 / (self.steps_in_epoch + 1) as f64;
                self.step([1.0 - anchor, anchor]);
            } else {
                self.step([0.0; 2]);
                self.keep_amounts();
                self.keep_lengths();
                self.restart();
                turn.spend(12 * self.core.size());
            }
            if !turn.spend(self.core.size()) {
                return;
            }
        }
    }

    fn step(&mut self, mix: [f64; 2]) {
        let parents = &self.core.tree().parent;
        for edge in self.core.edges() {
            self.depths[edge] = self.depths[parents[edge] as usize] + self.lengths[edge].value;
        }
        for (demand, amount) in self.core.demands().iter().zip(&mut self.amounts) {
            let reflection = amount.advance(1.0 - distance(&self.depths, demand), mix);
            demand.add_to(&mut self.loads, reflection);
        }
        for edge in self.core.edges().rev() {
            let load = std::mem::take(&mut self.loads[edge]);
            self.loads[parents[edge] as usize] += load;
            self.lengths[edge].advance(load - self.capacities[edge], mix);
        }
    }

    /// For any positive sizes, a step of a variable's size over the sum of the sizes that it meets
    /// keeps the method stable (Schur's test).
    fn restart(&mut self) {
        (self.epoch, self.steps_in_epoch) = (self.epoch + 1, 0);
        let amounts = self.amounts.iter().zip(&self.core.fair_shares);
        let amount_sizes: Vec<f64> =
            amounts.map(|(amount, share)| amount.value + 0.5 * share + 1e-9).collect();
        let length_sizes: Vec<f64> =
            self.lengths.iter().map(|length| length.value + 0.3 / self.mean_path).collect();
        let met = self.core.distances(|edge| length_sizes[edge]);
        for ((amount, size), met) in self.amounts.iter_mut().zip(&amount_sizes).zip(met) {
            (amount.anchor, amount.step) = (amount.value, size / met);
        }
        let met = self.core.loads(amount_sizes.into_iter());
        for ((length, size), met) in self.lengths.iter_mut().zip(length_sizes).zip(met) {
            (length.anchor, length.step) = (length.value, size / met.max(1e-9));
        }
    }

    /// Scales each amount by the room on its path's fullest edge, down and then up.
    fn keep_amounts(&mut self) {
        let mut amounts: Vec<f64> = self.amounts.iter().map(|amount| amount.value).collect();
        for _ in 0..2 {
            let loads = self.core.loads(amounts.iter().copied());
            let room =
                self.capacities.iter().zip(loads).map(|(capacity, load)| capacity / load.max(1e-9));
            amounts
                .iter_mut()
                .zip(self.core.path_minima(room))
                .for_each(|(amount, room)| *amount *= room);
        }
        let lower = amounts.iter().sum();
        if lower > self.best.lower {
            (self.best.amounts, self.best.lower) = (amounts, lower);
        }
    }

    /// Lengthens the lightest edge of each path that is too short.
    fn keep_lengths(&mut self) {
        let core = self.core;
        let mut lengths: Vec<f64> =
            self.lengths.iter().map(|length| length.value.min(1.0)).collect();
        let mut added = vec![0f64; lengths.len()];
        let lightest = core
            .tree()
            .climbs(core.demands(), core.capacities.iter().zip(0u32..).map(|(&c, edge)| (c, edge)));
        for (climb, distance) in lightest.zip(core.distances(|edge| lengths[edge])) {
            let edge = climb.least.1 as usize;
            added[edge] = added[edge].max(1.0 - distance);
        }
        lengths
            .iter_mut()
            .zip(added)
            .for_each(|(length, added)| *length = (*length + added).min(1.0));
        let upper =
            lengths.iter().zip(&self.capacities).map(|(length, capacity)| length * capacity).sum();
        if upper < self.best.upper {
            (self.best.lengths, self.best.upper) = (lengths, upper);
        }
    }
}
