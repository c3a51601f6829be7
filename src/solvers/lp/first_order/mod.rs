//! The LP by a first-order method, with or without odd sets.
//!
//! It runs in *epochs*. Between two, all its variables are in a [`Point`], to which rows may be
//! added and in which edges may be decided. Any point proves a bound, so none need be optimal.

mod dual;
mod epoch;
mod estimate;
mod inequality;
mod point;

use std::sync::Arc;

use super::in_whole_numbers;
use crate::model::{Bounded, Turn};
use crate::solvers::engine::{Board, Objective, Worker};
use crate::solvers::reductions::core::Core;
pub(crate) use dual::{Dual, Multipliers, from_units, in_units};
pub(crate) use epoch::Epoch;
pub(crate) use estimate::Estimate;
pub(crate) use inequality::{Inequality, fingerprint};
pub(crate) use point::{Point, WeightedSet};

/// Epochs grow by so many steps, from the first length to the longest. Early sizes are poor guides
/// and want frequent restarts, while the anchored iteration converges only in a long epoch.
const FIRST_EPOCH: usize = 25;
const EPOCH_GROWTH: usize = 5;
const LONGEST_EPOCH: usize = 1000;

/// What ending an epoch and starting the next costs, in steps of the method.
const RESTART_COST: usize = 15;

/// Stands in for 0 in a divisor.
const TINY: f64 = 1e-9;

/// The best solutions of the paper's LP on a tree.
pub(crate) struct TreeLpBoard {
    pub estimate: Arc<Estimate>,
    /// Where the method stands, once it has begun.
    pub point: Option<Arc<Point>>,
    first_volume: f64,
}

impl TreeLpBoard {
    pub fn new(start: Estimate) -> Self {
        Self { first_volume: start.upper, estimate: Arc::new(start), point: None }
    }
}

impl Board for TreeLpBoard {
    const OBJECTIVE: Objective = Objective::Fractional;

    fn bounded(&self) -> Bounded {
        in_whole_numbers(self.estimate.lower, self.estimate.upper, self.first_volume)
    }
}

/// The worker for the paper's LP.
pub(crate) struct Relaxation<'a> {
    core: &'a Core<'a>,
    /// As the last epoch left it.
    point: Point,
    epoch: Option<Epoch>,
    epochs: usize,
    pub best: Estimate,
}

impl<'a> Relaxation<'a> {
    pub fn new(core: &'a Core<'a>) -> Self {
        Self {
            core,
            point: Point::new(core),
            epoch: None,
            epochs: 0,
            best: Estimate::unknown(core),
        }
    }

    pub fn work(&mut self, turn: &mut Turn) {
        loop {
            let mut epoch =
                self.epoch.take().unwrap_or_else(|| Epoch::new(self.core, &mut self.point));
            let length = (FIRST_EPOCH + EPOCH_GROWTH * self.epochs).min(LONGEST_EPOCH);
            while epoch.steps < length {
                epoch.step();
                if !turn.spend(epoch.cost()) {
                    self.epoch = Some(epoch);
                    return;
                }
            }
            epoch.finish(&mut self.point);
            self.epochs += 1;
            self.best.offer_amounts(self.core, self.point.amounts.clone());
            self.best.offer_lengths(self.core, self.point.lengths.clone());
            if !turn.spend(RESTART_COST * self.core.size()) {
                return;
            }
        }
    }
}

impl Worker<TreeLpBoard> for Relaxation<'_> {
    fn name(&self) -> &'static str {
        "first-order-lp"
    }

    fn take_turn(&mut self, _: &TreeLpBoard, turn: &mut Turn) {
        self.work(turn);
    }

    fn hand_over(&mut self, board: &mut TreeLpBoard) {
        if self.best.lower > board.estimate.lower || self.best.upper < board.estimate.upper {
            Arc::make_mut(&mut board.estimate).merge(&self.best);
            board.point = Some(Arc::new(self.point.clone()));
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::model::Algorithm;
    use crate::solvers::reductions::core::samples;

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
