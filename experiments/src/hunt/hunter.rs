//! Compares a solver with the optimum on one small tree, and shrinks the tree.

use std::time::Duration;

use treecut::formats::write_native;
use treecut::{Algorithm, Options, Output, Problem, Status, solve};

use super::candidate::Candidate;
use super::{Catch, Ending, HuntOptions};
use crate::error::{Error, ErrorKind};
use crate::isolation::{Executor, available_memory};
use crate::job::{Job, Setup, Solver};
use crate::program::Program;
use crate::record::{Number, Objective, RunStatus};
use crate::suite::Origin;

/// A fractional optimum is rounded to so many parts, so that equal ratios compare as equal.
const PARTS: f64 = 720_720.0;

pub(super) struct Hunter<'a> {
    executor: Executor<'a>,
    job: Job,
    /// No instance can be worse than this.
    pub ceiling: f64,
}

impl<'a> Hunter<'a> {
    pub fn new(options: &'a HuntOptions) -> Result<Self, Error> {
        if options.problem == Problem::Both {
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
        let is_guaranteed = matches!(solver, Solver::BuiltIn(algorithm) if algorithm.gives(Output::Guarantee) || algorithm == Algorithm::Lp);
        let job = Job {
            solver,
            variant: None,
            problem: options.problem,
            setup: Setup { time_limit: Some(2.0), ..Setup::default() },
        };
        let executor = Executor::new(&options.worker, available_memory().map(|total| total / 2));
        Ok(Self { executor, job, ceiling: if is_guaranteed { 2.0 } else { f64::INFINITY } })
    }

    pub fn name(&self) -> &str {
        self.job.name()
    }

    /// `None` if the algorithm does not apply, or the optimum is not proven in time.
    pub fn judge(&mut self, candidate: &Candidate) -> Result<Option<Catch>, Error> {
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
        let is_fractional = row.problem == Objective::Fractional;
        let fractional = row.value.filter(|_| is_fractional);
        let fractional = fractional.map(|value| (value.as_f64() * PARTS).round() / PARTS);
        let value = match fractional.map(|it| Number::Whole(it as u64)).or(row.value) {
            _ if is_fractional && row.status != RunStatus::Optimal => return Ok(None),
            Some(Number::Whole(value)) => Ok(value),
            _ if row.status == RunStatus::Unsupported => return Ok(None),
            _ => Err(format!("{}: {}", row.status, row.message)),
        };
        Ok(Some(Catch { instance, value, fractional, optimum, tries: 0, ending: Ending::Tries }))
    }

    /// Goes round the reductions, and takes each that leaves the ratio no better, until none does.
    pub fn shrink(&mut self, mut candidate: Candidate, mut catch: Catch) -> Result<Catch, Error> {
        let (mut reductions, mut next, mut refused) = (candidate.reductions(), 0, 0);
        while refused < reductions.len() {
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
