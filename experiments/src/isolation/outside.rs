//! Runs an outside solver within its limits, and leaves nothing of it behind.

use std::io;
use std::os::unix::process::CommandExt;
use std::path::Path;
use std::process::{Child, Command};
use std::sync::{Mutex, MutexGuard, mpsc};
use std::time::{Duration, Instant};

use treecut::Instance;
use treecut::formats::write_native;

use super::memory::KillCount;
use super::processes::{self, Exit};
use super::tail::{LOG_BYTES, Tail};
use super::{Failure, Home, MB, Outcome, attempt, died, over_memory};
use crate::job::Job;
use crate::program::Program;
use crate::record::RunStatus;

pub(super) const INSTANCE_FILE: &str = "instance.mc";

/// The process group of the solver that runs, in a worker that has a process of its own. The lock is
/// held while a solver starts, so that a worker that is ending cannot miss it.
static RUNNING_GROUP: Mutex<Option<u32>> = Mutex::new(None);

const LONGEST_PAUSE: Duration = Duration::from_millis(20);

/// Measuring memory slows the solver, so the pause after it is this many times as long as it took.
const REST_AFTER_MEASURING: u32 = 5;

/// An error is the machine's; whatever the solver does wrong is in the rows.
pub(super) fn run(
    named: &Instance,
    program: &Program,
    job: &Job,
    scratch: &Path,
    home: Home,
) -> io::Result<Outcome> {
    let (instance, file) = (attempt::numbered(named), scratch.join(INSTANCE_FILE));
    write_native(&instance, std::fs::File::create(&file)?)?;
    let kills = KillCount::now();
    let (command, began) = (command(program, job, &file), Instant::now());
    let mut child = match start(command, home) {
        Ok(child) => child,
        Err(error) => {
            let cause = format!("it cannot be started: {error}");
            return Ok(Outcome::failed(job, (RunStatus::Error, cause)));
        }
    };
    // Enough for every part of a solution, generously indented.
    let most = (16 << 20) + 500 * (instance.edges().len() + instance.pairs().len());
    let output = Tail::of(child.stdout.take().expect("it is piped"), most)?;
    let errors = Tail::of(child.stderr.take().expect("it is piped"), LOG_BYTES)?;

    let mut watch = Watch {
        child: child.id(),
        home,
        job,
        output: &output,
        began,
        peak: 0,
        next_measurement: began + LONGEST_PAUSE,
    };
    let (exit, seconds, breach) = watch.until_exit()?;
    let (mut log, flooded) = (errors.finish().take_log(), output.finish().has_overflowed());
    let own_size = processes::peak(std::process::id()).unwrap_or(0);
    let peak = watch.peak.max(if exit.peak > own_size { exit.peak } else { 0 });
    let late = job.setup.memory_limit.filter(|limit| peak > limit * MB).map(over_memory);
    let outcome = match breach.or(late).or_else(|| flooded.then(flood)) {
        Some(failure) => Some(Outcome::failed(job, failure)),
        None => exit.status.success().then(|| attempt::judge(&instance, output.bytes(), job)),
    };
    let printed = output.take_log();
    let outcome = outcome.unwrap_or_else(|| {
        let last_words = if log.trim().is_empty() { &printed } else { &log };
        Outcome::failed(job, died(exit.status, last_words, kills.has_risen()))
    });
    if !printed.is_empty() && outcome.rows.iter().all(|row| row.value.is_none()) {
        log += &format!("\n[standard output]\n{printed}");
    }
    Ok(Outcome {
        log,
        ..outcome.measured(
            Some(seconds),
            Some(exit.cpu_seconds),
            Some(peak).filter(|&peak| peak > 0),
        )
    })
}

fn start(mut command: Command, home: Home) -> io::Result<Child> {
    if home == Home::Shared {
        return command.spawn();
    }
    let mut group = RUNNING_GROUP.lock().expect("no holder panics");
    let child = command.process_group(0).spawn()?;
    *group = Some(child.id());
    Ok(child)
}

/// Ends the running solver's process group, which needs no `/proc`. No other solver starts while
/// the result is held.
pub(super) fn end_group() -> MutexGuard<'static, Option<u32>> {
    let mut group = RUNNING_GROUP.lock().expect("no holder panics");
    if let Some(leader) = group.take() {
        processes::kill_group(leader);
    }
    group
}

fn command(program: &Program, job: &Job, file: &Path) -> Command {
    let mut command = program.filled(&[
        ("instance", &file.to_string_lossy()),
        ("time_limit", &time_limit(job).to_string()),
        ("problem", job.problem.name()),
        ("seed", &job.setup.seed.to_string()),
    ]);
    command.args((!program.takes("instance")).then_some(file));
    command
}

fn time_limit(job: &Job) -> f64 {
    job.time_limit().expect("only a built-in algorithm can go without one")
}

fn flood() -> Failure {
    (RunStatus::Error, "it printed far more than any solution needs".into())
}

struct Watch<'a> {
    child: u32,
    home: Home,
    job: &'a Job,
    output: &'a Tail,
    began: Instant,
    peak: u64,
    /// Finding the whole family costs more, so a short run is spared it.
    next_measurement: Instant,
}

impl Watch<'_> {
    /// How it ended, after how long, and which limit it was stopped at.
    fn until_exit(&mut self) -> io::Result<(Exit, f64, Option<Failure>)> {
        let ((sender, exits), child, began) = (mpsc::channel(), self.child, self.began);
        std::thread::Builder::new().spawn(move || {
            processes::await_end(child);
            sender.send(began.elapsed())
        })?;
        let (mut breach, mut pause) = (None, Duration::from_micros(500));
        let time = loop {
            if let Ok(ended) = exits.recv_timeout(pause) {
                break ended;
            }
            breach = breach.or_else(|| self.breach());
            if breach.is_some() {
                processes::signal(child, libc::SIGSTOP);
                processes::kill_descendants(child);
                processes::signal(child, libc::SIGKILL);
            }
            pause = LONGEST_PAUSE.min(2 * pause);
        };
        if self.home == Home::OwnProcess {
            drop(end_group());
        }
        // Nothing may signal the child's id from here on.
        let exit = processes::collect(child);
        if self.home == Home::OwnProcess && processes::reap() {
            processes::kill_descendants(std::process::id());
            processes::reap();
        }
        Ok((exit, time.as_secs_f64(), breach))
    }

    fn measure_family(&mut self) {
        let began = Instant::now();
        let family = match self.home {
            Home::OwnProcess => processes::descendants(std::process::id()),
            Home::Shared => [vec![self.child], processes::descendants(self.child)].concat(),
        };
        self.peak = processes::joint_size_above(&family, self.peak).unwrap_or(self.peak);
        self.next_measurement = Instant::now() + REST_AFTER_MEASURING * began.elapsed();
    }

    fn breach(&mut self) -> Option<Failure> {
        self.peak = self.peak.max(processes::peak(self.child).unwrap_or(0));
        if Instant::now() >= self.next_measurement {
            self.measure_family();
        }
        // A solver that keeps to the limit still needs a moment to start and to print.
        let limit = time_limit(self.job);
        let is_late = self.began.elapsed().as_secs_f64() > 1.1 * limit + 0.25;
        let timeout = is_late.then(|| {
            (RunStatus::Timeout, format!("it was stopped after the time limit of {limit} s"))
        });
        let memout =
            self.job.setup.memory_limit.filter(|limit| self.peak > limit * MB).map(over_memory);
        memout.or(timeout).or_else(|| self.output.has_overflowed().then(flood))
    }
}
