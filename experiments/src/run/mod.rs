//! Runs what a folder still lacks of a suite, and appends each row to `runs.csv` as it ends.

mod keepsakes;
mod plan;
mod recognise;
mod resume;

use std::ffi::OsString;
use std::num::NonZeroUsize;
use std::path::Path;
use std::sync::Mutex;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use keepsakes::Keepsakes;
use plan::Task;
use recognise::Recogniser;
use treecut::{Backend, Cancel};

use crate::error::{Error, ErrorKind};
use crate::folder::{Journal, Launch, Manifest, move_between_shards};
use crate::isolation::{Executor, available_memory};
use crate::job::Job;
use crate::suite::{Shard, Suite};

/// How to run a suite.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct RunOptions {
    /// How many runs go at once. The default keeps every core busy.
    pub jobs: Option<NonZeroUsize>,
    /// The back end, in place of the suite's.
    pub backend: Option<Backend>,
    /// The part of the suite to run, in place of all of it.
    pub shard: Option<Shard>,
    /// Runs rows again that are `timeout`, `memout`, `invalid` or `error`.
    pub retry: bool,
    /// Runs rows again whose settings or input have changed, which is otherwise an error.
    pub redo_changed: bool,
    /// A program and arguments that call [`serve`](crate::serve), such as `treecut worker`. With
    /// none, built-in algorithms run in this process, where no limit is enforced from outside.
    pub worker: Vec<OsString>,
    /// The command line, for the manifest.
    pub command: Vec<String>,
    /// The commit that the program was built from, for the manifest.
    pub commit: Option<String>,
    /// Ends the sweep early, with no error. Runs that are under way leave no row, and a `worker` is
    /// stopped at once. A later call resumes.
    pub cancel: Cancel,
}

/// How far a sweep has come, in rows.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Progress {
    /// The rows that the folder had already.
    pub kept: usize,
    /// Those, and the rows that have been added.
    pub done: usize,
    /// All rows of the suite or the shard.
    pub total: usize,
}

/// Runs a suite into a folder, or resumes it. A run that fails becomes a row, and the sweep goes on.
///
/// # Errors
///
/// If the folder cannot be read, locked or written, if its rows were recorded with other settings,
/// if the back end or a memory limit is not available here, or if a worker cannot be started.
pub fn run(
    suite: &Suite,
    out: &Path,
    options: &RunOptions,
    progress: &(dyn Fn(Progress) + Sync),
) -> Result<(), Error> {
    let jobs =
        Vec::from_iter(suite.groups.iter().map(|group| group.settings.jobs(options.backend)));
    jobs.iter().flatten().try_for_each(ensure_possible)?;
    let (listing, Shard { index, count }) =
        (suite.listing(), options.shard.unwrap_or(Shard::WHOLE));
    let share = listing.iter().skip(index).step_by(count);
    let mut tasks: Vec<Task> = share.map(|instance| Task::new(instance, &jobs)).collect();
    let rows = |tasks: &[Task]| tasks.iter().map(Task::row_count).sum::<usize>();
    let total = rows(&tasks);

    let (lock, recorded) = Journal::lock(out)?;
    let mut manifest = Manifest::read(out)?;
    let staying = resume::resume(&mut tasks, &listing, &recorded.rows, options)
        .map_err(|cause| Error::at(out, cause).of_kind(ErrorKind::SettingsChanged))?;
    tasks.retain(|task| !task.jobs.is_empty());
    let cores = std::thread::available_parallelism().map_or(1, NonZeroUsize::get);
    let lanes = options.jobs.map_or(cores / suite.threads(), NonZeroUsize::get).max(1);
    let launch = Launch {
        command: &options.command,
        commit: options.commit.as_deref(),
        shard: options.shard,
        jobs: lanes,
        rows: total,
    };
    manifest.record(suite, &launch);
    manifest.write(out)?;
    let journal = Journal::open(lock, &staying, recorded.is_pristine && staying == recorded.rows)?;

    let kept = total - rows(&tasks);
    progress(Progress { kept, done: kept, total });
    let sweep =
        Sweep { tasks, next: AtomicUsize::new(0), journal: Mutex::new(journal), out, options };
    let done = AtomicUsize::new(kept);
    sweep.run(lanes, &|added| {
        progress(Progress { kept, done: done.fetch_add(added, Relaxed) + added, total })
    })
}

/// Prepares `folder` for a suite to run in `count` shards, each into its `shard-I`.
///
/// Rows that earlier runs left there, with another number of shards or a suite that has since
/// changed, move to the shard that now has their instance, so that none is run twice. Returns how
/// many moved.
///
/// # Errors
///
/// If a shard's folder cannot be read or written, or a sweep is writing to it.
pub fn deal_shards(suite: &Suite, folder: &Path, count: NonZeroUsize) -> Result<usize, Error> {
    let listing = suite.listing();
    let recogniser = Recogniser::new(&listing);
    move_between_shards(folder, count.get(), |rows| recogniser.places(rows))
}

fn ensure_possible(job: &Job) -> Result<(), Error> {
    if job.setup.memory_limit.is_some() && available_memory().is_none() {
        return Err(Error::new(
            "a memory limit needs Linux\n  remove `memory_limit` from the suite",
        ));
    }
    job.setup.backend.ensure_available().map_err(|error| Error::new(error.to_string()))
}

struct Sweep<'a> {
    tasks: Vec<Task<'a>>,
    next: AtomicUsize,
    journal: Mutex<Journal>,
    out: &'a Path,
    options: &'a RunOptions,
}

impl Sweep<'_> {
    fn run(&self, lanes: usize, added: &(dyn Fn(usize) + Sync)) -> Result<(), Error> {
        // With no limit of its own, a run gets its share of the memory, so that it cannot sink the rest.
        let memory = available_memory().map(|total| total * 9 / 10 / lanes as u64);
        let lane =
            || self.lane(memory, added).inspect_err(|_| self.next.store(self.tasks.len(), Relaxed));
        std::thread::scope(|scope| {
            // This thread works too, so the sweep goes on however few others the system grants.
            let spawn = |_| std::thread::Builder::new().spawn_scoped(scope, lane).ok();
            let others: Vec<_> = (1..lanes.min(self.tasks.len())).map_while(spawn).collect();
            lane()?;
            others
                .into_iter()
                .try_for_each(|other| other.join().expect("solvers' panics are caught"))
        })
    }

    fn lane(&self, memory: Option<u64>, added: &dyn Fn(usize)) -> Result<(), Error> {
        let mut executor = Executor::new(&self.options.worker, memory);
        executor.cancel = self.options.cancel.clone();
        while let Some(task) = self.tasks.get(self.next.fetch_add(1, Relaxed)) {
            executor.turn_to_next();
            let (origin, mut best) = (task.instance.origin.kept_in(self.out), Keepsakes::default());
            for (job, wanted) in &task.jobs {
                let outcome = executor.run(&origin, job)?;
                if self.options.cancel.is_cancelled() {
                    return best.save(self.out);
                }
                let rows = outcome
                    .rows
                    .into_iter()
                    .filter(|row| wanted.contains(&row.problem))
                    .map(|row| task.stamp(row))
                    .inspect(|row| best.consider(row, outcome.solution.as_ref()));
                self.journal
                    .lock()
                    .expect("writers do not panic")
                    .append(rows.collect(), &outcome.log)?;
                added(wanted.len());
            }
            best.save(self.out)?;
        }
        Ok(())
    }
}
