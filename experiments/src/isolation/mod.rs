//! Runs jobs where a hang or a crash costs one row.
//!
//! Each lane of a sweep keeps a worker process, and watches its time and memory from outside. The
//! worker in turn starts and watches outside solvers. It adopts their orphans, so it can end all
//! that they started, and it does so too when the sweep itself dies and its input closes.

mod attempt;
mod executor;
mod history;
mod memory;
mod outside;
mod processes;
mod tail;
mod worker;

pub(crate) use attempt::{guarded, judge, numbered};
pub(crate) use executor::Executor;
pub(crate) use memory::available_memory;
pub use worker::serve;

use std::os::unix::process::ExitStatusExt;
use std::process::ExitStatus;

use serde::{Deserialize, Serialize};

use crate::job::Job;
use crate::record::{Row, RunStatus};
use crate::suite::Origin;

/// Only in a process of its own can a worker measure the process, and end all its children.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Home {
    OwnProcess,
    Shared,
}

/// Why a job has no solution.
type Failure = (RunStatus, String);

/// Names the worker's folder for temporary files.
const SCRATCH_VARIABLE: &str = "TREECUT_SCRATCH";

#[derive(Serialize, Deserialize)]
enum Request {
    Load(Origin),
    Run(Box<Job>),
}

#[derive(Serialize, Deserialize)]
enum Reply {
    /// The numbers of vertices and pairs.
    Loaded([usize; 2]),
    Unreadable(String),
    Ran(Outcome),
    /// The machine failed, not the solver, so no row may be recorded.
    Stopped(String),
}

/// What a job gave.
#[derive(Default, Serialize, Deserialize)]
pub(crate) struct Outcome {
    pub rows: Vec<Row>,
    /// The solver's standard error, and its output if it failed.
    pub log: String,
    /// The JSON of an answer that no quick run would give again, with the vertices numbered.
    pub solution: Option<String>,
}

impl Outcome {
    fn failed(job: &Job, (status, message): Failure) -> Self {
        let rows = job.blank_rows().into_iter().map(|row| Row {
            status,
            message: one_line(&message),
            ..row
        });
        Self { rows: rows.collect(), ..Self::default() }
    }

    fn measured(
        mut self,
        seconds: Option<f64>,
        cpu_seconds: Option<f64>,
        peak_bytes: Option<u64>,
    ) -> Self {
        // Three digits are as many as a clock repeats, and keep the file small.
        let short = |value: f64| format!("{value:.2e}").parse().ok();
        for row in &mut self.rows {
            (row.seconds, row.cpu_seconds) = (seconds.and_then(short), cpu_seconds.and_then(short));
            row.peak_mb = peak_bytes.map(|bytes| bytes.div_ceil(MB));
        }
        self
    }
}

const MB: u64 = 1_000_000;

/// A row stays on one line, so that a torn last line is the only damage that a crash can do.
fn one_line(message: &str) -> String {
    let line = Vec::from_iter(message.lines().map(str::trim)).join("; ");
    line.chars().take(500).map(|c| if c.is_control() { ' ' } else { c }).collect()
}

fn over_memory(limit: u64) -> Failure {
    (RunStatus::Memout, format!("it passed the memory limit of {limit} MB"))
}

/// How a shell reports that its command was ended by `SIGKILL`.
const KILLED_IN_A_SHELL: i32 = 128 + libc::SIGKILL;

/// Why a process ended badly, from its status, the end of what it printed, and whether the kernel
/// killed any process for want of memory while it ran.
fn died(status: ExitStatus, printed: &str, kernel_has_killed: bool) -> Failure {
    let was_killed =
        status.signal() == Some(libc::SIGKILL) || status.code() == Some(KILLED_IN_A_SHELL);
    if was_killed && kernel_has_killed {
        return (RunStatus::Memout, "the kernel killed it for want of memory".into());
    }
    let last =
        printed.lines().rfind(|line| !line.trim().is_empty()).map(|line| format!(": {line}"));
    let signs = ["out of memory", "MemoryError", "bad_alloc", "memory allocation of"];
    let is_memout =
        printed.lines().rev().take(4).any(|line| signs.iter().any(|sign| line.contains(sign)));
    (
        if is_memout { RunStatus::Memout } else { RunStatus::Error },
        format!("it ended with {status}{}", last.unwrap_or_default()),
    )
}

#[cfg(test)]
mod tests {
    use treecut::{Algorithm, Problem};

    use super::*;
    use crate::job::{Setup, Solver};

    #[test]
    fn a_kill_is_a_memout_only_if_the_kernel_made_one() {
        let [killed, in_a_shell, failed] =
            [libc::SIGKILL, KILLED_IN_A_SHELL << 8, 1 << 8].map(ExitStatus::from_raw);
        assert_eq!(died(killed, "", true).0, RunStatus::Memout);
        assert_eq!(died(in_a_shell, "", true).0, RunStatus::Memout);
        assert_eq!(died(killed, "", false).0, RunStatus::Error);
        assert_eq!(died(failed, "", true).0, RunStatus::Error);
    }

    #[test]
    fn a_panic_in_the_worker_is_an_error_with_its_reason() {
        // No suite can set this limit, and the worker panics on it before any solver starts.
        let setup = Setup { time_limit: Some(-1.0), ..Setup::default() };
        let solver = Solver::BuiltIn(Algorithm::PrimalDual);
        let job = Job { solver, variant: None, problem: Problem::Flow, setup };
        let origin = Origin::Spec("tight".parse().unwrap());
        let row = Executor::new(&[], None).run(&origin, &job).unwrap().rows.remove(0);
        assert_eq!(row.status, RunStatus::Error);
        assert!(row.message.starts_with("it crashed: ") && row.message.contains("negative"));
    }
}
