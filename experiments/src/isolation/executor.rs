//! The side that hands out jobs, and stops a worker that passes a limit.

use std::ffi::OsString;
use std::io::{self, BufRead, BufReader, Write};
use std::os::unix::process::CommandExt;
use std::path::Path;
use std::process::{Child, Command, Stdio};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::time::{Duration, Instant};

use tempfile::TempDir;
use treecut::Cancel;

use super::memory::KillCount;
use super::tail::{LOG_BYTES, Tail};
use super::worker::Worker;
use super::{
    Failure, Home, MB, Outcome, Reply, Request, SCRATCH_VARIABLE, died, over_memory, processes,
};
use crate::error::{Error, ErrorKind};
use crate::job::{Job, Solver};
use crate::record::RunStatus;
use crate::suite::Origin;

/// The least time that is allowed for work other than solving: reading, generating or checking.
const CHORE_SECONDS: f64 = 120.0;

/// A worker that has grown past this is replaced, so that its heap counts against no later instance.
const LARGEST_KEPT: u64 = 32 * MB;

/// How long a dismissed worker has to end its solver and itself, before it is killed.
const TIME_TO_LEAVE: Duration = Duration::from_millis(200);

/// One lane of a sweep.
pub(crate) struct Executor<'a> {
    /// Empty to run jobs in this process.
    command: &'a [OsString],
    /// In MB, for jobs with no limit of their own.
    memory: Option<u64>,
    process: Option<Process>,
    local: Worker,
    scratch: Option<TempDir>,
    /// Of the instance at hand: its size, or why it cannot be had.
    known: Option<Result<[usize; 2], Failure>>,
    is_loaded: bool,
    log: String,
    /// Ends the job at hand, whose outcome then means nothing.
    pub cancel: Cancel,
}

impl<'a> Executor<'a> {
    pub fn new(command: &'a [OsString], memory: Option<u64>) -> Self {
        let scratch = tempfile::Builder::new().prefix("treecut-").tempdir().ok();
        let local =
            Worker::new(scratch.as_ref().map(|folder| folder.path().to_owned()), Home::Shared);
        Self {
            command,
            memory,
            process: None,
            local,
            scratch,
            known: None,
            is_loaded: false,
            log: String::new(),
            cancel: Cancel::default(),
        }
    }

    /// Says that the next jobs are on another instance.
    pub fn turn_to_next(&mut self) {
        (self.known, self.is_loaded) = (None, false);
        self.process
            .take_if(|process| processes::resident(process.child.id()) > Some(LARGEST_KEPT));
    }

    pub fn run(&mut self, origin: &Origin, job: &Job) -> Result<Outcome, Error> {
        if !self.is_loaded && self.known.as_ref().is_none_or(Result::is_ok) {
            self.known = Some(self.load(origin, job)?);
        }
        let mut outcome = match self.known.clone().expect("it was just set") {
            Ok(_) => self.solve(job)?,
            Err(failure) => Outcome::failed(job, failure),
        };
        let size = self.known.clone().and_then(Result::ok);
        outcome
            .rows
            .iter_mut()
            .for_each(|row| (row.vertices, row.pairs) = size.map(<(_, _)>::from).unzip());
        outcome.log += &std::mem::take(&mut self.log);
        Ok(outcome)
    }

    fn load(&mut self, origin: &Origin, job: &Job) -> Result<Result<[usize; 2], Failure>, Error> {
        let is_built_in = matches!(job.solver, Solver::BuiltIn(_));
        let memory = job.setup.memory_limit.filter(|_| is_built_in).or(self.memory);
        Ok(
            match self.ask(
                Request::Load(origin.clone()),
                CHORE_SECONDS.max(10.0 * job.setup.time_limit.unwrap_or(0.0)),
                memory,
            )? {
                Ok(Reply::Loaded(size)) => {
                    self.is_loaded = true;
                    Ok(size)
                }
                Ok(Reply::Unreadable(message)) => Err((RunStatus::Error, message)),
                Ok(_) => unreachable!("a worker answers the request that it got"),
                Err((status, message)) => {
                    Err((status, format!("while the instance was built, {message}")))
                }
            },
        )
    }

    fn solve(&mut self, job: &Job) -> Result<Outcome, Error> {
        let (mut limited, began) = (job.clone(), Instant::now());
        let limit = job.time_limit().unwrap_or(f64::INFINITY);
        limited.setup.memory_limit = job.setup.memory_limit.or(self.memory);
        let (seconds, memory) = match job.solver {
            // It stops itself with its best answer, but a back end may be late, and the check follows.
            Solver::BuiltIn(_) => (1.5 * limit + 2.0, limited.setup.memory_limit),
            // The worker watches the solver.
            Solver::Outside(_) | Solver::Stored => (1.1 * limit + CHORE_SECONDS, self.memory),
        };
        let mut outcome = match self.ask(
            Request::Run(Box::new(limited)),
            seconds * job.setup.repeats as f64,
            memory,
        )? {
            Ok(Reply::Ran(outcome)) => outcome,
            Ok(_) => unreachable!("a worker answers the request that it got"),
            Err(failure) => Outcome::failed(job, failure).measured(
                Some(began.elapsed().as_secs_f64()),
                None,
                None,
            ),
        };
        let (seconds, cpu_seconds, peak) =
            (outcome.rows[0].seconds, outcome.rows[0].cpu_seconds, outcome.rows[0].peak_mb);
        if let Some(limit) = job.setup.memory_limit.filter(|&limit| peak > Some(limit)) {
            let failed = Outcome::failed(job, over_memory(limit)).measured(
                seconds,
                cpu_seconds,
                peak.map(|peak| peak * MB),
            );
            outcome.rows = failed.rows;
        }
        // The machine's own limit is no setting of the suite.
        outcome
            .rows
            .iter_mut()
            .zip(job.blank_rows())
            .for_each(|(row, blank)| row.setup = blank.setup);
        Ok(outcome)
    }

    fn ask(
        &mut self,
        request: Request,
        seconds: f64,
        memory: Option<u64>,
    ) -> Result<Result<Reply, Failure>, Error> {
        let reply = if self.command.is_empty() {
            Ok(self.local.handle(request))
        } else {
            let start = || Process::start(self.command, self.scratch.as_ref().map(TempDir::path));
            let mut process = self.process.take().map_or_else(start, Ok).map_err(|error| {
                Error::new(format!("cannot start a worker: {error}")).of_kind(ErrorKind::NoWorker)
            })?;
            let reply = process.ask(&request, seconds, memory, &self.cancel, &mut self.log);
            self.is_loaded &= reply.is_ok();
            self.process = reply.is_ok().then_some(process);
            reply
        };
        if let Ok(Reply::Stopped(reason)) = reply { Err(Error::new(reason)) } else { Ok(reply) }
    }
}

/// A worker process, which ends with all its descendants when this is dropped.
struct Process {
    child: Child,
    replies: mpsc::Receiver<Reply>,
    errors: Tail,
}

impl Process {
    fn start(words: &[OsString], scratch: Option<&Path>) -> io::Result<Self> {
        let mut command = Command::new(&words[0]);
        // It would be listed as `exe`. An interpreter keeps its name, by which it finds its files.
        if words[0] == "/proc/self/exe" {
            command.arg0("treecut");
        }
        command.args(&words[1..]).envs(scratch.map(|folder| (SCRATCH_VARIABLE, folder)));
        // In a group of its own it outlives a Ctrl-C just long enough to end its solver.
        command
            .process_group(0)
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .stderr(Stdio::piped());
        let (mut child, (sender, replies)) = (command.spawn()?, mpsc::channel());
        let lines = BufReader::new(child.stdout.take().expect("it is piped"))
            .split(b'\n')
            .map_while(Result::ok);
        let mut parsed = lines.filter_map(|line| serde_json::from_slice(&line).ok());
        std::thread::Builder::new()
            .spawn(move || parsed.try_for_each(|reply| sender.send(reply)).is_ok())?;
        Ok(Self {
            errors: Tail::of(child.stderr.take().expect("it is piped"), LOG_BYTES)?,
            child,
            replies,
        })
    }

    fn ask(
        &mut self,
        request: &Request,
        seconds: f64,
        memory: Option<u64>,
        cancel: &Cancel,
        log: &mut String,
    ) -> Result<Reply, Failure> {
        let (line, began) = (
            serde_json::to_string(request)
                .map_err(|error| (RunStatus::Error, error.to_string()))?
                + "\n",
            Instant::now(),
        );
        let kills = KillCount::now();
        // If the worker is gone, the loop finds out how.
        _ = self.child.stdin.as_mut().expect("it is piped").write_all(line.as_bytes());
        let reply = loop {
            match self.replies.recv_timeout(Duration::from_millis(20)) {
                Ok(reply) => break Ok(reply),
                Err(RecvTimeoutError::Timeout) => {}
                Err(RecvTimeoutError::Disconnected) => {
                    *log += &self.errors.finish().take_log();
                    break Err(self.child.wait().map_or_else(
                        |error| (RunStatus::Error, error.to_string()),
                        |status| died(status, log, kills.has_risen()),
                    ));
                }
            }
            if let Some(limit) =
                memory.filter(|limit| processes::resident(self.child.id()) > Some(limit * MB))
            {
                break Err(over_memory(limit));
            }
            if cancel.is_cancelled() {
                break Err((RunStatus::Error, "it was cancelled".into()));
            }
            if began.elapsed().as_secs_f64() > seconds {
                break Err((RunStatus::Timeout, format!("it was stopped after {seconds:.1} s")));
            }
        };
        if reply.is_err() {
            self.dismiss();
        }
        *log += &self.errors.take_log();
        reply
    }

    /// Only the worker knows its solver's process group, so it is asked to end that.
    fn dismiss(&mut self) {
        let Some(input) = &mut self.child.stdin else { return };
        // Any line that is no request says so. The worker's output closes when it has ended.
        if input.write_all(b"\n").is_ok() {
            while self.replies.recv_timeout(TIME_TO_LEAVE).is_ok() {}
        }
    }
}

impl Drop for Process {
    fn drop(&mut self) {
        if matches!(self.child.try_wait(), Ok(None)) {
            processes::signal(self.child.id(), libc::SIGSTOP);
            processes::kill_descendants(self.child.id());
            _ = self.child.kill();
            _ = self.child.wait();
        }
    }
}
