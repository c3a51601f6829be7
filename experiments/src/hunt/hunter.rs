//! Compares a solver with the optimum on one small tree, and shrinks the tree.

use std::time::Duration;

use treecut::formats::{Quota, write_native};
use treecut::{
    Algorithm, Cancel, Instance, Options, Output, PairId, PairTerm, Problem, Solution, SolveError,
    Status, solve,
};

use super::candidate::Candidate;
use super::{Catch, Ending, Function, HuntOptions};
use crate::error::{Error, ErrorKind};
use crate::isolation::{Executor, available_memory, guarded, judge};
use crate::job::{Job, Setup, Solver};
use crate::program::{Program, Role};
use crate::record::{Number, Row, RunStatus};
use crate::suite::Origin;

/// A fractional optimum is rounded to so many parts, so that equal ratios compare as equal.
const PARTS: f64 = 720_720.0;

const SECONDS_FOR_THE_OPTIMUM: u64 = 1;
const SECONDS_FOR_THE_QUARRY: f64 = 2.0;

pub(super) struct Hunter<'a> {
    quarry: Quarry<'a>,
    job: Job,
    cancel: &'a Cancel,
    quota: Option<Quota>,
    /// No instance can be worse than this.
    pub ceiling: f64,
}

/// What is hunted.
enum Quarry<'a> {
    BuiltIn(Algorithm),
    Program(Box<Executor<'a>>),
    Function(&'a mut Function<'a>),
}

/// The quarry's value, or why it has none; `None` if it declines.
type Showing = Option<Result<Number, String>>;

impl<'a> Hunter<'a> {
    pub fn new(
        options: &'a HuntOptions,
        function: Option<&'a mut Function<'a>>,
    ) -> Result<Self, Error> {
        if options.problem == Problem::Both {
            return Err(Error::new("a hunt needs one integer problem")
                .of_kind(ErrorKind::NotOneIntegerProblem));
        }
        if !(2..=40).contains(&options.vertices)
            || !(1..=80).contains(&options.pairs)
            || ![Some(options.max_capacity), options.penalty, options.limit, options.profit]
                .iter()
                .flatten()
                .all(|most| (1..=1000).contains(most))
        {
            return Err(Error::new(
                "the optimum of each instance must be quick to prove\n  use 2 to 40 vertices, 1 to 80 pairs and amounts up to 1 to 1000",
            ));
        }
        let (quarry, solver) = match (function, options.command.first()) {
            (Some(function), _) => (Quarry::Function(function), Solver::BuiltIn(Algorithm::Exact)),
            (None, None) => {
                (Quarry::BuiltIn(options.algorithm), Solver::BuiltIn(options.algorithm))
            }
            (None, Some(name)) => {
                let program =
                    Program::new(name.clone(), options.command.clone(), ".".as_ref(), Role::Solver);
                let executor =
                    Executor::new(&options.worker, available_memory().map(|total| total / 2));
                (Quarry::Program(Box::new(executor)), Solver::Outside(program.map_err(Error::new)?))
            }
        };
        let variant = matches!(quarry, Quarry::Function(_)).then(|| "the function".to_owned());
        let setup = Setup { time_limit: Some(SECONDS_FOR_THE_QUARRY), ..Setup::default() };
        let is_guaranteed = matches!(quarry, Quarry::BuiltIn(it) if it.gives(Output::Guarantee) || it == Algorithm::Lp);
        let given_profit =
            options.from.as_ref().and_then(|it| it.term(PairTerm::Profit, PairId::new(0)));
        let has_profits = options.profit.is_some() || given_profit.is_some();
        Ok(Self {
            quarry,
            cancel: &options.cancel,
            quota: options
                .separate
                .clone()
                .or_else(|| options.from.as_ref()?.quota()?.to_string().parse().ok()),
            job: Job { solver, variant, problem: options.problem, setup },
            ceiling: if is_guaranteed && !has_profits { 2.0 } else { f64::INFINITY },
        })
    }

    pub fn name(&self) -> &str {
        self.job.name()
    }

    /// Whether its value depends neither on the root nor on any order.
    pub fn sees_only_the_shape(&self) -> bool {
        matches!(self.quarry, Quarry::BuiltIn(algorithm) if algorithm.gives(Output::Optimum))
    }

    /// `None` if the algorithm does not apply, or the optimum is not proven in time.
    pub fn judge(&mut self, candidate: &Candidate) -> Result<Option<Catch>, Error> {
        let instance =
            candidate.instance(self.quota.as_ref()).map_err(|it| Error::new(it.to_string()))?;
        let mut exact = Options::new(Algorithm::Exact);
        exact.problem = self.job.problem;
        exact.time_limit = Some(Duration::from_secs(SECONDS_FOR_THE_OPTIMUM));
        let best = solve(&instance, &exact).map_err(|error| Error::new(error.to_string()))?;
        let Some((optimum, Status::Optimal)) = integer_part(&best) else { return Ok(None) };
        let (value, fractional) = match self.showing(&instance)? {
            None => return Ok(None),
            Some(Ok(Number::Whole(value))) => (Ok(value), None),
            Some(Ok(Number::Real(value))) => {
                let value = (value * PARTS).round() / PARTS;
                (Ok(value as u64), Some(value))
            }
            Some(Err(reason)) => (Err(reason), None),
        };
        let (tries, ending, exhausted) = (0, Ending::Tries, None);
        Ok(Some(Catch { instance, value, fractional, optimum, tries, ending, exhausted }))
    }

    fn showing(&mut self, instance: &Instance) -> Result<Showing, Error> {
        let mut outcome = match &mut self.quarry {
            Quarry::BuiltIn(algorithm) => {
                return Ok(built_in(instance, &self.job.options(*algorithm)));
            }
            Quarry::Function(function) => match function(instance) {
                Ok(answer) => judge(instance, answer.into_bytes(), &self.job),
                Err(reason) => return Ok(Some(Err(format!("{}: {reason}", RunStatus::Error)))),
            },
            Quarry::Program(executor) => {
                let mut text = Vec::new();
                write_native(instance, &mut text)?;
                executor.turn_to_next();
                executor
                    .run(&Origin::Text(String::from_utf8_lossy(&text).into_owned()), &self.job)?
            }
        };
        let Row { status, value, message, .. } = outcome.rows.remove(0);
        Ok((status != RunStatus::Unsupported).then(|| value.ok_or(format!("{status}: {message}"))))
    }

    /// Goes round the reductions, and takes each that leaves the ratio no better, until none does.
    pub fn shrink(&mut self, mut candidate: Candidate, mut catch: Catch) -> Result<Catch, Error> {
        let (mut reductions, mut next, mut refused) = (candidate.reductions(), 0, 0);
        while refused < reductions.len() && !self.cancel.is_cancelled() {
            next %= reductions.len();
            if let Some(smaller) = candidate.reduced(reductions[next])
                && let Some(found) = self.judge(&smaller)?
                && found.badness() >= catch.badness()
            {
                (reductions, refused) = (smaller.reductions(), 0);
                (candidate, catch) = (smaller, found);
            } else {
                (next, refused) = (next + 1, refused + 1);
            }
        }
        Ok(catch)
    }
}

fn integer_part(solution: &Solution) -> Option<(u64, Status)> {
    let cut = solution.multicut().map(|cut| (cut.cost(), cut.status()));
    cut.or(solution.flow().map(|flow| (flow.profit(), flow.status())))
}

/// It runs in this process, which is many times as fast as a worker on trees so small.
fn built_in(instance: &Instance, options: &Options) -> Showing {
    match guarded(|| solve(instance, options)) {
        Ok(Ok(solution)) if options.algorithm == Algorithm::Lp => {
            let optimal = solution.fractional().filter(|lp| lp.status() == Status::Optimal)?;
            Some(Ok(Number::Real(optimal.value())))
        }
        Ok(Ok(solution)) => Some(Ok(Number::Whole(integer_part(&solution)?.0))),
        Ok(Err(SolveError::Unsupported(_))) => None,
        Ok(Err(error)) => Some(Err(format!("{}: {error}", RunStatus::Error))),
        Err(crash) => Some(Err(format!("{}: {crash}", RunStatus::Error))),
    }
}
