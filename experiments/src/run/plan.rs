//! A suite as a list of work: each instance once, with the runs to make on it.

use std::collections::HashMap;

use treecut::{Algorithm, Backend, Problem, Start};

use crate::record::Objective;
use crate::suite::{Origin, Settings, Suite};

pub(crate) struct Task {
    pub origin: Origin,
    pub jobs: Vec<Job>,
}

/// One call of one algorithm.
#[derive(Clone, Debug)]
pub(crate) struct Job {
    pub algorithm: Algorithm,
    pub problem: Problem,
    pub time_limit: f64,
    pub gap: f64,
    pub work_limit: Option<u64>,
    pub backend: Backend,
    pub start: Start,
}

impl Job {
    /// The rows that it gives.
    pub fn objectives(&self) -> Vec<Objective> {
        if self.algorithm == Algorithm::Lp {
            return vec![Objective::Fractional];
        }
        if self.algorithm == Algorithm::Matching && self.problem.has_flow() {
            return vec![Objective::Flow];
        }
        let cut = self.problem.has_multicut().then_some(Objective::Multicut);
        cut.into_iter().chain(self.problem.has_flow().then_some(Objective::Flow)).collect()
    }
}

fn jobs(settings: &Settings, backend: Option<Backend>) -> Vec<Job> {
    let mut jobs = Vec::new();
    for &algorithm in &settings.algorithms {
        // The two integer programs are separate work, and each gets its own limit and time.
        let problems = match (algorithm, settings.problem) {
            (Algorithm::Ilp, Problem::Both) => vec![Problem::Multicut, Problem::Flow],
            (_, problem) => vec![problem],
        };
        let (time_limit, backend, start) =
            (settings.time_limit, backend.unwrap_or(settings.backend), settings.start);
        jobs.extend(problems.into_iter().map(|problem| Job {
            algorithm,
            problem,
            time_limit,
            backend,
            start,
            gap: settings.gap,
            work_limit: settings.work_limit,
        }));
    }
    jobs
}

/// Where groups overlap, the first one to ask for a row decides its settings.
pub(crate) fn plan(suite: &Suite, backend: Option<Backend>) -> Vec<Task> {
    let (mut tasks, mut places) = (Vec::<Task>::new(), HashMap::new());
    for group in &suite.groups {
        let wanted = jobs(&group.settings, backend);
        for origin in &group.origins {
            let place = *places.entry(origin.to_string()).or_insert_with(|| {
                tasks.push(Task { origin: origin.clone(), jobs: Vec::new() });
                tasks.len() - 1
            });
            for job in &wanted {
                let same =
                    tasks[place].jobs.iter().filter(|earlier| earlier.algorithm == job.algorithm);
                let taken: Vec<Objective> = same.flat_map(Job::objectives).collect();
                let problem = match job
                    .objectives()
                    .into_iter()
                    .filter(|o| !taken.contains(o))
                    .collect::<Vec<_>>()[..]
                {
                    [] => continue,
                    [Objective::Multicut] => Problem::Multicut,
                    [Objective::Flow] => Problem::Flow,
                    _ => job.problem,
                };
                tasks[place].jobs.push(Job { problem, ..job.clone() });
            }
        }
    }
    tasks
}
