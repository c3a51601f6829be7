//! Decides which recorded rows stand, and takes them off the list of work.

use std::collections::{HashMap, HashSet};

use super::RunOptions;
use super::plan::Task;
use super::recognise::Recogniser;
use crate::job::DEFAULT_TIME_LIMIT;
use crate::record::{Objective, Row};
use crate::suite::Listed;

/// An instance's name in the suite, an algorithm and a problem.
type Run<'a> = (&'a str, &'a str, Objective);

/// Returns the rows that stay, under the names that their instances have now. A row that the suite
/// no longer asks for stays too, unless its input has changed.
pub(super) fn resume(
    tasks: &mut [Task],
    listing: &[Listed],
    recorded: &[Row],
    options: &RunOptions,
) -> Result<Vec<Row>, String> {
    if recorded.is_empty() {
        return Ok(Vec::new());
    }
    let runs = rows_of_each_run(listing, recorded);
    let mut staying = renamed(listing, recorded, &runs);
    let (mut changed, mut settled) = (Vec::new(), HashSet::new());
    for task in tasks.iter_mut() {
        let mut jobs = std::mem::take(&mut task.jobs);
        for (job, wanted) in &mut jobs {
            for planned in job.blank_rows().into_iter().map(|row| task.stamp(row)) {
                let Some(places) = runs.get(&planned.key()) else { continue };
                if !wanted.contains(&planned.problem) {
                    continue;
                }
                settled.insert(places[0]);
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
    // A row that is no longer asked for must not speak for a file that has since been edited.
    let inputs: HashMap<&str, _> =
        tasks.iter().map(|task| (&*task.instance.name, task.instance.input.as_deref())).collect();
    for (&(name, ..), places) in runs.iter().filter(|(_, places)| !settled.contains(&places[0])) {
        let row = &recorded[places[0]];
        let Some(&Some(input)) = inputs.get(name).filter(|&&input| input != row.input()) else {
            continue;
        };
        if options.redo_changed {
            places.iter().for_each(|&place| staying[place] = None);
        } else {
            changed.push((row, format!("input={input}")));
        }
    }
    if let Some((row, now)) = changed.iter().min_by_key(|(row, _)| row.key()) {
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

/// The rows in their places, with the first of each run under its instance's present name and labels.
fn renamed(
    listing: &[Listed],
    recorded: &[Row],
    runs: &HashMap<Run, Vec<usize>>,
) -> Vec<Option<Row>> {
    let labels: HashMap<&str, &String> = listing.iter().map(|it| (&*it.name, &it.labels)).collect();
    let mut rows = vec![None; recorded.len()];
    for (&(name, ..), places) in runs {
        let first = recorded[places[0]].clone();
        let own_labels = labels.get(name).copied().unwrap_or(&first.labels).clone();
        rows[places[0]] = Some(Row { instance: name.to_owned(), labels: own_labels, ..first });
        // A repeat stays too, unless its name is now in use for a row that counts.
        for &place in &places[1..] {
            rows[place] =
                Some(recorded[place].clone()).filter(|row| !labels.contains_key(&*row.instance));
        }
    }
    rows
}

/// Older folders have the default time limit also in runs with a work limit. Those rows stand.
fn has_settings_of(row: &Row, planned: &Row) -> bool {
    let mut row = row.clone();
    // An algorithm that no longer uses a back end has rows that name one.
    if planned.backend.is_empty() {
        row.backend.clear();
    }
    if planned.time_limit.is_none() && row.time_limit == Some(DEFAULT_TIME_LIMIT) {
        row.time_limit = None;
    }
    row.settings() == planned.settings()
}
