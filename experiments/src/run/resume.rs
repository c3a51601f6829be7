//! Decides which recorded rows stand, and takes them off the list of work.

use std::collections::HashMap;

use super::RunOptions;
use super::plan::Task;
use crate::record::Row;

/// Returns the rows that stay. A row that the suite no longer asks for stays too.
pub(super) fn resume(
    tasks: &mut [Task],
    recorded: Vec<Row>,
    options: &RunOptions,
) -> Result<Vec<Row>, String> {
    let places: HashMap<_, usize> =
        recorded.iter().enumerate().map(|(place, row)| (row.key(), place)).collect();
    let (mut stays, mut changed) = (vec![false; recorded.len()], Vec::new());
    places.values().for_each(|&place| stays[place] = true);
    for task in tasks.iter_mut().filter(|_| !recorded.is_empty()) {
        let mut jobs = std::mem::take(&mut task.jobs);
        for (job, wanted) in &mut jobs {
            for planned in job.blank_rows().into_iter().map(|row| task.stamp(row)) {
                let place = places.get(&planned.key()).copied();
                let Some(place) = place.filter(|_| wanted.contains(&planned.problem)) else {
                    continue;
                };
                let row = &recorded[place];
                let is_stale = row.settings() != planned.settings();
                if (options.retry && row.status.is_failure()) || (options.redo_changed && is_stale)
                {
                    stays[place] = false;
                } else {
                    changed.extend(is_stale.then(|| (place, planned.settings())));
                    wanted.retain(|&objective| objective != row.problem);
                }
            }
        }
        jobs.retain(|job| !job.1.is_empty());
        task.jobs = jobs;
    }
    if let Some((place, now)) = changed.first() {
        return Err(format!(
            "a limit, setting, program or input file has changed since {} of the rows were recorded; the first is {}, which had `{}` and would have `{now}`",
            changed.len(),
            recorded[*place].title(),
            recorded[*place].settings(),
        ));
    }
    Ok(recorded.into_iter().zip(stays).filter_map(|(row, stays)| stays.then_some(row)).collect())
}
