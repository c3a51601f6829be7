//! Runs jobs where a hang or a crash costs one row.
//!
//! Each lane of a sweep keeps a worker process, and watches its time and memory from outside. The
//! worker in turn starts and watches outside solvers. It adopts their orphans, so it can end all
//! that they started, and it does so too when the sweep itself dies and its input closes.

mod attempt;
mod executor;
mod history;
mod outside;
mod processes;
mod tail;
mod worker;

pub(crate) use executor::Executor;
pub(crate) use processes::total_memory;
pub use worker::serve;

use serde::{Deserialize, Serialize};

use crate::job::Job;
use crate::record::{Row, RunStatus};
use crate::suite::Origin;

/// Why a job has no solution.
type Failure = (RunStatus, String);

/// Names the worker's folder for temporary files.
const SCRATCH_VARIABLE: &str = "TREECUT_SCRATCH";

#[derive(Serialize, Deserialize)]
enum Request {
    Load(Origin),
    Run(Job),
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
#[derive(Serialize, Deserialize)]
pub(crate) struct Outcome {
    pub rows: Vec<Row>,
    /// The solver's standard error.
    pub log: String,
}

impl Outcome {
    fn failed(job: &Job, (status, message): Failure) -> Self {
        let rows = job.blank_rows().into_iter().map(|row| Row {
            status,
            message: one_line(&message),
            ..row
        });
        Self { rows: rows.collect(), log: String::new() }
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

/// Why a process ended badly, from its status and the end of its standard error.
fn died(status: std::process::ExitStatus, log: &str) -> Failure {
    let last = log.lines().rfind(|line| !line.trim().is_empty()).map(|line| format!(": {line}"));
    let signs = ["out of memory", "MemoryError", "bad_alloc", "memory allocation of"];
    let is_memout =
        log.lines().rev().take(4).any(|line| signs.iter().any(|sign| line.contains(sign)));
    (
        if is_memout { RunStatus::Memout } else { RunStatus::Error },
        format!("it ended with {status}{}", last.unwrap_or_default()),
    )
}
