//! The approximate LP as a worker of the engine, and its board.

use std::sync::Arc;

use super::Packing;
use super::estimate::PathEstimate;
use crate::model::{Bounded, Turn};
use crate::solvers::engine::{Board, Objective, Prospect, Worker};
use crate::solvers::lp::in_whole_numbers;

/// The method has stalled once its flow has gained less than this share in so many passes.
const LEAST_GAIN: f64 = 2e-4;
const STALLED_PASSES: usize = 10;

/// What the LP tells the searches for a cut and a flow.
#[derive(Clone)]
pub(crate) struct Guide<'a> {
    pub best: PathEstimate<'a>,
    /// A guess at the optimal lengths. Some pairs may be nearer than 1 under it.
    pub guess: Vec<f64>,
    /// Whether only the simplex method would gain much more, and whether that has.
    pub has_stalled: bool,
    pub is_solved: bool,
}

pub(crate) struct NetworkLpBoard<'a> {
    pub guide: Arc<Guide<'a>>,
    first_volume: f64,
}

impl<'a> NetworkLpBoard<'a> {
    pub fn new(best: PathEstimate<'a>) -> Self {
        let (first_volume, guess) = (best.volume, vec![0.0; best.lengths.len()]);
        let guide = Guide { best, guess, has_stalled: false, is_solved: false };
        Self { guide: Arc::new(guide), first_volume }
    }

    /// Takes the simplex method's optimum.
    pub fn settle(&mut self, optimum: &PathEstimate<'a>) {
        let guide = Arc::make_mut(&mut self.guide);
        guide.best.merge(optimum);
        guide.guess.clone_from(&guide.best.lengths);
        (guide.has_stalled, guide.is_solved) = (true, true);
    }
}

impl Board for NetworkLpBoard<'_> {
    const OBJECTIVE: Objective = Objective::Fractional;

    fn bounded(&self) -> Bounded {
        in_whole_numbers(self.guide.best.value, self.guide.best.volume, self.first_volume)
    }
}

#[derive(Default)]
pub(crate) struct PackingWorker<'a> {
    lp: Option<Packing<'a>>,
    /// The flow's value after each pass.
    values: Vec<f64>,
}

impl PackingWorker<'_> {
    fn has_stalled(&self) -> bool {
        let recent = self.values.last_chunk::<{ STALLED_PASSES + 1 }>();
        recent.is_some_and(|[earlier, .., latest]| *latest <= earlier * (1.0 + LEAST_GAIN))
    }
}

impl<'a> Worker<NetworkLpBoard<'a>> for PackingWorker<'a> {
    fn name(&self) -> &'static str {
        "path-packing-lp"
    }

    fn prospect(&self, board: &NetworkLpBoard) -> Prospect {
        match *board.guide {
            Guide { is_solved: true, .. } => Prospect::Idle,
            Guide { has_stalled: true, .. } => Prospect::Gradual,
            _ => Prospect::Decisive,
        }
    }

    fn take_turn(&mut self, board: &NetworkLpBoard<'a>, turn: &mut Turn) {
        let PathEstimate { graph, distances, .. } = board.guide.best;
        let lp = self.lp.get_or_insert_with(|| Packing::new(graph, distances));
        loop {
            let steps = lp.advance(turn.deadline());
            self.values.resize(lp.passes, lp.best.value);
            if !turn.spend(steps) || turn.deadline().has_passed() {
                break;
            }
        }
        // A pass may take many turns, and the run may end before the first does.
        if lp.passes == 0 {
            turn.spend(lp.keep_flow());
        }
    }

    fn hand_over(&mut self, board: &mut NetworkLpBoard<'a>) {
        let Some(lp) = &self.lp else { return };
        let guide = Arc::make_mut(&mut board.guide);
        guide.best.merge(&lp.best);
        guide.guess = lp.guess().to_vec();
        guide.has_stalled |= self.has_stalled() || guide.best.gap() < LEAST_GAIN;
    }
}
