//! `treecut hunt`

use std::path::PathBuf;
use std::time::Duration;

use anyhow::Result;
use clap::Args;
use treecut::formats::{write_file, write_native};
use treecut::{Algorithm, Problem};
use treecut_experiments::{Ending, HuntOptions, hunt};

use super::Verdict;
use super::sweep_advice::advised;
use crate::arguments::{algorithms, choice, seconds};
use crate::output::{Destination, complain, counted, print};

/// Search small trees for an algorithm's worst ratio, and shrink the one that is found
#[derive(Args)]
#[command(after_help = "Examples:
  treecut hunt --problem flow -o worst.mc
  treecut hunt --tries 300 -o worst.mc -- python3 examples/greedy.py")]
pub struct Hunt {
    /// The built-in algorithm
    #[arg(short, long, default_value_t, conflicts_with = "command", value_parser = algorithms())]
    algorithm: Algorithm,
    /// The part whose ratio to the optimum counts
    #[arg(long, default_value_t = Problem::Multicut, value_parser = choice(&[Problem::Multicut, Problem::Flow], Problem::name))]
    problem: Problem,
    /// The most vertices
    #[arg(long, value_name = "N", default_value_t = HuntOptions::default().vertices)]
    vertices: usize,
    /// The most pairs
    #[arg(long, value_name = "N", default_value_t = HuntOptions::default().pairs)]
    pairs: usize,
    /// The largest capacity
    #[arg(long, value_name = "N", default_value_t = HuntOptions::default().max_capacity)]
    max_capacity: u64,
    /// The most instances to try before shrinking [default: 20000]
    #[arg(long, value_name = "N")]
    tries: Option<usize>,
    /// The most time before shrinking [default: 10, or none with --tries]
    #[arg(long, value_name = "SECONDS", value_parser = seconds)]
    time_limit: Option<Duration>,
    /// The seed of the random starts
    #[arg(long, value_name = "N", default_value_t = 0)]
    seed: u64,
    /// Save the instance to this file, in place of printing it
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
    /// An outside solver and its arguments, as in a suite
    #[arg(last = true)]
    command: Vec<String>,
}

impl Hunt {
    pub fn run(self) -> Result<Verdict> {
        let mut options = HuntOptions::default();
        (options.algorithm, options.command, options.problem) =
            (self.algorithm, self.command, self.problem);
        (options.vertices, options.pairs, options.max_capacity) =
            (self.vertices, self.pairs, self.max_capacity);
        if let Some(tries) = self.tries {
            // One seed then gives one answer on any machine.
            (options.tries, options.time_limit) = (tries, Duration::MAX);
        }
        options.time_limit = self.time_limit.unwrap_or(options.time_limit);
        options.seed = self.seed;
        options.worker = super::run::worker()?;
        let catch = hunt(&options).map_err(advised)?;
        let (problem, optimum) = (self.problem, catch.optimum);
        let finding = match &catch.value {
            Ok(value) => format!(
                "ratio {}: {problem} {value}, optimum {optimum}",
                catch.ratio().map_or(0.0, |ratio| (ratio * 1e4).round() / 1e4)
            ),
            Err(reason) => reason.clone(),
        };
        let (vertices, pairs) = (
            counted(catch.instance.vertex_count(), "vertex"),
            counted(catch.instance.pairs().len(), "pair"),
        );
        let ending = match catch.ending {
            Ending::Tries => "stopped by --tries",
            Ending::TimeLimit => "stopped by --time-limit",
            _ => "none can be worse",
        };
        let summary = format!(
            "{finding}; on {vertices} and {pairs}, after {} ({ending})",
            counted(catch.tries, "instance")
        );
        let write = |out: &mut dyn std::io::Write| {
            writeln!(out, "c {summary}").and_then(|()| write_native(&catch.instance, out))
        };
        match self.output.filter(|path| path.as_os_str() != "-") {
            Some(path) => write_file(path, write).and_then(|()| print(&summary))?,
            None => Destination::default().write(write)?,
        }
        if catch.value.is_err() {
            complain("warning", "the algorithm fails on this instance");
        }
        Ok(Verdict::of(catch.value.is_ok()))
    }
}
