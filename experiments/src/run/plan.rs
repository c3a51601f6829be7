//! A suite as a list of work: each instance once, with the runs to make on it.

use std::collections::HashMap;

use treecut::{Backend, Problem};

use crate::job::{Job, Setup, Solver, digest};
use crate::record::{Objective, Row, solves_apart};
use crate::suite::{Origin, Settings, Suite};

pub(super) struct Task<'a> {
    pub origin: &'a Origin,
    pub name: String,
    /// Of the file that the instance comes from.
    input: Option<String>,
    /// Each job, with the rows that are wanted of it.
    pub jobs: Vec<(&'a Job, Vec<Objective>)>,
}

impl Task<'_> {
    /// Says in a job's row which instance it is about.
    pub fn stamp(&self, mut row: Row) -> Row {
        if let Some(input) = &self.input {
            row.setup = format!("{} input={input}", row.setup).trim_start().to_owned();
        }
        Row { instance: self.name.clone(), family: self.origin.family().to_owned(), ..row }
    }

    pub fn row_count(&self) -> usize {
        self.jobs.iter().map(|job| job.1.len()).sum()
    }
}

/// The jobs of each group.
pub(super) fn jobs(suite: &Suite, backend: Option<Backend>) -> Vec<Vec<Job>> {
    let of_group = |settings: &Settings| {
        let setup =
            Setup { backend: backend.unwrap_or(settings.setup.backend), ..settings.setup.clone() };
        let mut jobs = Vec::new();
        for (solver, problem) in &settings.algorithms {
            let problems = match (solver, problem.unwrap_or(settings.problem)) {
                (Solver::BuiltIn(algorithm), Problem::Both) if solves_apart(*algorithm) => {
                    vec![Problem::Multicut, Problem::Flow]
                }
                (_, problem) => vec![problem],
            };
            jobs.extend(problems.into_iter().map(|problem| Job {
                solver: solver.clone(),
                problem,
                setup: setup.clone(),
            }));
        }
        jobs
    };
    suite.groups.iter().map(|group| of_group(&group.settings)).collect()
}

/// Where groups overlap, the first one to ask for a row decides its settings.
pub(super) fn tasks<'a>(suite: &'a Suite, jobs: &'a [Vec<Job>]) -> Vec<Task<'a>> {
    let (mut tasks, mut places, mut digests) = (Vec::<Task>::new(), HashMap::new(), HashMap::new());
    for (group, jobs) in suite.groups.iter().zip(jobs) {
        for origin in &group.origins {
            let place = *places.entry(origin.to_string()).or_insert_with_key(|name| {
                let read = |file: &&str| std::fs::read(file).ok().map(|bytes| digest(&bytes));
                let input = origin
                    .file()
                    .and_then(|file| digests.entry(file).or_insert_with_key(read).clone());
                tasks.push(Task { origin, name: name.clone(), input, jobs: Vec::new() });
                tasks.len() - 1
            });
            let planned = &mut tasks[place].jobs;
            for job in jobs {
                let mut wanted = job.objectives();
                wanted.retain(|objective| {
                    !planned.iter().any(|(earlier, rows)| {
                        earlier.solver == job.solver && rows.contains(objective)
                    })
                });
                planned.extend((!wanted.is_empty()).then_some((job, wanted)));
            }
        }
    }
    tasks
}
