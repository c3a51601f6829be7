//! The keys that a suite sets for all its groups, and that each group may set again.

use std::collections::BTreeMap;

use treecut::formats::ReadError;
use treecut::{Backend, Problem};

use super::MAX_INSTANCES;
use super::roster::{Entrant, Roster};
use super::table::{Item, Table};
use crate::job::{Job, Setup, Solver};
use crate::record::solves_apart;

#[derive(Clone, Debug)]
pub(crate) struct Settings {
    pub seeds: Vec<u64>,
    pub(super) entrants: Vec<Entrant>,
    common: RunSettings,
    /// For each variant: the common settings, with its own in their place.
    of_variants: BTreeMap<String, RunSettings>,
}

/// The settings that a variant may have too.
#[derive(Clone, Debug, Default)]
pub(super) struct RunSettings {
    problem: Problem,
    setup: Setup,
    /// The file and line of each key that was given.
    pub places: BTreeMap<&'static str, String>,
}

impl Settings {
    /// With those of [`RunSettings`].
    pub(super) const KEYS: &[&str] = &["algorithms", "seeds"];

    pub(super) fn new(roster: &Roster) -> Self {
        let (common, of_variants) = Default::default();
        Self { seeds: vec![0], entrants: roster.default_entrants(), common, of_variants }
    }

    /// These settings, with those in the table in their place.
    pub(super) fn updated(&self, table: &Table, roster: &Roster) -> Result<Self, ReadError> {
        let mut settings = Self { common: self.common.updated(table)?, ..self.clone() };
        if let Some(item) = table.get("algorithms") {
            let entrants = item.list()?.into_iter().map(|item| roster.entrant(item));
            settings.entrants = entrants.collect::<Result<_, _>>()?;
        }
        if let Some(item) = table.get("seeds") {
            settings.seeds = seeds(item)?;
        }
        for (name, own) in roster.variant_tables() {
            settings.of_variants.insert(name.to_owned(), settings.common.updated(own)?);
        }
        Ok(settings)
    }

    /// The runs to make on each instance, with this back end in place of any but a variant's own.
    pub fn jobs(&self, backend: Option<Backend>) -> Vec<Job> {
        let mut jobs = Vec::new();
        for Entrant { solver, variant, problem } in &self.entrants {
            let settings = self.of(variant.as_deref());
            // No setting changes a stored solution, so none may make its row stale.
            let is_stored = *solver == Solver::Stored;
            let mut setup = if is_stored { Setup::default() } else { settings.setup.clone() };
            if settings.places.get("backend") == self.common.places.get("backend") {
                setup.backend = backend.unwrap_or(setup.backend);
            }
            let problems = match (solver, problem.unwrap_or(settings.problem)) {
                (Solver::BuiltIn(algorithm), Problem::Both) if solves_apart(*algorithm) => {
                    vec![Problem::Multicut, Problem::Flow]
                }
                (_, problem) => vec![problem],
            };
            for problem in problems {
                let (solver, variant) = (solver.clone(), variant.clone());
                jobs.push(Job { solver, variant, problem, setup: setup.clone() });
            }
        }
        jobs
    }

    /// Those of a variant, or else the common ones.
    pub(super) fn of(&self, variant: Option<&str>) -> &RunSettings {
        variant.map_or(&self.common, |name| &self.of_variants[name])
    }
}

impl RunSettings {
    pub const KEYS: &[&str] = &[
        "problem",
        "time_limit",
        "memory_limit",
        "threads",
        "repeats",
        "gap",
        "work_limit",
        "seed",
        "backend",
        "start",
        "root",
        "root_rule",
        "pair_order",
    ];

    fn updated(&self, table: &Table) -> Result<Self, ReadError> {
        let mut settings = self.clone();
        for &key in Self::KEYS {
            if let Some(item) = table.get(key) {
                settings.places.insert(key, item.place());
                settings.set(item)?;
            }
        }
        Ok(settings)
    }

    fn set(&mut self, item: Item) -> Result<(), ReadError> {
        let setup = &mut self.setup;
        let count = || item.number("a whole number from 1 to 1000", |n| (1..=1000).contains(n));
        match item.key {
            "problem" => self.problem = item.word()?,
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
                setup.gap = item.number("a share from 0 to 1", |gap| (0.0..=1.0).contains(gap))?
            }
            "work_limit" => setup.work_limit = Some(item.number("a whole number", |_| true)?),
            "seed" => {
                setup.seed =
                    item.number("one whole number; those of the instances are `seeds`", |_| true)?
            }
            "backend" => setup.backend = item.word()?,
            "start" => setup.start = item.word()?,
            "root" => setup.root = Some(item.text()?),
            "root_rule" => setup.root_rule = item.word()?,
            _ => setup.pair_order = item.word()?,
        }
        Ok(())
    }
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
