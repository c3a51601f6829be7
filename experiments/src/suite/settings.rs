//! The keys that a suite sets for all its groups, and that each group may set again.

use std::collections::BTreeMap;
use std::path::Path;

use treecut::formats::ReadError;
use treecut::{Algorithm, Backend, Problem};

use super::MAX_INSTANCES;
use super::table::{Item, Table};
use crate::job::{Job, Setup, Solver};
use crate::program::Program;
use crate::record::solves_apart;

#[derive(Clone, Debug)]
pub(crate) struct Settings {
    /// Each with a problem of its own, if it has one.
    pub algorithms: Vec<(Solver, Option<Problem>)>,
    pub problem: Problem,
    pub seeds: Vec<u64>,
    pub setup: Setup,
    /// The file and line of each key that was given.
    pub places: BTreeMap<&'static str, String>,
    outside: Vec<Solver>,
}

impl Settings {
    pub(super) const KEYS: &[&str] = &[
        "algorithms",
        "problem",
        "seeds",
        "time_limit",
        "memory_limit",
        "threads",
        "repeats",
        "gap",
        "work_limit",
        "seed",
        "backend",
        "start",
    ];

    /// The defaults, which run the suite's own solvers beside `primal-dual`.
    pub(super) fn new(solvers: Option<Item>, base: &Path) -> Result<Self, ReadError> {
        let entries = solvers.map_or(Ok(Vec::new()), Item::entries)?;
        let outside = entries
            .into_iter()
            .map(|item| program(item, base).map(Solver::Outside))
            .collect::<Result<Vec<_>, _>>()?;
        let algorithms =
            [Solver::BuiltIn(Algorithm::PrimalDual)].into_iter().chain(outside.clone());
        let algorithms = algorithms.map(|solver| (solver, None)).collect();
        Ok(Self {
            algorithms,
            problem: Problem::Both,
            seeds: vec![0],
            setup: Setup::default(),
            places: BTreeMap::new(),
            outside,
        })
    }

    /// These settings, with those in the table in their place.
    pub(super) fn updated(&self, table: &Table) -> Result<Self, ReadError> {
        let mut settings = self.clone();
        for &key in Self::KEYS {
            let Some(item) = table.get(key) else { continue };
            settings.places.insert(key, item.place());
            let (setup, count) = (&mut settings.setup, || {
                item.number("a whole number from 1 to 1000", |n| (1..=1000).contains(n))
            });
            match item.key {
                "algorithms" => {
                    settings.algorithms = item
                        .list()?
                        .into_iter()
                        .map(|item| self.algorithm(item))
                        .collect::<Result<_, _>>()?
                }
                "problem" => settings.problem = item.word()?,
                "seeds" => settings.seeds = seeds(item)?,
                "time_limit" => {
                    setup.time_limit =
                        Some(item.number("a positive number of seconds", |&t| t > 0.0 && t <= 1e9)?)
                }
                "memory_limit" => {
                    setup.memory_limit =
                        Some(item.number("a whole number of MB", |n| (1..1 << 40).contains(n))?)
                }
                "threads" => setup.threads = count()?,
                "repeats" => setup.repeats = count()?,
                "gap" => {
                    setup.gap =
                        item.number("a share from 0 to 1", |gap| (0.0..=1.0).contains(gap))?
                }
                "work_limit" => setup.work_limit = Some(item.number("a whole number", |_| true)?),
                "seed" => {
                    setup.seed = item
                        .number("one whole number; those of the instances are `seeds`", |_| true)?
                }
                "backend" => setup.backend = item.word()?,
                _ => setup.start = item.word()?,
            }
        }
        Ok(settings)
    }

    /// The runs to make on each instance, with this back end in place of the suite's.
    pub fn jobs(&self, backend: Option<Backend>) -> Vec<Job> {
        let setup = Setup { backend: backend.unwrap_or(self.setup.backend), ..self.setup.clone() };
        let mut jobs = Vec::new();
        for (solver, problem) in &self.algorithms {
            let problems = match (solver, problem.unwrap_or(self.problem)) {
                (Solver::BuiltIn(algorithm), Problem::Both) if solves_apart(*algorithm) => {
                    vec![Problem::Multicut, Problem::Flow]
                }
                (_, problem) => vec![problem],
            };
            for problem in problems {
                jobs.push(Job { solver: solver.clone(), problem, setup: setup.clone() });
            }
        }
        jobs
    }

    /// `NAME`, or `NAME:PROBLEM`.
    fn algorithm(&self, item: Item) -> Result<(Solver, Option<Problem>), ReadError> {
        let text = item.text()?;
        let (name, problem) = text
            .split_once(':')
            .map_or((text.as_str(), None), |(name, problem)| (name, Some(problem)));
        let own =
            self.outside.iter().find(|solver| solver.name().eq_ignore_ascii_case(name.trim()));
        let built_in = || {
            name.parse().map(Solver::BuiltIn).map_err(|error| {
                item.error(error).remedy("or give an outside solver of that name under [solvers]")
            })
        };
        Ok((
            own.cloned().map_or_else(built_in, Ok)?,
            problem.map(str::parse).transpose().map_err(|error| item.error(error))?,
        ))
    }
}

/// `NAME = [ARGUMENTS]`, or a table with that list as its `command`.
fn program(item: Item, base: &Path) -> Result<Program, ReadError> {
    if item.key.parse::<Algorithm>().is_ok() || item.key.contains(':') || item.key.trim().is_empty()
    {
        return Err(item
            .error(format!("a solver cannot be named `{}`", item.key))
            .remedy("use a name of its own, with no colon"));
    }
    let command = if item.entries().is_ok() {
        item.table(&[&["command"]])?.get("command")
    } else {
        Some(item)
    };
    let not_a_list = || {
        item.error(format!("the solver `{}` needs a list of arguments", item.key))
            .remedy(r#"no shell is used; write command = ["python3", "solver.py"]"#)
    };
    let words = command.filter(|command| command.is_list()).ok_or_else(not_a_list)?.list()?;
    let words = words.into_iter().map(Item::text).collect::<Result<_, _>>()?;
    Program::new(item.key.to_owned(), words, base).map_err(|cause| item.error(cause))
}

/// A count N means the seeds 0 to N − 1.
fn seeds(item: Item) -> Result<Vec<u64>, ReadError> {
    if item.is_list() {
        return item
            .list()?
            .into_iter()
            .map(|seed| seed.number("whole numbers", |_| true))
            .collect();
    }
    let what = format!("a list of seeds, or a count from 1 to {MAX_INSTANCES}");
    Ok((0..item.number(&what, |count| (1..=MAX_INSTANCES as u64).contains(count))?).collect())
}
