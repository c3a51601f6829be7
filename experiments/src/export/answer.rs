//! The solution that a benchmark set gets for one instance and problem.

use std::cmp::Reverse;
use std::path::PathBuf;
use std::time::Duration;

use treecut::{Algorithm, Instance, Options, Problem, Solution, TreeInstance, solve};

use super::recover;
use crate::error::Error;
use crate::record::{Number, Objective, Row, RunStatus};

/// What `exact` may spend on an instance whose optimum no row has proven: about a second.
const WORK_ON_THE_OPEN: u64 = 1000;

/// An optimum that a row has proven is sought for so long, and for so many times that row's time.
const LEAST_SECONDS: f64 = 10.0;
const TIMES_AS_LONG: f64 = 10.0;

pub(super) struct Answer {
    pub solution: Solution,
    pub value: u64,
    pub bound: Option<u64>,
    problem: Objective,
}

impl Answer {
    /// `rows` are those of one problem, and each has a value.
    pub fn find(
        instance: &Instance,
        rows: &[&Row],
        homes: &[PathBuf],
        wants_proof: bool,
    ) -> Result<Self, Error> {
        let problem = rows[0].problem;
        let kept_by = |row: &Row| Self::new(recover::solution(instance, row, homes)?, problem);
        let (ours, outside): (Vec<&Row>, Vec<&Row>) =
            rows.iter().partition(|row| row.built_in().is_some());
        let [searched, given] = [ours, outside]
            .map(|rows| rows.into_iter().filter_map(kept_by).min_by_key(Self::flaws));

        let mut options = Options::new(Algorithm::Exact);
        options.problem =
            if problem == Objective::Flow { Problem::Flow } else { Problem::Multicut };
        let optimal = rows.iter().filter(|row| row.status == RunStatus::Optimal);
        match optimal.map(|row| row.seconds.unwrap_or(0.0)).reduce(f64::min) {
            Some(seconds) => {
                options.time_limit =
                    Duration::try_from_secs_f64(LEAST_SECONDS + TIMES_AS_LONG * seconds).ok()
            }
            None => options.work_limit = Some(WORK_ON_THE_OPEN),
        }
        // An outside solver's answer only starts the search, since its own bounds are not trusted.
        let start = [&searched, &given].into_iter().flatten().min_by_key(|it| it.flaws());
        options.initial = start.map(|it| it.solution.clone());
        let solved = |options: &Options| {
            let solution = solve(instance, options).map_err(|it| Error::new(it.to_string()))?;
            Ok::<_, Error>(Self::new(solution, problem).expect("exact gives what it is asked for"))
        };
        let found = solved(&options)?;
        let best = searched.filter(|it| it.flaws() < found.flaws()).unwrap_or(found);

        options.proof = wants_proof && problem == Objective::Multicut && best.is_optimal();
        if options.proof && instance.is_plain() && TreeInstance::new(instance).is_ok() {
            options.initial = Some(best.solution.clone());
            // Writing a proof switches a method off, so it may not reach the optimum.
            return Ok(Some(solved(&options)?).filter(Self::is_optimal).unwrap_or(best));
        }
        Ok(best)
    }

    fn new(solution: Solution, problem: Objective) -> Option<Self> {
        let (value, bound) = match problem {
            Objective::Flow => solution.flow().map(|flow| (flow.profit(), flow.upper_bound()))?,
            _ => solution.multicut().map(|cut| (cut.cost(), Some(cut.lower_bound())))?,
        };
        Some(Self { solution, value, bound, problem })
    }

    pub fn is_optimal(&self) -> bool {
        self.bound == Some(self.value)
    }

    /// Less is better: first by the value, then by the gap.
    fn flaws(&self) -> impl Ord + use<> {
        let (gain, weight) =
            if self.problem == Objective::Flow { (self.value, 0) } else { (0, self.value) };
        (Reverse(gain), weight, self.bound.map_or(u64::MAX, |bound| bound.abs_diff(self.value)))
    }

    pub fn is_weaker_than(&self, rows: &[&Row]) -> bool {
        rows.iter().any(|row| match row.value {
            _ if row.status == RunStatus::Optimal && !self.is_optimal() => true,
            Some(Number::Whole(value)) if self.problem == Objective::Flow => value > self.value,
            Some(Number::Whole(value)) => value < self.value,
            _ => false,
        })
    }
}
