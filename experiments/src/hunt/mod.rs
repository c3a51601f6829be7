//! Searches small trees for the one on which an algorithm does worst, and shrinks it.

mod candidate;
mod hunter;

use std::ffi::OsString;
use std::time::{Duration, Instant};

use candidate::Candidate;
use hunter::Hunter;
use rand::SeedableRng;
use rand_chacha::ChaCha8Rng;
use treecut::{Algorithm, Instance, Problem, TreeInstance};

use crate::error::{Error, ErrorKind};

/// A climb starts afresh after this many changes that made nothing worse.
const PATIENCE: usize = 100;

/// Shrinking solves an instance a few times for each of its vertices and pairs, so a given one may
/// have at most so many of both together.
const LARGEST_GIVEN: usize = 5000;

/// What to hunt for, and where.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct HuntOptions {
    /// The built-in algorithm, unless there is a command. With `lp` the hunt is for the widest
    /// integrality gap.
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
    /// A tree to shrink, in place of the search for one.
    pub from: Option<Instance>,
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
            from: None,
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
    /// For `lp`, the fractional optimum. `value` is then that rounded down.
    pub fractional: Option<f64>,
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
    /// There was no search, since [`HuntOptions::from`] gave the instance.
    Given,
}

impl Catch {
    /// Value ÷ optimum, if there is a value.
    pub fn ratio(&self) -> Option<f64> {
        self.value.as_ref().ok().map(|&value| {
            let (value, optimum) = (self.fractional.unwrap_or(value as f64), self.optimum as f64);
            if value == optimum { 1.0 } else { value / optimum }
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
/// started, or if it answers none of the instances. Also if a given instance has a cycle, or is too
/// large or too hard to shrink.
pub fn hunt(options: &HuntOptions) -> Result<Catch, Error> {
    let mut hunter = Hunter::new(options)?;
    match &options.from {
        Some(instance) => shrink_given(&mut hunter, instance),
        None => search(&mut hunter, options),
    }
}

fn shrink_given(hunter: &mut Hunter, instance: &Instance) -> Result<Catch, Error> {
    let size = instance.vertex_count() + instance.pairs().len();
    if size > LARGEST_GIVEN {
        return Err(Error::new(format!(
            "the instance has {size} vertices and pairs, past the limit of {LARGEST_GIVEN} for shrinking\n  use a smaller one of its kind"
        )));
    }
    let tree = TreeInstance::new(instance).map_err(|cycle| {
        Error::new(format!("{cycle}\n  only a tree can be shrunk; remove one of these edges"))
    })?;
    let candidate = Candidate::of(&tree);
    let Some(catch) = hunter.judge(&candidate)? else {
        return Err(Error::new(format!(
            "{} does not take this instance, or its optimum is not proven in a second\n  use an easier one",
            hunter.name()
        )));
    };
    Ok(Catch { ending: Ending::Given, ..hunter.shrink(candidate, catch)? })
}

fn search(hunter: &mut Hunter, options: &HuntOptions) -> Result<Catch, Error> {
    let began = Instant::now();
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
        Error::new(format!("{} answers none of these instances", hunter.name()))
            .of_kind(ErrorKind::NothingAnswered)
    };
    let (candidate, catch) = worst.ok_or_else(none)?;
    Ok(Catch { tries, ending, ..hunter.shrink(candidate, catch)? })
}
