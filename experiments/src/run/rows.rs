//! Turns the outcome of a job into rows.

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::time::Duration;

use treecut::{Algorithm, Instance, Options, Solution, SolveError, Start, Status, solve};

use super::history::History;
use super::plan::Job;
use crate::record::{Gaps, Number, Objective, Row, RunStatus};
use crate::suite::Origin;

/// Why a job has no solution.
pub(crate) type Failure = (RunStatus, String);

/// Runs a built-in algorithm. Its answer has passed the checker.
pub(crate) fn execute(instance: &Instance, job: &Job) -> Result<(Solution, History), Failure> {
    let mut options = Options::new(job.algorithm);
    (options.problem, options.backend, options.start) = (job.problem, job.backend, job.start);
    options.time_limit = Some(Duration::from_secs_f64(job.time_limit));
    let history = History::default();
    (options.gap, options.work_limit, options.observer) =
        (job.gap, job.work_limit, Some(history.observer()));
    let outcome = catch_unwind(AssertUnwindSafe(|| {
        solve(instance, &options).map(|solution| (solution, history))
    }));
    outcome.map_err(|_| (RunStatus::Error, "the solver crashed".to_owned()))?.map_err(|error| {
        let status = match error {
            SolveError::NotATree { .. } | SolveError::Unsupported(_) => RunStatus::Unsupported,
            SolveError::Timeout => RunStatus::Timeout,
            SolveError::Invalid(_) => RunStatus::Invalid,
            _ => RunStatus::Error,
        };
        (status, error.to_string())
    })
}

pub(crate) fn rows(
    origin: &Origin,
    instance: Option<&Instance>,
    job: &Job,
    outcome: &Result<(Solution, History), Failure>,
) -> Vec<Row> {
    let uses_backend = matches!(job.algorithm, Algorithm::Lp | Algorithm::Ilp);
    let row = |problem| {
        let mut row = Row {
            instance: origin.to_string(),
            family: origin.family().to_owned(),
            vertices: instance.map(Instance::vertex_count),
            pairs: instance.map(|instance| instance.pairs().len()),
            algorithm: job.algorithm.to_string(),
            problem,
            status: RunStatus::Timeout,
            value: None,
            bound: None,
            seconds: None,
            backend: if uses_backend { job.backend.to_string() } else { String::new() },
            warm_start: (job.algorithm == Algorithm::Ilp).then_some(job.start == Start::Warm),
            time_limit: Some(job.time_limit),
            gaps: Gaps::default(),
            message: String::new(),
        };
        match outcome {
            Ok((solution, history)) => {
                fill(&mut row, solution);
                row.gaps = history.gaps(problem);
            }
            Err((status, message)) => (row.status, row.message) = (*status, one_line(message)),
        }
        row
    };
    job.objectives().into_iter().map(row).collect()
}

fn fill(row: &mut Row, solution: &Solution) {
    use Number::{Real, Whole};
    let part = match row.problem {
        Objective::Multicut => solution
            .multicut()
            .map(|cut| (cut.status(), Whole(cut.weight()), Some(Whole(cut.lower_bound())))),
        Objective::Flow => solution
            .flow()
            .map(|flow| (flow.status(), Whole(flow.value()), flow.upper_bound().map(Whole))),
        Objective::Fractional => solution
            .fractional()
            .map(|lp| (lp.status(), Real(lp.value()), lp.upper_bound().map(Real))),
    };
    if let Some((status, value, bound)) = part {
        row.status =
            if status == Status::Optimal { RunStatus::Optimal } else { RunStatus::Feasible };
        (row.value, row.bound) = (Some(value), bound);
    }
    // Four digits are more than a clock repeats, and keep the file small.
    row.seconds = format!("{:.3e}", solution.seconds()).parse().ok();
    row.message = one_line(&solution.notes().join("\n"));
}

/// A row stays on one line, so that a torn last line is the only damage that a crash can do.
pub(crate) fn one_line(message: &str) -> String {
    message.lines().map(str::trim).collect::<Vec<_>>().join("; ")
}
