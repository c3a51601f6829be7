//! The side that holds the instance and runs the jobs.

use std::io::Write;
use std::path::PathBuf;
use std::sync::mpsc;

use rayon::{ThreadPool, ThreadPoolBuilder};
use treecut::Instance;

use super::{Home, Outcome, Reply, Request, SCRATCH_VARIABLE, attempt, outside, processes};
use crate::job::{Job, Solver};
use crate::record::{RunStatus, Timings};
use crate::suite::Origin;

/// Answers a sweep's requests on standard input and output, and ends the process when they stop.
///
/// A program calls this when it is started with the arguments in
/// [`RunOptions::worker`](crate::RunOptions::worker).
pub fn serve() -> ! {
    processes::adopt_orphans();
    let scratch = std::env::var_os(SCRATCH_VARIABLE).map(PathBuf::from);
    let (mut worker, (sender, requests)) =
        (Worker::new(scratch.clone(), Home::OwnProcess), mpsc::channel());
    std::thread::spawn(move || {
        for request in requests {
            let reply =
                serde_json::to_string(&worker.handle(request)).expect("a reply is plain data");
            // The first line end parts it from anything that a back end printed.
            _ = std::io::stdout().write_all(format!("\n{reply}\n").as_bytes());
        }
    });
    // This thread stays free, so that it sees the sweep end even while a solver hangs.
    let mut lines = std::io::stdin().lines().map_while(Result::ok);
    let is_dismissed = lines.any(|line| match serde_json::from_str(&line) {
        Ok(request) => sender.send(request).is_err(),
        Err(_) => true,
    });
    let _no_more_starts = outside::end_group();
    processes::kill_descendants(std::process::id());
    // A sweep that goes on needs the folder for its next worker.
    if let Some(folder) = scratch.filter(|_| !is_dismissed) {
        _ = std::fs::remove_file(folder.join(outside::INSTANCE_FILE));
        _ = std::fs::remove_dir(folder);
    }
    std::process::exit(0)
}

pub(super) struct Worker {
    home: Home,
    scratch: Option<PathBuf>,
    loaded: Option<(Instance, Origin)>,
    pool: Option<ThreadPool>,
}

impl Worker {
    pub fn new(scratch: Option<PathBuf>, home: Home) -> Self {
        Self { home, scratch, loaded: None, pool: None }
    }

    pub fn handle(&mut self, request: Request) -> Reply {
        let reply = match request {
            Request::Load(origin) => {
                self.loaded = None;
                let loaded =
                    self.resize(1).map(|pool| pool.install(|| attempt::guarded(|| origin.load())));
                loaded.map(|loaded| match loaded.and_then(|instance| instance) {
                    Ok(instance) => {
                        let (instance, _) = self.loaded.insert((instance, origin));
                        Reply::Loaded([instance.vertex_count(), instance.pairs().len()])
                    }
                    Err(message) => Reply::Unreadable(message),
                })
            }
            Request::Run(job) => {
                let crashed = |message| Ok(Outcome::failed(&job, (RunStatus::Error, message)));
                attempt::guarded(|| self.repeat(&job)).unwrap_or_else(crashed).map(Reply::Ran)
            }
        };
        reply.unwrap_or_else(Reply::Stopped)
    }

    fn resize(&mut self, threads: usize) -> Result<&ThreadPool, String> {
        let pool = match self.pool.take().filter(|pool| pool.current_num_threads() == threads) {
            Some(pool) => pool,
            None => ThreadPoolBuilder::new()
                .num_threads(threads)
                .build()
                .map_err(|error| format!("cannot start {threads} threads: {error}"))?,
        };
        Ok(self.pool.insert(pool))
    }

    /// The first repeat that fails, or else the first answer with the median times.
    fn repeat(&mut self, job: &Job) -> Result<Outcome, String> {
        let mut outcomes: Vec<Outcome> = Vec::new();
        while outcomes.len() < job.setup.repeats {
            let outcome = self.attempt(job)?;
            if job.setup.repeats == 1 || outcome.rows.iter().any(|row| row.status.is_failure()) {
                return Ok(outcome);
            }
            outcomes.push(outcome);
        }
        let firsts = || outcomes.iter().map(|outcome| &outcome.rows[0]);
        let (times, peak) = (
            Vec::from_iter(firsts().filter_map(|row| row.seconds)),
            firsts().filter_map(|row| row.peak_mb).max(),
        );
        let (seconds, cpu_seconds) =
            (median(times.clone()), median(firsts().filter_map(|row| row.cpu_seconds).collect()));
        let own_seconds = median(firsts().filter_map(|row| row.own_seconds).collect());
        let mut outcome = outcomes.swap_remove(0).measured(
            seconds,
            cpu_seconds,
            peak.map(|peak| peak * super::MB),
        );
        for row in &mut outcome.rows {
            (row.timings, row.own_seconds) = (Timings(times.clone()), own_seconds);
        }
        Ok(outcome)
    }

    fn attempt(&mut self, job: &Job) -> Result<Outcome, String> {
        self.resize(job.setup.threads)?;
        let ((instance, origin), pool) =
            self.loaded.as_ref().zip(self.pool.as_ref()).ok_or("no instance is loaded")?;
        match &job.solver {
            Solver::BuiltIn(algorithm) => {
                Ok(pool.install(|| attempt::built_in(instance, *algorithm, job, self.home)))
            }
            Solver::Stored => Ok(pool.install(|| attempt::stored(instance, origin, job))),
            Solver::Outside(program) => {
                let scratch = self.scratch.as_deref().ok_or(
                    "cannot make a temporary folder\n  set TMPDIR to one that can be written",
                )?;
                let ran = pool.install(|| outside::run(instance, program, job, scratch, self.home));
                ran.map_err(|error| format!("cannot run the solver `{}`: {error}", program.name))
            }
        }
    }
}

fn median(mut values: Vec<f64>) -> Option<f64> {
    values.sort_by(f64::total_cmp);
    Some(values.get(values.len() / 2)?.midpoint(values[(values.len() - 1) / 2]))
}
