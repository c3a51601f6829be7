//! Searches small trees for the one on which an algorithm does worst, and shrinks it.

mod candidate;
mod every;
mod hunter;
mod search;

use std::ffi::OsString;
use std::time::Duration;

use candidate::{Candidate, Pair, Room};
use hunter::Hunter;
use search::Search;
use treecut::formats::Quota;
use treecut::{Algorithm, Amount, Cancel, EdgeId, Instance, Problem, TreeInstance};

use crate::error::{Error, ErrorKind};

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
    /// With this, each pair has a penalty from 1 up to it.
    pub penalty: Option<u64>,
    /// The same for limits.
    pub limit: Option<u64>,
    /// The same for profits.
    pub profit: Option<u64>,
    /// With this, a multicut need separate only so many pairs, or all if there are fewer.
    pub separate: Option<Quota>,
    /// The most instances to try before shrinking.
    pub tries: usize,
    /// The most time before shrinking.
    pub time_limit: Duration,
    /// The seed of the random starts and changes.
    pub seed: u64,
    /// As in [`RunOptions`](crate::RunOptions::worker).
    pub worker: Vec<OsString>,
    /// A tree to shrink, or to climb from.
    pub from: Option<Instance>,
    /// How to search.
    pub strategy: Strategy,
    /// Ends the hunt as its time limit would, and its shrinking too.
    pub cancel: Cancel,
}

/// How a hunt searches.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Strategy {
    /// It climbs from random trees, keeping each small change that leaves the ratio no better. A
    /// [given](HuntOptions::from) tree is only shrunk.
    #[default]
    Usual,
    /// It climbs from the given tree too, which may keep its size where that is past the limits.
    Climb,
    /// It tries every rooted tree within the limits, with all capacities and all sets of pairs.
    EveryTree,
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
            penalty: None,
            limit: None,
            profit: None,
            separate: None,
            tries: 20_000,
            time_limit: Duration::from_secs(10),
            seed: 0,
            worker: Vec::new(),
            from: None,
            strategy: Strategy::Usual,
            cancel: Cancel::default(),
        }
    }
}

impl HuntOptions {
    /// Sets the problem and the quick algorithm that suit the terms, or the given instance.
    ///
    /// # Errors
    ///
    /// If the terms do not go together.
    pub fn choose_defaults(&mut self) -> Result<(), Error> {
        let pair = Pair { ends: (0, 1), terms: self.room().terms };
        let smallest =
            Candidate { links: vec![(0, 1)], pairs: vec![pair] }.instance(self.separate.as_ref());
        let smallest = smallest.map_err(|error| Error::new(error.to_string()))?;
        let sample = self.from.as_ref().filter(|given| !given.is_plain()).unwrap_or(&smallest);
        self.problem =
            if sample.poses() == Problem::Flow { Problem::Flow } else { Problem::Multicut };
        self.algorithm = Algorithm::default_for(sample);
        Ok(())
    }

    fn room(&self) -> Room {
        let terms = [self.penalty, self.limit, self.profit];
        Room { vertices: self.vertices, pairs: self.pairs, capacity: self.max_capacity, terms }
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
    /// With [`Strategy::EveryTree`]: every tree with up to so many vertices was tried.
    pub exhausted: Option<usize>,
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
    /// It tried every tree within the limits.
    EveryTree,
}

impl Catch {
    /// Value ÷ optimum, if there is a value.
    pub fn ratio(&self) -> Option<f64> {
        self.value.as_ref().ok().map(|&value| {
            let (value, optimum) = (self.fractional.unwrap_or(value as f64), self.optimum as f64);
            if value == optimum { 1.0 } else { value / optimum }
        })
    }

    /// The larger of value and optimum ÷ the smaller. For `lp` that is the integrality gap.
    pub fn factor(&self) -> Option<f64> {
        self.ratio().map(|ratio| ratio.max(1.0 / ratio))
    }

    /// At least 1, and infinite for a failure.
    fn badness(&self) -> f64 {
        self.factor().map_or(f64::INFINITY, |factor| factor.min(f64::MAX))
    }
}

/// Answers an instance as an outside solver would: with the text that it prints, or why it failed.
type Function<'a> = dyn FnMut(&Instance) -> Result<String, String> + 'a;

/// Searches as [`HuntOptions::strategy`] says, and shrinks the worst instance.
///
/// # Errors
///
/// If the options do not name one integer problem on small instances, if the solver cannot be
/// started, or if it answers none of the instances. Also if a given instance has a cycle, or is too
/// large or too hard to shrink.
pub fn hunt(options: &HuntOptions) -> Result<Catch, Error> {
    // Trees so small are solved in less time than it takes to wake another thread.
    let pool = rayon::ThreadPoolBuilder::new().num_threads(1).build();
    let pool = pool.map_err(|error| Error::new(format!("cannot start a thread: {error}")))?;
    pool.install(|| pursue(&mut Hunter::new(options, None)?, options))
}

/// As [`hunt`], for a function in this process. It returns what an outside solver would print, or
/// why it failed. Nothing stops one that hangs.
///
/// # Errors
///
/// Those of [`hunt`].
pub fn hunt_function(
    options: &HuntOptions,
    mut function: impl FnMut(&Instance) -> Result<String, String>,
) -> Result<Catch, Error> {
    pursue(&mut Hunter::new(options, Some(&mut function))?, options)
}

fn pursue(hunter: &mut Hunter, options: &HuntOptions) -> Result<Catch, Error> {
    let mut room = options.room();
    if options.from.is_some() && room.terms.iter().any(Option::is_some) {
        return Err(Error::new(
            "a given instance keeps its own penalties, limits and profits\n  put them in its file",
        ));
    }
    let given = options.from.as_ref().map(|instance| accept(hunter, instance)).transpose()?;
    if let Some((candidate, catch)) = &given {
        if options.strategy == Strategy::Usual {
            let shrunk = hunter.shrink(candidate.clone(), catch.clone())?;
            return Ok(Catch { ending: Ending::Given, ..shrunk });
        }
        room.vertices = room.vertices.max(candidate.links.len() + 1);
        room.pairs = room.pairs.max(candidate.pairs.len());
        room.capacity = candidate.links.iter().map(|link| link.1).fold(room.capacity, u64::max);
        let finite = |term: usize| {
            candidate.pairs.iter().filter_map(move |it| it.terms[term]).filter(|&it| it < u64::MAX)
        };
        let largest = |term: usize| finite(term).fold(1, u64::max);
        room.terms =
            std::array::from_fn(|term| candidate.pairs[0].terms[term].map(|_| largest(term)));
    }
    let mut search = Search::new(hunter, options);
    let stop = match options.strategy {
        Strategy::EveryTree => search.enumerate(room),
        _ => search.climb(room, given.as_ref().map(|(candidate, _)| candidate)),
    };
    let ending = stop.break_value().unwrap_or(Ok(Ending::EveryTree))?;
    let Search { tries, worst, exhausted, .. } = search;
    let Some((candidate, catch)) = worst else {
        let cause = format!("{} answers none of these instances", hunter.name());
        return Err(Error::new(cause).of_kind(ErrorKind::NothingAnswered));
    };
    Ok(Catch { tries, ending, exhausted, ..hunter.shrink(candidate, catch)? })
}

fn accept(hunter: &mut Hunter, instance: &Instance) -> Result<(Candidate, Catch), Error> {
    let size = instance.vertex_count() + instance.pairs().len();
    if size > LARGEST_GIVEN {
        return Err(Error::new(format!(
            "the instance has {size} vertices and pairs, past the limit of {LARGEST_GIVEN} for shrinking\n  use a smaller one of its kind"
        )));
    }
    if instance.pairs().is_empty() {
        return Err(Error::new("the instance has no pairs\n  give one with pairs"));
    }
    let is_infinite = |edge| instance.real_capacity(EdgeId::new(edge)) == Amount::INFINITE;
    if instance.amount(instance.poses(), 1) != 1.into()
        || (0..instance.edges().len()).any(is_infinite)
    {
        return Err(Error::new(
            "a hunt takes only whole numbers and finite capacities\n  change the instance's",
        ));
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
    Ok((candidate, catch))
}
