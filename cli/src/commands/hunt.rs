//! `treecut hunt`

use std::path::PathBuf;
use std::time::Duration;

use anyhow::{Result, ensure};
use clap::Args;
use treecut::formats::{ReadOptions, open_instance, write_native};
use treecut::{Algorithm, Instance, Problem};
use treecut_experiments::{Catch, Ending, HuntOptions, hunt};

use super::Verdict;
use super::sweep_advice::advised;
use crate::arguments::{algorithms, choice, seconds};
use crate::doubts::Doubts;
use crate::output::{Destination, complain, counted, print};

/// Search small trees for an algorithm's worst ratio, and shrink the one that is found
#[derive(Args)]
#[command(after_help = "Examples:
  treecut hunt --problem flow -o worst.mc
  treecut hunt --from bad.mc -o smaller.mc
  treecut hunt -a lp --problem flow --vertices 12 --pairs 16
  treecut hunt --tries 300 -o worst.mc -- python3 examples/greedy.py")]
pub struct Hunt {
    /// The built-in algorithm; with lp, the hunt is for the widest integrality gap
    #[arg(short, long, default_value_t, conflicts_with = "command", value_parser = algorithms())]
    algorithm: Algorithm,
    /// The part whose ratio to the optimum counts
    #[arg(long, default_value_t = Problem::Multicut, value_parser = choice(&[Problem::Multicut, Problem::Flow], Problem::name))]
    problem: Problem,
    /// Shrink this instance, in place of searching for one
    #[arg(long, value_name = "FILE", conflicts_with_all = ["vertices", "pairs", "max_capacity", "tries", "time_limit", "seed"])]
    from: Option<PathBuf>,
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
    #[command(flatten)]
    doubts: Doubts,
    /// An outside solver and its arguments, as in a suite
    #[arg(last = true)]
    command: Vec<String>,
}

impl Hunt {
    pub fn run(self) -> Result<Verdict> {
        let destination = self.output.as_deref().map(Destination::file).unwrap_or_default();
        destination.ensure_writable(self.from.as_deref(), [])?;
        if destination.extension().is_some_and(|it| it != "mc") {
            destination
                .refuse_formats("save a .mc file, which `treecut convert` turns into others")?;
        }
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
        options.worker = crate::invocation::worker()?;
        if let Some(path) = &self.from {
            let loaded = open_instance(path, &ReadOptions::default())?;
            self.doubts.report(&loaded)?;
            let remedy = "join the tree and its pairs in one file with `treecut convert`";
            ensure!(
                !loaded.value.pairs().is_empty(),
                "{} has no pairs\n  {remedy}",
                path.display()
            );
            options.from = Some(loaded.value);
        }
        let catch = hunt(&options).map_err(advised)?;
        let origin = match &options.from {
            Some(given) => format!("shrunk from {}", size_of(given)),
            None => format!("after {} ({})", counted(catch.tries, "instance"), why(catch.ending)),
        };
        let summary =
            format!("{}; on {}, {origin}", finding(&catch, self.problem), size_of(&catch.instance));
        destination.write(|out| {
            writeln!(out, "c {summary}").and_then(|()| write_native(&catch.instance, out))
        })?;
        if destination.file_path().is_some() {
            print(&summary)?;
        }
        if catch.value.is_err() {
            complain("warning", "the algorithm fails on this instance");
        }
        Ok(Verdict::of(catch.value.is_ok()))
    }
}

fn finding(catch: &Catch, problem: Problem) -> String {
    let short = |number: f64| (number * 1e4).round() / 1e4;
    let (ratio, optimum) = (catch.ratio().map_or(0.0, short), catch.optimum);
    match (&catch.value, catch.fractional.map(short)) {
        (Err(reason), _) => reason.clone(),
        (_, Some(lp)) => format!("ratio {ratio}: fractional {lp}, integral {problem} {optimum}"),
        (Ok(value), _) => format!("ratio {ratio}: {problem} {value}, optimum {optimum}"),
    }
}

fn size_of(instance: &Instance) -> String {
    let (vertices, pairs) = (instance.vertex_count(), instance.pairs().len());
    format!("{} and {}", counted(vertices, "vertex"), counted(pairs, "pair"))
}

fn why(ending: Ending) -> &'static str {
    match ending {
        Ending::Tries => "stopped by --tries",
        Ending::TimeLimit => "stopped by --time-limit",
        _ => "none can be worse",
    }
}
