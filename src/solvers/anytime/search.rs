//! Runs the LP and the local searches side by side, in rounds, and passes results between them.

use super::answer::Answer;
use super::best::Best;
use super::schedule::{Convergence, Job, Schedule, Situation};
use super::standing::Open;
use super::worker::Worker;
use crate::model::{Budget, Turn};
use crate::solvers::core::Core;
use crate::support::Random;

pub(super) struct Search<'a> {
    core: &'a Core<'a>,
    seed: u64,
    schedule: Schedule,
    /// By job. Each is made in its first turn, and is away during its later ones.
    workers: [Option<Worker<'a>>; Job::ALL.len()],
    pub best: Best,
}

impl<'a> Search<'a> {
    pub fn new(core: &'a Core<'a>, start: &Answer, seed: u64) -> Self {
        let best = Best::new(core, start);
        Self { core, seed, schedule: Schedule::new(), workers: Default::default(), best }
    }

    /// Gives two jobs a turn each. They see only what was known before the round.
    pub fn round(&mut self, open: Open, budget: &mut Budget) {
        let Best { flow, estimate, .. } = &self.best;
        let jobs = self.schedule.next_round(Situation {
            open,
            lp: Convergence::at(estimate.gap()),
            flow_over_lp: flow.value as f64 / estimate.lower,
        });
        let [first, second] = jobs.map(|job| self.workers[job as usize].take());
        let turn = budget.next_turn(self.core.size());
        let (first, second) = rayon::join(
            || self.take_turn(jobs[0], first, turn.clone()),
            || self.take_turn(jobs[1], second, turn.clone()),
        );
        for (job, mut worker) in jobs.into_iter().zip([first, second]) {
            self.collect(&mut worker);
            self.workers[job as usize] = Some(worker);
        }
    }

    fn take_turn(&self, job: Job, worker: Option<Worker<'a>>, mut turn: Turn) -> Worker<'a> {
        let random = || Random::new(self.seed, job as u64);
        let mut worker =
            worker.unwrap_or_else(|| Worker::new(job, self.core, &self.best, random()));
        worker.work(self.core, &self.best, random(), &mut turn);
        worker
    }

    fn collect(&mut self, worker: &mut Worker) {
        let best = &mut self.best;
        match worker {
            Worker::Relaxing(relaxation) => best.estimate.merge(&relaxation.best),
            Worker::Cutting(search) => {
                if let Some(found) = &search.best {
                    best.cut.recombine(self.core, &found.edges);
                }
            }
            Worker::Exploring(explorer) => {
                for found in explorer.found.drain(..) {
                    self.schedule.judge_fresh_start(found.weight, best.cut.weight);
                    best.cut.recombine(self.core, &found.edges);
                }
            }
            Worker::Routing { search, .. } => {
                if search.best.value > best.flow.value {
                    best.flow.clone_from(&search.best);
                }
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::model::{Algorithm, Call, Options};
    use crate::solvers::core::samples;

    /// No reduction runs here, so all that is gained is the search's.
    #[test]
    fn the_search_alone_finds_both_optima_and_its_bounds_hold() {
        for seed in 0..6 {
            let instance = samples::hard(40, seed);
            let (cut, flow) = samples::solved(&instance, Algorithm::Ilp).into_parts();
            let start = Answer::of(samples::solved(&instance, Algorithm::PrimalDual));
            assert!(
                start.standing.cut.value > cut.weight && start.standing.flow.value < flow.value
            );

            let options = Options { work_limit: Some(20), ..Options::default() };
            let (core, mut budget) =
                (Core::new(&instance), Budget::new(&Call::new(&options), None));
            let mut search = Search::new(&core, &start, 0);
            while !budget.is_spent() {
                search.round(Open { cut: true, flow: true }, &mut budget);
                let [below_cuts, above_flows] = search.best.lp_bounds([0.0; 2]);
                assert!(below_cuts <= cut.weight && above_flows >= flow.value);
            }
            assert_eq!((search.best.cut.weight, search.best.flow.value), (cut.weight, flow.value));
        }
    }
}
