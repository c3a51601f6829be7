//! Fresh cuts by mean-field annealing, which decides the heavy edges better than local search.
//!
//! Each edge is cut with some probability, and an uncut pair costs its lightest edge. A step moves
//! each probability toward what that edge would choose on average, at a falling temperature. The
//! chance that a path is uncut is a product along it, so a step is two sweeps over the tree.

use crate::model::Turn;
use crate::solvers::core::{Core, distance};
use crate::support::{Random, fraction};

/// The first and last temperature, as shares of an edge's capacity.
const HOT: f32 = 0.3;
const COLD: f32 = 0.04;

/// All edges move at once, so a longer stride makes them overshoot together.
const STRIDE: f32 = 0.25;

pub(crate) struct Annealing<'a> {
    core: &'a Core<'a>,
    /// The chance that each edge is not cut.
    intact: Vec<f32>,
    /// A random change to each capacity, as a share. It fades, and makes each run differ.
    bias: Vec<f32>,
    depths: Vec<f64>,
    gains: Vec<f64>,
    step: usize,
    steps: usize,
}

impl<'a> Annealing<'a> {
    /// The biases are up to `spread`, and lean toward the edges of `guide`.
    pub fn new(
        core: &'a Core<'a>,
        steps: usize,
        spread: f64,
        guide: &[bool],
        random: &mut Random,
    ) -> Self {
        let lean = |&is_cut: &bool| if is_cut { -1.0 / 3.0 } else { 1.0 / 3.0 };
        let bias = guide
            .iter()
            .map(|edge| (spread * (2.0 * fraction(random) - 1.0 + lean(edge))) as f32)
            .collect();
        let (intact, zeros) = (
            guide.iter().map(|_| 1.0 - 0.1 * fraction(random) as f32).collect(),
            vec![0.0; guide.len()],
        );
        Self { core, intact, bias, depths: zeros.clone(), gains: zeros, step: 0, steps }
    }

    /// Once it has cooled: the edges that are more likely cut than not. They may miss some pairs.
    pub fn work(&mut self, turn: &mut Turn) -> Option<Vec<bool>> {
        while self.step < self.steps {
            self.cool();
            if !turn.spend(3 * self.core.size()) {
                return None;
            }
        }
        Some(self.intact.iter().map(|&intact| intact < 0.5).collect())
    }

    fn cool(&mut self) {
        self.step += 1;
        let (core, done) = (self.core, self.step as f32 / self.steps as f32);
        let (coldness, fade) = (1.0 / (HOT * (COLD / HOT).powf(done)), (1.0 - 1.4 * done).max(0.0));
        // A lower price at first keeps the early, soft state from cutting everything.
        let price = 0.8 + 0.2 * done;
        let parents = &core.tree().parent;
        for edge in core.edges() {
            self.depths[edge] =
                self.depths[parents[edge] as usize] + f64::from(self.intact[edge].ln());
        }
        for (demand, bottleneck) in core.demands().iter().zip(&core.bottlenecks) {
            let uncut = (distance(&self.depths, demand) as f32).max(-60.0).exp();
            demand.add_to(&mut self.gains, bottleneck * f64::from(uncut));
        }
        for edge in core.edges().rev() {
            let (gain, intact) = (std::mem::take(&mut self.gains[edge]), &mut self.intact[edge]);
            self.gains[parents[edge] as usize] += gain;
            let worth = price * gain as f32 / (*intact * (core.capacities[edge] as f32).max(0.1));
            let wish = 1.0
                / (1.0
                    + ((worth - 1.0 - fade * self.bias[edge]) * coldness).clamp(-14.0, 14.0).exp());
            *intact += STRIDE * (wish - *intact);
        }
    }
}
