//! The LP by a first-order method, whose step is two sweeps over the tree.
//!
//! The step is Chambolle and Pock's primal-dual hybrid gradient: amounts grow on paths shorter
//! than 1, and lengths grow on overfull edges. It is reflected and anchored (Halpern's iteration),
//! and restarted in epochs. Each restart scales every variable's step to its present size.

mod estimate;

use crate::model::Turn;
use crate::solvers::core::Core;
pub(crate) use estimate::Estimate;

/// Epochs grow by so many steps, from the first length to the longest. Early sizes are poor guides
/// and want frequent restarts, while the anchored iteration converges only in a long epoch.
const FIRST_EPOCH: usize = 20;
const EPOCH_GROWTH: usize = 5;
const LONGEST_EPOCH: usize = 1000;

/// What ending an epoch costs, in steps of the method.
const RESTART_COST: usize = 12;

/// A variable at 0 must be able to move, so its size has a floor: for an amount this part of the
/// pair's fair share, and for a length this part of what each edge of an average path would get.
const AMOUNT_FLOOR: f64 = 0.5;
const LENGTH_FLOOR: f64 = 0.3;

/// Stands in for 0 in a divisor.
const TINY: f64 = 1e-9;

#[derive(Clone, Copy, Default)]
struct Variable {
    value: f64,
    /// Its value when the epoch began.
    anchor: f64,
    step: f64,
}

/// How far a step's result is drawn toward the reflected point, and toward the anchor.
#[derive(Clone, Copy, Default)]
struct Pull {
    reflection: f64,
    anchor: f64,
}

impl Variable {
    /// Moves along the gradient, and returns the old value's reflection in that point.
    #[inline]
    fn advance(&mut self, gradient: f64, pull: Pull) -> f64 {
        let moved = self.value + self.step * gradient;
        let moved = if moved > 0.0 { moved } else { 0.0 };
        let reflection = 2.0 * moved - self.value;
        self.value =
            moved + pull.reflection * (reflection - moved) + pull.anchor * (self.anchor - moved);
        reflection
    }

    fn restart(&mut self, step: f64) {
        (self.anchor, self.step) = (self.value, step);
    }
}

pub(crate) struct Relaxation<'a> {
    core: &'a Core<'a>,
    capacities: Vec<f64>,
    amounts: Vec<Variable>,
    lengths: Vec<Variable>,
    /// The edges on an average path.
    mean_path: f64,
    depths: Vec<f64>,
    loads: Vec<f64>,
    epoch: usize,
    steps_in_epoch: usize,
    pub best: Estimate,
}

impl<'a> Relaxation<'a> {
    pub fn new(core: &'a Core<'a>) -> Self {
        let (positions, pairs) = (core.tree().len(), core.demands().len());
        let starting_at = |&value| Variable { value, ..Variable::default() };
        let mut relaxation = Self {
            core,
            capacities: core.capacities().iter().map(|&capacity| capacity as f64).collect(),
            amounts: core.fair_shares.iter().map(starting_at).collect(),
            lengths: vec![Variable::default(); positions],
            mean_path: core.distances(|_| 1.0).sum::<f64>() / pairs as f64,
            depths: vec![0.0; positions],
            loads: vec![0.0; positions],
            epoch: 0,
            steps_in_epoch: 0,
            best: Estimate::unknown(core),
        };
        relaxation.restart();
        relaxation
    }

    pub fn work(&mut self, turn: &mut Turn) {
        loop {
            self.steps_in_epoch += 1;
            if self.steps_in_epoch < (FIRST_EPOCH + EPOCH_GROWTH * self.epoch).min(LONGEST_EPOCH) {
                let anchor = 1.0 / (self.steps_in_epoch + 1) as f64;
                self.step(Pull { reflection: 1.0 - anchor, anchor });
            } else {
                self.end_epoch();
                turn.spend(RESTART_COST * self.core.size());
            }
            if !turn.spend(self.core.size()) {
                return;
            }
        }
    }

    fn step(&mut self, pull: Pull) {
        let parents = &self.core.tree().parent;
        for edge in self.core.edges() {
            self.depths[edge] = self.depths[parents[edge] as usize] + self.lengths[edge].value;
        }
        for (demand, amount) in self.core.demands().iter().zip(&mut self.amounts) {
            let reflection = amount.advance(1.0 - demand.distance(&self.depths), pull);
            demand.add_to(&mut self.loads, reflection);
        }
        for edge in self.core.edges().rev() {
            let load = std::mem::take(&mut self.loads[edge]);
            self.loads[parents[edge] as usize] += load;
            self.lengths[edge].advance(load - self.capacities[edge], pull);
        }
    }

    fn end_epoch(&mut self) {
        // Only a plain step leaves no variable negative.
        self.step(Pull::default());
        let values = |variables: &[Variable]| variables.iter().map(|it| it.value).collect();
        self.best.offer_amounts(self.core, values(&self.amounts));
        self.best.offer_lengths(self.core, values(&self.lengths));
        self.restart();
    }

    /// For any positive sizes, a step of a variable's size over the sum of the sizes that it meets
    /// keeps the method stable (Schur's test).
    fn restart(&mut self) {
        self.epoch += 1;
        self.steps_in_epoch = 0;
        let amount_sizes: Vec<f64> = (self.amounts.iter().zip(&self.core.fair_shares))
            .map(|(amount, share)| amount.value + AMOUNT_FLOOR * share + TINY)
            .collect();
        let length_sizes: Vec<f64> = self
            .lengths
            .iter()
            .map(|length| length.value + LENGTH_FLOOR / self.mean_path)
            .collect();

        let on_path = self.core.distances(|edge| length_sizes[edge]);
        for ((amount, size), met) in self.amounts.iter_mut().zip(&amount_sizes).zip(on_path) {
            amount.restart(size / met);
        }
        let across_edge = self.core.loads(amount_sizes.into_iter());
        for ((length, size), met) in self.lengths.iter_mut().zip(length_sizes).zip(across_edge) {
            length.restart(size / met.max(TINY));
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::model::Algorithm;
    use crate::solvers::core::samples;

    #[test]
    fn both_sides_are_feasible_throughout_and_close_in_on_the_simplex_optimum() {
        for seed in 0..5 {
            let instance = samples::hard(80, seed);
            let optimum = samples::solved(&instance, Algorithm::Lp).fractional.unwrap().value;
            let core = Core::new(&instance);
            let mut relaxation = Relaxation::new(&core);
            for _ in 0..40 {
                relaxation.work(&mut Turn::of(50_000));
                let Estimate { amounts, lengths, .. } = &relaxation.best;
                let loads = core.loads(amounts.iter().copied());
                assert!(core.edges().all(|e| loads[e] <= core.capacities()[e] as f64 + 1e-6));
                assert!(core.distances(|edge| lengths[edge]).all(|length| length > 1.0 - 1e-9));
            }
            let Estimate { lower, upper, .. } = relaxation.best;
            assert!(lower > optimum - 0.01 && upper < optimum + 0.01, "{lower} {optimum} {upper}");
        }
    }
}
