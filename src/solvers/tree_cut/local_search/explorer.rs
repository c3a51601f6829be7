//! Fresh starts for the cut: annealing, each time followed by a short local search.

use super::annealing::Annealing;
use super::cut_search::CutSearch;
use crate::model::Turn;
use crate::solvers::engine::Worker;
use crate::solvers::reductions::core::Core;
use crate::solvers::tree_cut::board::TreeCutBoard;
use crate::solvers::tree_cut::cut::Cut;
use crate::support::Random;

/// The first annealing has this many steps, so that an answer comes soon. The next few are each
/// twice as long. Only then do the runs get biases, since until then their lengths set them apart.
const FIRST_STEPS: usize = 60;
const DOUBLINGS: usize = 3;

/// The largest bias of a later run, as a share of the capacities.
const WIDEST_SPREAD: f64 = 0.3;

/// The swings of local search after each annealing.
const SWINGS: usize = 12;

pub(crate) struct Explorer<'a> {
    core: &'a Core<'a>,
    random: Random,
    stage: Stage<'a>,
    annealings: usize,
    /// Cuts that it has not handed over yet.
    found: Vec<Cut>,
}

enum Stage<'a> {
    Between,
    Annealing(Annealing<'a>),
    Polishing(Box<CutSearch<'a>>),
}

impl<'a> Explorer<'a> {
    pub fn new(core: &'a Core<'a>, random: Random) -> Self {
        Self { core, random, stage: Stage::Between, annealings: 0, found: Vec::new() }
    }

    fn work_on_stage(&mut self, turn: &mut Turn) {
        match &mut self.stage {
            Stage::Between => self.start_annealing(),
            Stage::Annealing(annealing) => {
                if let Some(edges) = annealing.work(turn) {
                    let search = CutSearch::new(self.core, edges, self.random.offshoot());
                    self.stage = Stage::Polishing(Box::new(search));
                }
            }
            Stage::Polishing(search) => {
                let before = search.swings;
                search.work(turn, SWINGS);
                if search.swings > before {
                    self.found.extend(search.best.clone());
                }
                if search.swings >= SWINGS {
                    self.stage = Stage::Between;
                }
            }
        }
    }

    fn start_annealing(&mut self) {
        let steps = FIRST_STEPS << self.annealings.min(DOUBLINGS);
        let is_biased = self.annealings >= DOUBLINGS;
        let spread = if is_biased { WIDEST_SPREAD * self.random.fraction() } else { 0.0 };
        let annealing = Annealing::new(self.core, steps, spread, &mut self.random);
        self.stage = Stage::Annealing(annealing);
        self.annealings += 1;
    }
}

impl Worker<TreeCutBoard<'_>> for Explorer<'_> {
    fn name(&self) -> &'static str {
        "annealing"
    }

    fn take_turn(&mut self, _: &TreeCutBoard, turn: &mut Turn) {
        while turn.spend(1) {
            self.work_on_stage(turn);
        }
    }

    fn hand_over(&mut self, board: &mut TreeCutBoard) {
        self.found.drain(..).for_each(|cut| board.offer_cut(&cut.edges));
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::solvers::reductions::core::samples;

    #[test]
    fn its_starts_give_multicuts_that_differ() {
        let instance = samples::hard(400, 4);
        let core = Core::new(&instance);
        let mut explorer = Explorer::new(&core, Random::new(0, 0));
        while explorer.found.len() < 8 {
            explorer.work_on_stage(&mut Turn::of(100_000));
        }
        assert!(explorer.found.iter().all(|cut| samples::uncut(&core, &cut.edges).is_empty()));
        assert!(explorer.found.iter().any(|cut| cut.edges != explorer.found[0].edges));
    }
}
