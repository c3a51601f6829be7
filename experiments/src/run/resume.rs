//! Decides which recorded rows stand, and takes them off the list of work.

use std::collections::HashMap;

use super::RunOptions;
use super::plan::Task;
use super::recognise::Recogniser;
use crate::job::DEFAULT_TIME_LIMIT;
use crate::record::{Objective, Row};
use crate::suite::Listed;

/// An instance's name in the suite, an algorithm and a problem.
type Run<'a> = (&'a str, &'a str, Objective);

/// Returns the rows that stay, under the names that their instances have now. A row that the suite
/// no longer asks for stays too.
pub(super) fn resume(
    tasks: &mut [Task],
    listing: &[Listed],
    recorded: &[Row],
    options: &RunOptions,
) -> Result<Vec<Row>, String> {
    if recorded.is_empty() {
        return Ok(Vec::new());
    }
    let mut staying: Vec<Option<Row>> = vec![None; recorded.len()];
    let runs = rows_of_each_run(listing, recorded);
    for (&(name, ..), places) in &runs {
        for &place in places {
            staying[place] = Some(recorded[place].clone());
        }
        staying[places[0]] = Some(Row { instance: name.to_owned(), ..recorded[places[0]].clone() });
    }

    let mut changed = Vec::new();
    for task in tasks {
        let mut jobs = std::mem::take(&mut task.jobs);
        for (job, wanted) in &mut jobs {
            for planned in job.blank_rows().into_iter().map(|row| task.stamp(row)) {
                let places = runs.get(&planned.key());
                let Some(places) = places.filter(|_| wanted.contains(&planned.problem)) else {
                    continue;
                };
                let row = &recorded[places[0]];
                let is_stale = !has_settings_of(row, &planned);
                if (options.retry && row.status.is_failure()) || (options.redo_changed && is_stale)
                {
                    places.iter().for_each(|&place| staying[place] = None);
                } else {
                    changed.extend(is_stale.then(|| (row, planned.settings())));
                    wanted.retain(|&objective| objective != row.problem);
                }
            }
        }
        jobs.retain(|job| !job.1.is_empty());
        task.jobs = jobs;
    }
    if let Some((row, now)) = changed.first() {
        return Err(format!(
            "a limit, setting, program or input file has changed since {} of the rows were recorded; the first is {}, which had `{}` and would have `{now}`",
            changed.len(),
            row.title(),
            row.settings(),
        ));
    }
    Ok(staying.into_iter().flatten().collect())
}

/// The places of each run's rows. There are several where a folder has one instance under several
/// names, and then the first is the one that speaks for the run.
fn rows_of_each_run<'a>(
    listing: &'a [Listed],
    recorded: &'a [Row],
) -> HashMap<Run<'a>, Vec<usize>> {
    let instances = Recogniser::new(listing).places(recorded);
    let latest: HashMap<_, usize> =
        recorded.iter().enumerate().map(|(place, row)| ((row.key(), row.input()), place)).collect();
    let mut runs = HashMap::<Run, Vec<usize>>::new();
    for place in latest.into_values() {
        let row = &recorded[place];
        let name = instances[place].map_or(&row.instance, |instance| &listing[instance].name);
        runs.entry((name, &row.algorithm, row.problem)).or_default().push(place);
    }
    for (&(name, ..), places) in &mut runs {
        places.sort_by_key(|&place| {
            (recorded[place].instance != name, recorded[place].status.is_failure(), place)
        });
    }
    runs
}

/// Older folders have the default time limit also in runs with a work limit. Those rows stand.
fn has_settings_of(row: &Row, planned: &Row) -> bool {
    if planned.time_limit.is_none() && row.time_limit == Some(DEFAULT_TIME_LIMIT) {
        return Row { time_limit: None, ..row.clone() }.settings() == planned.settings();
    }
    row.settings() == planned.settings()
}
