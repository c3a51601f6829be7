//! Runs the paper's LP and the local searches side by side, and passes results between them.

use rayon::prelude::*;

use super::best::Best;
use super::schedule::{Job, Schedule, Situation};
use super::worker::Worker;
use crate::model::Turn;
use crate::solvers::lp::first_order::Point;
use crate::solvers::reductions::core::Core;
use crate::support::Random;

pub(super) struct Improvement<'a> {
    core: &'a Core<'a>,
    seed: u64,
    schedule: Schedule,
    /// By job. Each is made in its first turn, and is away during its later ones.
    workers: [Option<Worker<'a>>; Job::ALL.len()],
}

impl<'a> Improvement<'a> {
    pub fn new(core: &'a Core<'a>, seed: u64) -> Self {
        Self { core, seed, schedule: Schedule::new(), workers: Default::default() }
    }

    /// Gives a job a turn on each lane. They see only what was known before the round.
    pub fn round(&mut self, best: &mut Best, situation: Situation, lanes: usize, turn: &Turn) {
        let jobs = self.schedule.next_round(situation, lanes);
        let workers =
            Vec::from_iter(jobs.into_iter().map(|job| (job, self.workers[job as usize].take())));
        let take_turn = |(job, worker): (Job, Option<Worker<'a>>)| {
            let random = || Random::new(self.seed, job as u64);
            let mut worker = worker.unwrap_or_else(|| Worker::new(job, self.core, best, random()));
            worker.work(self.core, best, random(), &mut turn.clone());
            (job, worker)
        };
        for (job, mut worker) in workers.into_par_iter().map(take_turn).collect::<Vec<_>>() {
            self.collect(&mut worker, best);
            self.workers[job as usize] = Some(worker);
        }
    }

    fn collect(&mut self, worker: &mut Worker, best: &mut Best) {
        match worker {
            Worker::Relaxing(relaxation) => best.offer_estimate(self.core, &relaxation.best),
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
            Worker::Proving(None, _) => self.schedule.can_prove = false,
            Worker::Proving(Some(prover), flow) => {
                best.offer_flow(self.core, flow);
                if prover.upper_bound() < best.above_flows {
                    best.above_flows = prover.upper_bound();
                    best.flow_evidence = prover.evidence();
                }
            }
            Worker::Routing { search, .. } => best.offer_flow(self.core, &search.best),
        }
    }

    /// Where the paper's LP stands, if it has begun.
    pub fn lp_point(&self) -> Option<&Point> {
        match &self.workers[Job::Relax as usize] {
            Some(Worker::Relaxing(relaxation)) => Some(&relaxation.point),
            _ => None,
        }
    }
}
