//! Fresh cuts by mean-field annealing, which decides the heavy edges better than local search.
//!
//! Each edge is cut with some probability, and an uncut pair costs its lightest edge. A step moves
//! each probability toward what that edge would choose on average, at a falling temperature. The
//! chance that a path is uncut is a product along it, so a step is two sweeps over the tree.

use super::LEAST_CAPACITY;
use crate::model::Turn;
use crate::solvers::reductions::core::Core;
use crate::support::{Random, ahead, prefetch_each};

/// The first and last temperature, as shares of an edge's capacity.
const HOT: f32 = 0.3;
const COLD: f32 = 0.04;

/// All edges move at once, so a longer stride makes them overshoot together.
const STRIDE: f32 = 0.25;

/// Each edge starts with a random chance of being cut, up to this, which breaks ties.
const FIRST_DOUBT: f32 = 0.1;

/// An uncut pair first costs this share of its lightest edge, and in the end all of it. The lower
/// price keeps the early, soft state from cutting everything.
const FIRST_PRICE: f32 = 0.8;

/// The biases are gone after 1 / this of the steps, so that the end is judged on true capacities.
const FADING: f32 = 1.4;

/// Exponents are kept within these, so that no chance becomes 0, 1 or a slow subnormal number.
const LARGEST_LOG_ODDS: f32 = 14.0;
const LEAST_LOG_CHANCE: f32 = -60.0;

/// What a step costs, in plain sweeps: it has a logarithm or an exponential for each item.
const STEP_COST: usize = 3;

pub(super) struct Annealing<'a> {
    core: &'a Core<'a>,
    /// The chance that each edge is not cut.
    intact: Vec<f32>,
    /// A random change to each capacity, as a share. It fades, and makes each run differ.
    bias: Vec<f32>,
    /// The logarithm of the chance that the way from the root to each position is not cut.
    depths: Vec<f64>,
    /// The expected cost of the uncut pairs that cross each edge.
    gains: Vec<f64>,
    step: usize,
    steps: usize,
}

impl<'a> Annealing<'a> {
    /// The biases are up to `spread`, either way.
    pub fn new(core: &'a Core<'a>, steps: usize, spread: f64, random: &mut Random) -> Self {
        let zeros = vec![0.0; core.tree().len()];
        let bias =
            zeros.iter().map(|_| (spread * (2.0 * random.fraction() - 1.0)) as f32).collect();
        let intact = zeros.iter().map(|_| 1.0 - FIRST_DOUBT * random.fraction() as f32).collect();
        Self { core, intact, bias, depths: zeros.clone(), gains: zeros, step: 0, steps }
    }

    /// Once it has cooled: the edges that are more likely cut than not. They may miss some pairs.
    pub fn work(&mut self, turn: &mut Turn) -> Option<Vec<bool>> {
        while self.step < self.steps {
            self.step += 1;
            self.charge_uncut_pairs();
            self.move_edges(self.step as f32 / self.steps as f32);
            if !turn.spend(STEP_COST * self.core.size()) {
                return None;
            }
        }
        Some(self.intact.iter().map(|&intact| intact < 0.5).collect())
    }

    fn charge_uncut_pairs(&mut self) {
        let (core, parents) = (self.core, &self.core.tree().parent);
        for edge in core.edges() {
            self.depths[edge] =
                self.depths[parents[edge] as usize] + f64::from(self.intact[edge].ln());
        }
        let pairs = core.demands().iter().zip(&core.bottlenecks);
        for (index, (demand, bottleneck)) in pairs.enumerate() {
            if let Some(later) = ahead(core.demands(), index) {
                prefetch_each(&self.depths, later.ends.into_iter().map(|end| end as usize));
                prefetch_each(&self.gains, later.ends.into_iter().map(|end| end as usize));
            }
            let uncut = (demand.distance(&self.depths) as f32).max(LEAST_LOG_CHANCE).exp();
            demand.add_to(&mut self.gains, bottleneck * f64::from(uncut));
        }
    }

    /// `done` runs from 0 to 1 as it cools.
    fn move_edges(&mut self, done: f32) {
        let (core, parents) = (self.core, &self.core.tree().parent);
        let coldness = 1.0 / (HOT * (COLD / HOT).powf(done));
        let bias_left = (1.0 - FADING * done).max(0.0);
        let price = FIRST_PRICE + (1.0 - FIRST_PRICE) * done;
        for edge in core.edges().rev() {
            let gain = std::mem::take(&mut self.gains[edge]);
            self.gains[parents[edge] as usize] += gain;
            // What cutting the edge would save if it were surely intact, as a share of its capacity.
            let capacity = (core.capacities()[edge] as f32).max(LEAST_CAPACITY);
            let worth = price * gain as f32 / (self.intact[edge] * capacity);
            let log_odds = (worth - 1.0 - bias_left * self.bias[edge]) * coldness;
            let wish = 1.0 / (1.0 + log_odds.clamp(-LARGEST_LOG_ODDS, LARGEST_LOG_ODDS).exp());
            self.intact[edge] += STRIDE * (wish - self.intact[edge]);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::model::Algorithm;
    use crate::solvers::reductions::core::samples;

    #[test]
    fn with_its_few_uncut_pairs_paid_for_it_beats_the_paper() {
        let instance = samples::hard(400, 2);
        let core = Core::new(&instance);
        let mut annealing = Annealing::new(&core, 240, 0.0, &mut Random::new(0, 0));
        assert!(annealing.work(&mut Turn::of(10_000)).is_none());
        let is_cut = annealing.work(&mut Turn::of(u64::MAX)).unwrap();
        let uncut = samples::uncut(&core, &is_cut);
        let repairs: f64 = uncut.iter().map(|&pair| core.bottlenecks[pair]).sum();
        let paper = samples::solved(&instance, Algorithm::PrimalDual).multicut.unwrap().weight;
        assert!(10 * uncut.len() < core.demands().len());
        assert!(core.weight(&is_cut) + (repairs as u64) < paper);
    }
}
