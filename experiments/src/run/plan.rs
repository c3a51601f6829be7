//! A suite as a list of work: each instance once, with the runs to make on it.

use crate::job::{Job, Solver};
use crate::record::{Objective, Row};
use crate::suite::Listed;

pub(super) struct Task<'a> {
    pub instance: &'a Listed<'a>,
    /// Each job, with the rows that are wanted of it.
    pub jobs: Vec<(&'a Job, Vec<Objective>)>,
}

impl<'a> Task<'a> {
    /// Where groups overlap, the first one to ask for a row decides its settings.
    pub fn new(instance: &'a Listed<'a>, jobs_of_groups: &'a [Vec<Job>]) -> Self {
        let mut jobs = Vec::<(&Job, Vec<Objective>)>::new();
        for job in instance.groups.iter().flat_map(|&group| &jobs_of_groups[group]) {
            let mut wanted = job.objectives();
            wanted
                .retain(|&it| job.solver != Solver::Stored || instance.origin.answer(it).is_some());
            for (_, taken) in jobs.iter().filter(|(earlier, _)| earlier.name() == job.name()) {
                wanted.retain(|objective| !taken.contains(objective));
            }
            if !wanted.is_empty() {
                jobs.push((job, wanted));
            }
        }
        // A problem that the instance lacks is kept only if it is all that was asked for, so that the
        // refusal is recorded.
        let is_posed = |objective: &Objective| instance.origin.may_pose(*objective);
        let all = [Objective::Multicut, Objective::Flow];
        if !all.iter().all(is_posed) && jobs.iter().flat_map(|job| &job.1).any(is_posed) {
            jobs.iter_mut().for_each(|job| job.1.retain(is_posed));
            jobs.retain(|job| !job.1.is_empty());
        }
        Self { instance, jobs }
    }

    /// Says in a job's row which instance it is about.
    pub fn stamp(&self, mut row: Row) -> Row {
        let Listed { origin, name, input, labels, .. } = self.instance;
        if let Some(input) = input {
            row.setup = format!("{} input={input}", row.setup).trim_start().to_owned();
        }
        Row {
            instance: name.clone(),
            family: origin.family().to_owned(),
            labels: labels.clone(),
            ..row
        }
    }

    pub fn row_count(&self) -> usize {
        self.jobs.iter().map(|job| job.1.len()).sum()
    }
}
