//! Searches small trees for the one on which an algorithm does worst, and shrinks it.

mod candidate;

use std::ffi::OsString;
use std::time::{Duration, Instant};

use candidate::Candidate;
use rand::SeedableRng;
use rand_chacha::ChaCha8Rng;
use treecut::formats::write_native;
use treecut::{Algorithm, Instance, Options, Output, Problem, Status, solve};

use crate::error::{Error, ErrorKind};
use crate::isolation::{Executor, available_memory};
use crate::job::{Job, Setup, Solver};
use crate::program::Program;
use crate::record::{Number, RunStatus};
use crate::suite::Origin;

/// A climb starts afresh after this many changes that made nothing worse.
const PATIENCE: usize = 100;

/// What to hunt for, and where.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct HuntOptions {
    /// The built-in algorithm, unless there is a command.
    pub algorithm: Algorithm,
    /// An outside solver, as in a suite.
    pub command: Vec<String>,
    /// `Multicut` or `Flow`.
    pub problem: Problem,
    /// The most vertices, 2 or more.
    pub vertices: usize,
    /// The most pairs, 1 or more.
    pub pairs: usize,
    /// The largest capacity, 1 or more.
    pub max_capacity: u64,
    /// The most instances to try before shrinking.
    pub tries: usize,
    /// The most time before shrinking.
    pub time_limit: Duration,
    /// The seed of the random starts and changes.
    pub seed: u64,
    /// As in [`RunOptions`](crate::RunOptions::worker).
    pub worker: Vec<OsString>,
}

impl Default for HuntOptions {
    fn default() -> Self {
        Self {
            algorithm: Algorithm::PrimalDual,
            command: Vec::new(),
            problem: Problem::Multicut,
            vertices: 8,
            pairs: 8,
            max_capacity: 3,
            tries: 20_000,
            time_limit: Duration::from_secs(10),
            seed: 0,
            worker: Vec::new(),
        }
    }
}

/// The worst instance that was found.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Catch {
    /// Removing a pair, contracting an edge or lowering a capacity makes it less bad.
    pub instance: Instance,
    /// The algorithm's checked value, or why it has none, which is worse than any value.
    pub value: Result<u64, String>,
    /// The proven optimum.
    pub optimum: u64,
    /// How many instances were tried before shrinking.
    pub tries: usize,
    /// Why no more were tried.
    pub ending: Ending,
}

/// What ended a hunt.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Ending {
    /// It reached [`HuntOptions::tries`].
    Tries,
    /// It reached [`HuntOptions::time_limit`].
    TimeLimit,
    /// The algorithm failed, or met its guarantee, so no instance can be worse.
    WorstPossible,
}

impl Catch {
    /// Value ÷ optimum, if there is a value.
    pub fn ratio(&self) -> Option<f64> {
        self.value.as_ref().ok().map(|&value| {
            if value == self.optimum { 1.0 } else { value as f64 / self.optimum as f64 }
        })
    }

    /// At least 1, and infinite for a failure.
    fn badness(&self) -> f64 {
        self.ratio().map_or(f64::INFINITY, |ratio| ratio.max(1.0 / ratio).min(f64::MAX))
    }
}

/// Climbs from random starts, keeping each small change that leaves the ratio no better.
///
/// # Errors
///
/// If the options do not name one integer problem on small instances, if the solver cannot be
/// started, or if it answers none of the instances.
pub fn hunt(options: &HuntOptions) -> Result<Catch, Error> {
    let (mut hunter, began) = (Hunter::new(options)?, Instant::now());
    let (mut random, mut tries) = (ChaCha8Rng::seed_from_u64(options.seed), 0);
    let mut worst: Option<(Candidate, Catch)> = None;
    let (mut current, mut idle) = (None::<(Candidate, f64)>, 0);
    let ending = loop {
        if tries >= options.tries.max(1) {
            break Ending::Tries;
        }
        if tries > 0 && began.elapsed() >= options.time_limit {
            break Ending::TimeLimit;
        }
        current.take_if(|_| idle > PATIENCE);
        let (candidate, level) = match &current {
            Some((candidate, level)) => (candidate.changed(options, &mut random), *level),
            None => (Candidate::random(options, &mut random), 0.0),
        };
        (tries, idle) = (tries + 1, idle + 1);
        let Some(catch) = hunter.judge(&candidate)?.filter(|catch| catch.badness() >= level) else {
            continue;
        };
        idle = if catch.badness() > level { 0 } else { idle };
        current = Some((candidate.clone(), catch.badness()));
        if worst.as_ref().is_none_or(|worst| catch.badness() > worst.1.badness()) {
            let is_final = catch.badness() >= hunter.ceiling;
            worst = Some((candidate, catch));
            if is_final {
                break Ending::WorstPossible;
            }
        }
    };
    let none = || {
        let solver = hunter.job.solver.name();
        Error::new(format!("{solver} answers none of these instances"))
            .of_kind(ErrorKind::NothingAnswered)
    };
    let (candidate, catch) = worst.ok_or_else(none)?;
    Ok(Catch { tries, ending, ..hunter.shrink(candidate, catch)? })
}

struct Hunter<'a> {
    executor: Executor<'a>,
    job: Job,
    /// No instance can be worse than this.
    ceiling: f64,
}

impl<'a> Hunter<'a> {
    fn new(options: &'a HuntOptions) -> Result<Self, Error> {
        let is_integer = [Output::Multicut, Output::Flow].map(|part| options.algorithm.gives(part));
        if options.problem == Problem::Both || !is_integer.contains(&true) {
            return Err(Error::new("a hunt needs one integer problem")
                .of_kind(ErrorKind::NotOneIntegerProblem));
        }
        if !(2..=40).contains(&options.vertices)
            || !(1..=80).contains(&options.pairs)
            || !(1..=1000).contains(&options.max_capacity)
        {
            return Err(Error::new(
                "the optimum of each instance must be quick to prove\n  use 2 to 40 vertices, 1 to 80 pairs and capacities up to 1 to 1000",
            ));
        }
        let solver = match options.command.first() {
            Some(name) => Solver::Outside(
                Program::new(name.clone(), options.command.clone(), ".".as_ref())
                    .map_err(Error::new)?,
            ),
            None => Solver::BuiltIn(options.algorithm),
        };
        let is_guaranteed =
            matches!(solver, Solver::BuiltIn(algorithm) if algorithm.gives(Output::Guarantee));
        let job = Job {
            solver,
            problem: options.problem,
            setup: Setup { time_limit: Some(2.0), ..Setup::default() },
        };
        let executor = Executor::new(&options.worker, available_memory().map(|total| total / 2));
        Ok(Self { executor, job, ceiling: if is_guaranteed { 2.0 } else { f64::INFINITY } })
    }

    /// `None` if the algorithm does not apply, or the optimum is not proven in time.
    fn judge(&mut self, candidate: &Candidate) -> Result<Option<Catch>, Error> {
        let (instance, mut exact, mut text) =
            (candidate.instance(), Options::new(Algorithm::Exact), Vec::new());
        (exact.problem, exact.time_limit) = (self.job.problem, Some(Duration::from_secs(1)));
        let best = solve(&instance, &exact).map_err(|error| Error::new(error.to_string()))?;
        let optimum = best
            .multicut()
            .map(|cut| (cut.status(), cut.weight()))
            .or(best.flow().map(|flow| (flow.status(), flow.value())));
        let Some((Status::Optimal, optimum)) = optimum else { return Ok(None) };

        write_native(&instance, &mut text)?;
        self.executor.turn_to_next();
        let row = self
            .executor
            .run(&Origin::Text(String::from_utf8_lossy(&text).into_owned()), &self.job)?
            .rows
            .remove(0);
        let value = match row.value {
            Some(Number::Whole(value)) => Ok(value),
            _ if row.status == RunStatus::Unsupported => return Ok(None),
            _ => Err(format!("{}: {}", row.status, row.message)),
        };
        Ok(Some(Catch { instance, value, optimum, tries: 0, ending: Ending::Tries }))
    }

    fn shrink(&mut self, mut candidate: Candidate, mut catch: Catch) -> Result<Catch, Error> {
        'smaller: loop {
            for smaller in candidate.reductions() {
                if let Some(found) =
                    self.judge(&smaller)?.filter(|found| found.badness() >= catch.badness())
                {
                    (candidate, catch) = (smaller, found);
                    continue 'smaller;
                }
            }
            return Ok(catch);
        }
    }
}
