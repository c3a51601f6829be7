//! Fresh starts for the cut: from the LP, or by annealing, each followed by a short local search.

use super::annealing::Annealing;
use super::cut_search::CutSearch;
use super::recombine::Cut;
use crate::model::Turn;
use crate::solvers::core::Core;
use crate::solvers::relaxation::Estimate;
use crate::support::{Random, fraction, offshoot};

pub(crate) struct Explorer<'a> {
    core: &'a Core<'a>,
    random: Random,
    stage: Stage<'a>,
    annealings: usize,
    /// Cuts that the search has not collected yet.
    pub found: Vec<Cut>,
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

    pub fn is_between_starts(&self) -> bool {
        matches!(self.stage, Stage::Between)
    }

    /// Starts from the LP's long edges, with its amounts as prices.
    pub fn round(&mut self, estimate: &Estimate) {
        let long = estimate.lengths.iter().map(|&length| length > 0.5).collect();
        let search = CutSearch::with_prices(
            self.core,
            long,
            estimate.amounts.iter().copied(),
            offshoot(&mut self.random),
        );
        self.stage = Stage::Polishing(Box::new(search));
    }

    /// Works on one stage of a start, and says whether the turn goes on.
    pub fn work(&mut self, leader: &Cut, turn: &mut Turn) -> bool {
        let swings = 3 + 2 * self.annealings.min(10);
        match &mut self.stage {
            Stage::Between => {
                // Runs grow longer. The first few are unbiased; later ones stray from the leader.
                let steps = 60 << self.annealings.min(3);
                let spread =
                    if self.annealings < 3 { 0.0 } else { 0.3 * fraction(&mut self.random) };
                self.annealings += 1;
                self.stage = Stage::Annealing(Annealing::new(
                    self.core,
                    steps,
                    spread,
                    &leader.edges,
                    &mut self.random,
                ));
            }
            Stage::Annealing(annealing) => {
                if let Some(edges) = annealing.work(turn) {
                    self.stage = Stage::Polishing(Box::new(CutSearch::new(
                        self.core,
                        edges,
                        offshoot(&mut self.random),
                    )));
                }
            }
            Stage::Polishing(search) => {
                let before = search.swings;
                search.work(turn, swings);
                self.found.extend(search.best.iter().filter(|_| search.swings > before).cloned());
                if search.swings >= swings {
                    self.stage = Stage::Between;
                }
            }
        }
        turn.spend(1)
    }
}
