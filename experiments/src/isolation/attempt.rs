//! Turns a solver's answer into rows.

use std::panic::{AssertUnwindSafe, catch_unwind};

use serde_json::Value;
use treecut::formats::{SolutionError, Source, read_cut, read_solution, write_solution};
use treecut::{Algorithm, Instance, Proven, Setting, Solution, SolveError, Status, check, solve};

use super::history::History;
use super::{Failure, Home, Outcome, one_line, processes};
use crate::job::Job;
use crate::record::Number::{Real, Whole};
use crate::record::{Objective, Row, RunStatus};
use crate::suite::Origin;

/// Turns a panic into a message with its reason.
pub(crate) fn guarded<T>(work: impl FnOnce() -> T) -> Result<T, String> {
    catch_unwind(AssertUnwindSafe(work)).map_err(|panic| {
        let formatted = panic.downcast_ref::<String>().map(String::as_str);
        let reason = formatted.or(panic.downcast_ref::<&str>().copied());
        format!("it crashed: {}", reason.unwrap_or("no reason was given"))
    })
}

/// Runs a built-in algorithm, whose answer has passed the checker.
pub(super) fn built_in(
    instance: &Instance,
    algorithm: Algorithm,
    job: &Job,
    home: Home,
) -> Outcome {
    let (mut options, history) = (job.options(algorithm), History::default());
    if let Some(name) = job.setup.root.as_ref().filter(|_| job.heeds(Setting::Root)) {
        let Some(root) = instance.vertex_named(name) else {
            let cause = format!("`root` names no vertex: `{name}`; for a rule, use `root_rule`");
            return Outcome::failed(job, (RunStatus::Error, cause));
        };
        options.root = root;
    }
    options.observer = Some(history.observer());

    let cpu_before = (home == Home::OwnProcess)
        .then(processes::reset_own_peak)
        .map(|()| processes::own_cpu_seconds());
    let answer = guarded(|| solve(instance, &options));
    let cpu_seconds = cpu_before.map(|before| processes::own_cpu_seconds() - before);
    let peak = cpu_before.and_then(|_| processes::peak(std::process::id()));
    match answer
        .map_err(|message| (RunStatus::Error, message))
        .and_then(|answer| answer.map_err(failure))
    {
        Ok(solution) => {
            let rows = job.blank_rows().into_iter().map(|row| Row {
                gaps: history.gaps(row.problem),
                ..trusted(row, instance, &solution)
            });
            let rows = Vec::from_iter(rows);
            let is_open = |row: &Row| {
                row.status == RunStatus::Feasible && row.problem != Objective::Fractional
            };
            let is_hard_won = job.heeds(Setting::Initial) && rows.iter().any(is_open);
            let json = is_hard_won.then(|| to_json(&numbered(instance), &solution));
            Outcome { rows, log: String::new(), solution: json }.measured(
                Some(solution.seconds()),
                cpu_seconds,
                peak,
            )
        }
        Err(failure) => Outcome::failed(job, failure).measured(None, cpu_seconds, peak),
    }
}

/// Gives the rows of a benchmark set's solutions, once the checker has passed them.
pub(super) fn stored(instance: &Instance, origin: &Origin, job: &Job) -> Outcome {
    let row = |blank: Row| {
        let Some(answer) = origin.answer(blank.problem) else {
            return Row { status: RunStatus::Unsupported, ..blank };
        };
        let checked = || -> Result<Row, SolutionError> {
            let solution = read_solution(instance, &Source::open(&answer.file)?)?;
            check(instance, &solution)?;
            Ok(trusted(blank.clone(), instance, &solution))
        };
        let fault = match checked() {
            Ok(row) if (row.value, row.bound) == (Some(answer.value), answer.bound) => return row,
            Ok(_) => "it has another value or bound than the index".to_owned(),
            Err(error) => error.to_string(),
        };
        let message = one_line(&format!("{}: {fault}", answer.file.display()));
        Row { status: RunStatus::Invalid, message, ..blank }
    };
    Outcome { rows: job.blank_rows().into_iter().map(row).collect(), ..Outcome::default() }
}

/// A copy whose vertices are 1 to n, whatever names the input had.
pub(crate) fn numbered(instance: &Instance) -> Instance {
    instance.clone().without_names()
}

fn to_json(instance: &Instance, solution: &Solution) -> String {
    let mut json = Vec::new();
    write_solution(instance, solution, &mut json).expect("memory can be written");
    String::from_utf8(json).expect("JSON is text")
}

fn failure(error: SolveError) -> Failure {
    let status = match error {
        SolveError::NotATree { .. } | SolveError::Unsupported(_) => RunStatus::Unsupported,
        SolveError::Timeout => RunStatus::Timeout,
        SolveError::Invalid(_) => RunStatus::Invalid,
        _ => RunStatus::Error,
    };
    (status, error.to_string())
}

fn trusted(row: Row, instance: &Instance, solution: &Solution) -> Row {
    let posed = instance.poses();
    let is_posed =
        if row.problem == Objective::Flow { posed.has_flow() } else { posed.has_multicut() };
    let part = match row.problem {
        Objective::Multicut => solution
            .multicut()
            .map(|cut| (cut.status(), Whole(cut.cost()), Some(Whole(cut.lower_bound())))),
        Objective::Flow => solution
            .flow()
            .map(|flow| (flow.status(), Whole(flow.profit()), flow.upper_bound().map(Whole))),
        Objective::Fractional => solution
            .fractional()
            .map(|lp| (lp.status(), Real(lp.value()), lp.upper_bound().map(Real))),
    };
    let row = Row { message: one_line(&solution.notes().join("\n")), ..row };
    let Some((status, value, bound)) = part else {
        if !is_posed {
            let message = format!("the instance asks for no {}", row.problem);
            return Row { status: RunStatus::Unsupported, message, ..row };
        }
        return Row { status: RunStatus::Timeout, ..row };
    };
    let status = if status == Status::Optimal { RunStatus::Optimal } else { RunStatus::Feasible };
    Row { status, value: Some(value), bound, ..row }
}

/// Checks what an outside solver printed. Only bounds that the answer itself proves are recorded.
pub(crate) fn judge(instance: &Instance, output: Vec<u8>, job: &Job) -> Outcome {
    let checked =
        Source::from_bytes("its output", output).map_err(SolutionError::from).and_then(|source| {
            let solution = read_answer(instance, &source)?;
            match check(instance, &solution) {
                // No output is the empty cut where that will do, and otherwise declines.
                Err(_) if source.text().trim().is_empty() => {
                    Ok((check(instance, &Solution::default())?, Solution::default()))
                }
                proven => Ok((proven?, solution)),
            }
        });
    match checked {
        Ok((proven, solution)) => {
            let own_seconds = Some(solution.seconds()).filter(|&it| it > 0.0 && it.is_finite());
            let row = |blank| confirmed(Row { own_seconds, ..blank }, &solution, proven);
            let rows = job.blank_rows().into_iter().map(row).collect();
            Outcome { rows, log: String::new(), solution: Some(to_json(instance, &solution)) }
        }
        Err(error) => Outcome::failed(job, (RunStatus::Invalid, error.to_string())),
    }
}

/// A solver that declines gives a solution with no parts.
fn read_answer(instance: &Instance, source: &Source) -> Result<Solution, SolutionError> {
    const REMARKS: [&str; 3] = ["algorithm", "seconds", "notes"];
    if !source.text().lines().any(|line| line.trim_start().starts_with('{')) {
        return read_cut(instance, source);
    }
    read_solution(instance, source).or_else(|error| {
        let says_nothing =
            |(key, value): (&String, &Value)| value.is_null() || REMARKS.contains(&&**key);
        match serde_json::from_str(source.text()) {
            Ok(Value::Object(fields)) if fields.iter().all(says_nothing) => Ok(Solution::default()),
            _ => Err(error),
        }
    })
}

fn confirmed(row: Row, solution: &Solution, proven: Proven) -> Row {
    let part = if row.problem == Objective::Multicut {
        let bound = proven.cut_lower_bound();
        let unproven = |stated: u64| Some(stated).filter(|&stated| stated > bound);
        solution.multicut().map(|cut| {
            (
                cut.cost(),
                Some(bound).filter(|&bound| bound > 0 || cut.cost() == 0),
                unproven(cut.lower_bound()),
            )
        })
    } else {
        let bound = proven.flow_upper_bound();
        let unproven = |stated: &u64| bound.is_none_or(|bound| *stated < bound);
        solution.flow().map(|flow| (flow.profit(), bound, flow.upper_bound().filter(unproven)))
    };
    let Some((value, bound, unproven)) = part else {
        return Row {
            status: RunStatus::Unsupported,
            message: format!("it gave no {}", row.problem),
            ..row
        };
    };
    let status = if bound == Some(value) { RunStatus::Optimal } else { RunStatus::Feasible };
    let message =
        unproven.map(|stated| format!("its bound of {stated} is not confirmed, and is left out"));
    Row {
        status,
        value: Some(Whole(value)),
        bound: bound.map(Whole),
        message: message.unwrap_or_default(),
        ..row
    }
}
