//! `treecut hunt`

use std::path::PathBuf;
use std::time::Duration;

use anyhow::{Result, ensure};
use clap::Args;
use treecut::formats::{Quota, ReadOptions, open_instance, write_native};
use treecut::{Algorithm, Instance, Problem};
use treecut_experiments::{Catch, Ending, HuntOptions, Strategy, hunt};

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
  treecut hunt -a minimal --exhaustive --vertices 5 --pairs 4
  treecut hunt --tries 300 -o worst.mc -- python3 examples/greedy.py")]
pub struct Hunt {
    /// The built-in algorithm; with lp, the hunt is for the widest integrality gap [default: as for solve]
    #[arg(short, long, conflicts_with = "command", value_parser = algorithms())]
    algorithm: Option<Algorithm>,
    /// The part whose ratio to the optimum counts [default: multicut, or flow for limits and profits]
    #[arg(long, value_parser = choice(&[Problem::Multicut, Problem::Flow], Problem::name))]
    problem: Option<Problem>,
    /// Shrink this instance; with any option of the search, such as --tries, climb from it first
    #[arg(long, value_name = "FILE")]
    from: Option<PathBuf>,
    /// Try every tree within the limits, the small ones first, in place of climbing
    #[arg(long, conflicts_with_all = ["from", "seed"])]
    exhaustive: bool,
    /// The most vertices [default: 8]
    #[arg(long, value_name = "N")]
    vertices: Option<usize>,
    /// The most pairs [default: 8]
    #[arg(long, value_name = "N")]
    pairs: Option<usize>,
    /// The largest capacity [default: 3]
    #[arg(long, value_name = "N")]
    max_capacity: Option<u64>,
    /// Give each pair a penalty from 1 to this
    #[arg(long, value_name = "N")]
    penalty: Option<u64>,
    /// Separate at least so many pairs, such as 3 or 50%
    #[arg(long, value_name = "N|P%")]
    separate: Option<Quota>,
    /// Give each pair a limit from 1 to this
    #[arg(long, value_name = "N")]
    limit: Option<u64>,
    /// Give each pair a profit from 1 to this
    #[arg(long, value_name = "N")]
    profit: Option<u64>,
    /// The most instances to try before shrinking [default: 20000, or no limit with --time-limit or --exhaustive]
    #[arg(long, value_name = "N")]
    tries: Option<usize>,
    /// The most time before shrinking [default: 10, or none with --tries or --exhaustive]
    #[arg(long, value_name = "SECONDS", value_parser = seconds)]
    time_limit: Option<Duration>,
    /// The seed of the random starts [default: 0]
    #[arg(long, value_name = "N")]
    seed: Option<u64>,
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
        let mut options = self.options()?;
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
        options.choose_defaults().map_err(advised)?;
        options.algorithm = self.algorithm.unwrap_or(options.algorithm);
        options.problem = self.problem.unwrap_or(options.problem);
        let catch = hunt(&options).map_err(advised)?;
        let mut origin = match &options.from {
            Some(given) if catch.ending == Ending::Given => {
                format!("shrunk from {}", size_of(given))
            }
            _ => format!("after {} ({})", counted(catch.tries, "instance"), why(catch.ending)),
        };
        if let Some(vertices) = catch.exhausted {
            origin += &format!("; every tree of up to {vertices} vertices was tried");
        }
        let summary = format!(
            "{}; on {}, {origin}",
            finding(&catch, options.problem),
            size_of(&catch.instance)
        );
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

    fn options(&self) -> Result<HuntOptions> {
        let mut options = HuntOptions::default();
        (options.penalty, options.separate) = (self.penalty, self.separate.clone());
        (options.limit, options.profit) = (self.limit, self.profit);
        (options.command, options.worker) = (self.command.clone(), crate::invocation::worker()?);
        options.vertices = self.vertices.unwrap_or(options.vertices);
        options.pairs = self.pairs.unwrap_or(options.pairs);
        options.max_capacity = self.max_capacity.unwrap_or(options.max_capacity);
        options.seed = self.seed.unwrap_or(options.seed);
        // A limit that is given is the only one, so that with --tries a seed has one answer anywhere.
        let is_limited = self.tries.is_some() || self.time_limit.is_some();
        if is_limited || self.exhaustive {
            options.tries = self.tries.unwrap_or(usize::MAX);
            options.time_limit = self.time_limit.unwrap_or(Duration::MAX);
        }
        let is_shaped =
            self.vertices.or(self.pairs).is_some() || self.max_capacity.or(self.seed).is_some();
        if self.exhaustive {
            options.strategy = Strategy::EveryTree;
        } else if is_limited || is_shaped {
            options.strategy = Strategy::Climb;
        }
        Ok(options)
    }
}

fn finding(catch: &Catch, problem: Problem) -> String {
    let short = |number: f64| (number * 1e4).round() / 1e4;
    let (ratio, optimum) = (catch.ratio().map_or(0.0, short), catch.optimum);
    let gap = catch.factor().map_or(0.0, short);
    match (&catch.value, catch.fractional.map(short)) {
        (Err(reason), _) => reason.clone(),
        (_, Some(lp)) if problem == Problem::Flow => {
            format!("ratio {gap}: fractional {lp}, integral flow {optimum}")
        }
        (_, Some(lp)) => format!("ratio {gap}: integral multicut {optimum}, fractional {lp}"),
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
        Ending::EveryTree => "there are no more",
        _ => "none can be worse",
    }
}
