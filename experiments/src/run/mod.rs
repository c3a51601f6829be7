//! Runs a suite on all cores, and appends each row to `runs.csv` as it ends.

mod history;
mod plan;
mod rows;

use std::num::NonZeroUsize;
use std::path::Path;
use std::sync::Mutex;
use std::sync::atomic::{AtomicUsize, Ordering};

use treecut::Backend;

use crate::folder::Journal;
use crate::record::RunStatus;
use crate::{Error, Suite};

/// How to run a suite.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct RunOptions {
    /// How many runs go at once. The default is one for each core.
    pub jobs: Option<NonZeroUsize>,
    /// The back end, in place of the suite's.
    pub backend: Option<Backend>,
}

/// How far a sweep has come, in runs.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Progress {
    /// The runs that have ended.
    pub done: usize,
    /// All runs.
    pub total: usize,
}

/// Runs a suite into a folder. A run that fails becomes a row, and the sweep goes on.
pub fn run(
    suite: &Suite,
    out: &Path,
    options: &RunOptions,
    progress: &(dyn Fn(Progress) + Sync),
) -> Result<(), Error> {
    let tasks = plan::plan(suite, options.backend);
    for job in tasks.iter().flat_map(|task| &task.jobs) {
        job.backend.ensure_available().map_err(|error| Error(error.to_string()))?;
    }
    let journal = Mutex::new(Journal::create(out)?);
    let total = tasks.iter().map(|task| task.jobs.len()).sum();
    let (next, done) = (AtomicUsize::new(0), AtomicUsize::new(0));
    let work = || -> Result<(), Error> {
        while let Some(task) = tasks.get(next.fetch_add(1, Ordering::Relaxed)) {
            let instance = task.origin.load().map_err(|message| (RunStatus::Error, message));
            for job in &task.jobs {
                let outcome = instance
                    .as_ref()
                    .map_err(Clone::clone)
                    .and_then(|instance| rows::execute(instance, job));
                let rows = rows::rows(&task.origin, instance.as_ref().ok(), job, &outcome);
                journal.lock().expect("writers do not panic").append(&rows)?;
                progress(Progress { done: done.fetch_add(1, Ordering::Relaxed) + 1, total });
            }
        }
        Ok(())
    };
    let threads =
        options.jobs.or(std::thread::available_parallelism().ok()).map_or(1, NonZeroUsize::get);
    std::thread::scope(|scope| {
        // This thread works too, so the sweep goes on however few others the system grants.
        let spawn = |_| std::thread::Builder::new().spawn_scoped(scope, work).ok();
        let workers: Vec<_> = (1..threads.min(tasks.len())).map_while(spawn).collect();
        work()?;
        workers.into_iter().try_for_each(|worker| worker.join().expect("panics are caught"))
    })
}
