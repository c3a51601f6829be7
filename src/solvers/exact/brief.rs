//! What all components of one run are told.

use crate::solvers::engine::{Board, Budget, Goal, Search, Worker};
use crate::solvers::reductions::forest::Transcript;
use crate::support::Random;

/// More copies of a heuristic than this would cost more memory than they gain.
const MOST_COPIES: usize = 8;

pub(super) struct Brief {
    pub goal: Goal,
    /// Whether the instance is a forest. Only then can the checker confirm odd sets.
    pub is_forest: bool,
    /// How many copies of each heuristic it takes to fill the lanes.
    pub copies: usize,
    pub longest_task: u64,
    seed: u64,
    /// By edge of the reduced instance, whether a given multicut has it.
    pub initial: Option<Vec<bool>>,
    /// What the reductions did, if a proof is wanted.
    pub transcript: Option<Transcript>,
    #[cfg(test)]
    pub trial: super::tests::Trial,
}

impl Brief {
    pub fn new(goal: Goal, is_forest: bool, seed: u64, budget: &Budget) -> Self {
        Self {
            goal,
            is_forest,
            copies: (budget.lanes / 2).min(MOST_COPIES),
            longest_task: budget.longest_task(),
            seed,
            initial: None,
            transcript: None,
            #[cfg(test)]
            trial: Default::default(),
        }
    }

    pub fn random(&self) -> Random {
        Random::new(self.seed, 0)
    }

    pub fn search<'a, B: Board>(
        &self,
        board: B,
        workers: Vec<Box<dyn Worker<B> + 'a>>,
    ) -> Search<'a, B> {
        #[cfg(test)]
        let workers = self.trial.admit(workers);
        Search::new(board, workers)
    }
}
