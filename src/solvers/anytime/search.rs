//! Runs the LP and the local searches side by side, in rounds, and passes results between them.

use rand::SeedableRng;

use super::standing::{Answer, Standing};
use crate::model::{Budget, Turn};
use crate::model::{Fractional, Route};
use crate::solvers::core::Core;
use crate::solvers::local_search::cut_search::CutSearch;
use crate::solvers::local_search::explorer::Explorer;
use crate::solvers::local_search::flow_search::{Amounts, FlowSearch};
use crate::solvers::local_search::recombine::{Cut, recombine};
use crate::solvers::relaxation::{Estimate, Relaxation};
use crate::support::Random;

/// What a lane can spend a round on.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Job {
    Relax,
    Explore,
    Cut(usize),
    Flow(usize),
}

const JOBS: [Job; 6] =
    [Job::Relax, Job::Explore, Job::Cut(0), Job::Flow(0), Job::Cut(1), Job::Flow(1)];

/// A job's state. It is built in its first turn, and away from the search during a round.
#[derive(Default)]
enum Worker<'a> {
    #[default]
    Idle,
    Relaxing(Box<Relaxation<'a>>),
    Cutting(Box<CutSearch<'a>>),
    /// With the LP's gap at the time that it last rounded.
    Exploring(Box<Explorer<'a>>, f64),
    Routing(Box<FlowSearch<'a>>, f64),
}

pub(super) struct Search<'a> {
    core: &'a Core<'a>,
    seed: u64,
    cut: Cut,
    flow: Amounts,
    estimate: Estimate,
    workers: [Worker<'a>; JOBS.len()],
    /// How far each job is behind its share of the turns.
    credits: [f64; JOBS.len()],
    /// The share for fresh starts, which falls while they lose to the local search.
    curiosity: f64,
}

impl<'a> Search<'a> {
    pub fn new(core: &'a Core<'a>, start: &Answer, seed: u64) -> Self {
        let (mut is_cut, mut amounts) =
            (vec![false; core.tree().len()], vec![0; core.demands().len()]);
        start.cut.iter().for_each(|edge| is_cut[edge.index()] = true);
        start.routes.iter().for_each(|route| amounts[route.pair.index()] = route.amount);
        let tree = core.tree();
        let edges: Vec<bool> =
            (0..tree.len()).map(|p| p > 1 && is_cut[tree.edge[p].index()]).collect();
        let by_pair: Vec<u64> =
            core.demands().iter().map(|demand| amounts[demand.pair.index()]).collect();
        let (weight, value) = (start.standing.cut.value, start.standing.flow.value);
        let estimate = Estimate {
            amounts: by_pair.iter().map(|&amount| amount as f64).collect(),
            lengths: edges.iter().map(|&is_cut| f64::from(is_cut)).collect(),
            lower: value as f64,
            upper: weight as f64,
        };
        let (cut, flow) = (Cut { edges, weight }, Amounts { by_pair, value });
        Self {
            core,
            seed,
            cut,
            flow,
            estimate,
            workers: Default::default(),
            credits: [0.0; JOBS.len()],
            curiosity: 1.0,
        }
    }

    /// Gives a turn to the two jobs that are furthest behind. `open` says whether the cut and the
    /// flow still need work.
    pub fn round(&mut self, open: [bool; 2], budget: &mut Budget) {
        let shares = JOBS.map(|job| self.share(job, open));
        let total: f64 = shares.iter().sum();
        self.credits
            .iter_mut()
            .zip(shares)
            .for_each(|(credit, share)| *credit += (2.0 * share / total).min(1.0));
        let mut order = Vec::from_iter((0..JOBS.len()).filter(|&job| shares[job] > 0.0));
        order.sort_by(|&a, &b| self.credits[b].total_cmp(&self.credits[a]));
        let chosen = [order[0], order[1]];
        let [mut first, mut second] = chosen.map(|job| std::mem::take(&mut self.workers[job]));
        let turn = budget.next_turn(self.core.size());
        rayon::join(
            || self.work(chosen[0], &mut first, turn.clone()),
            || self.work(chosen[1], &mut second, turn.clone()),
        );
        for (job, mut worker) in chosen.into_iter().zip([first, second]) {
            self.collect(&mut worker);
            (self.workers[job], self.credits[job]) = (worker, (self.credits[job] - 1.0).max(-1.0));
        }
    }

    fn share(&self, job: Job, [cut, flow]: [bool; 2]) -> f64 {
        let gap = self.gap();
        match job {
            Job::Relax if gap > 0.002 => 1.0,
            Job::Relax if gap > 0.0003 => 0.3,
            Job::Relax => 0.05,
            Job::Explore if cut => self.curiosity,
            Job::Cut(0) if cut => 0.6,
            Job::Cut(_) if cut && gap <= 0.002 => 0.6 - self.curiosity / 2.0,
            // Exchanges need the LP's guidance, and pay most while the flow is far below it.
            Job::Flow(0) if flow && gap > 0.005 => 0.15,
            Job::Flow(0) if flow && (self.flow.value as f64) < 0.997 * self.estimate.lower => 2.5,
            Job::Flow(0) if flow => 0.7,
            Job::Flow(_) if flow && !cut => 0.01,
            _ => 0.0,
        }
    }

    fn gap(&self) -> f64 {
        1.0 - self.estimate.lower / self.estimate.upper
    }

    fn work(&self, job: usize, worker: &mut Worker<'a>, mut turn: Turn) {
        let mut random = Random::seed_from_u64(self.seed);
        random.set_stream(job as u64);
        let (core, gap) = (self.core, self.gap());
        if let Worker::Idle = worker {
            *worker = match JOBS[job] {
                Job::Relax => Worker::Relaxing(Box::new(Relaxation::new(core))),
                Job::Explore => {
                    Worker::Exploring(Box::new(Explorer::new(core, random.clone())), 0.03)
                }
                Job::Cut(_) => Worker::Cutting(Box::new(CutSearch::new(
                    core,
                    self.cut.edges.clone(),
                    random.clone(),
                ))),
                Job::Flow(_) => Worker::Routing(
                    Box::new(FlowSearch::rounding(core, &self.estimate, random.clone())),
                    gap,
                ),
            };
        }
        // Rounding again pays once the LP has closed most of its gap.
        let is_due =
            |last: &mut f64| (gap < *last / 3.0 && *last > 1e-4).then(|| *last = gap).is_some();
        match worker {
            Worker::Idle => {}
            Worker::Relaxing(relaxation) => relaxation.work(&mut turn),
            Worker::Cutting(search) => {
                search.catch_up(&self.cut);
                search.work(&mut turn, usize::MAX);
            }
            Worker::Exploring(explorer, rounded_at) => loop {
                if explorer.is_between_starts() && is_due(rounded_at) {
                    explorer.round(&self.estimate);
                }
                if !explorer.work(&self.cut, &mut turn) {
                    break;
                }
            },
            Worker::Routing(search, rounded_at) => {
                if is_due(rounded_at) {
                    let fresh = FlowSearch::rounding(core, &self.estimate, random);
                    if fresh.best.value > search.best.value {
                        **search = fresh
                    } else {
                        search.steer(&self.estimate)
                    }
                }
                search.work(&mut turn);
            }
        }
    }

    fn collect(&mut self, worker: &mut Worker) {
        match worker {
            Worker::Cutting(search) => search
                .best
                .iter()
                .for_each(|found| self.cut = recombine(self.core, &self.cut, &found.edges)),
            Worker::Exploring(explorer, _) => {
                for found in explorer.found.drain(..) {
                    let is_close = found.weight as f64 <= self.cut.weight as f64 * 1.001;
                    self.curiosity = if is_close { 1.0 } else { (0.8 * self.curiosity).max(0.2) };
                    self.cut = recombine(self.core, &self.cut, &found.edges);
                }
            }
            Worker::Routing(search, _) if search.best.value > self.flow.value => {
                self.flow.clone_from(&search.best)
            }
            Worker::Relaxing(relaxation) => {
                let (found, known) = (&relaxation.best, &mut self.estimate);
                if found.lower > known.lower {
                    (known.amounts, known.lower) = (found.amounts.clone(), found.lower);
                }
                if found.upper < known.upper {
                    (known.lengths, known.upper) = (found.lengths.clone(), found.upper);
                }
            }
            _ => {}
        }
    }

    pub fn standing(&self) -> Standing {
        let (mut standing, [lower, upper]) =
            (Standing::of(self.cut.weight, self.flow.value), self.lp_bounds([0.0; 2]));
        standing.tighten(lower, upper);
        standing
    }

    /// The LP's bounds on cuts and on flows, together with those of an independent part. They leave
    /// a margin, so that the exact ones are at least as good.
    pub fn lp_bounds(&self, [lower, upper]: [f64; 2]) -> [u64; 2] {
        let (lower, upper) = (lower + self.estimate.lower, upper + self.estimate.upper);
        let margin = 1e-4 + 1e-11 * upper;
        [(lower - margin).ceil() as u64, (upper + margin) as u64]
    }

    pub fn answer(&self) -> Answer {
        let (tree, pairs) =
            (self.core.tree(), self.core.demands().iter().map(|demand| demand.pair));
        let amounts =
            pairs.clone().zip(&self.estimate.amounts).filter(|(_, amount)| **amount > 0.0);
        let lengths = tree.edge_positions().map(|p| (tree.edge[p], self.estimate.lengths[p]));
        Answer {
            cut: tree
                .edge_positions()
                .filter(|&p| self.cut.edges[p])
                .map(|p| tree.edge[p])
                .collect(),
            routes: pairs
                .zip(&self.flow.by_pair)
                .map(|(pair, &amount)| Route::new(pair, amount))
                .collect(),
            fractional: Fractional {
                routes: amounts.map(|(pair, &amount)| Route::new(pair, amount)).collect(),
                lengths: lengths.filter(|(_, length)| *length > 0.0).collect(),
                ..Fractional::default()
            },
            standing: Standing::of(self.cut.weight, self.flow.value),
        }
    }
}
