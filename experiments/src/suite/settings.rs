//! The keys that a suite sets for all its groups, and that each group may set again.

use treecut::formats::ReadError;
use treecut::{Algorithm, Backend, Problem, Start};

use super::MAX_INSTANCES;
use super::table::{Item, Table};

#[derive(Clone, Debug)]
pub(crate) struct Settings {
    pub algorithms: Vec<Algorithm>,
    pub problem: Problem,
    pub seeds: Vec<u64>,
    /// In seconds, for each run.
    pub time_limit: f64,
    pub gap: f64,
    pub work_limit: Option<u64>,
    pub backend: Backend,
    pub start: Start,
}

impl Default for Settings {
    fn default() -> Self {
        Self {
            algorithms: vec![Algorithm::PrimalDual],
            problem: Problem::Both,
            seeds: vec![0],
            time_limit: 10.0,
            gap: 0.0,
            work_limit: None,
            backend: Backend::default(),
            start: Start::default(),
        }
    }
}

impl Settings {
    pub(super) const KEYS: &[&str] =
        &["algorithms", "problem", "seeds", "time_limit", "gap", "work_limit", "backend", "start"];

    /// These settings, with those in the table in their place.
    pub(super) fn updated(&self, table: &Table) -> Result<Self, ReadError> {
        let mut settings = self.clone();
        if let Some(item) = table.get("algorithms") {
            settings.algorithms =
                item.list()?.into_iter().map(Item::word).collect::<Result<_, _>>()?;
        }
        if let Some(item) = table.get("seeds") {
            settings.seeds = seeds(item)?;
        }
        if let Some(item) = table.get("time_limit") {
            settings.time_limit =
                item.number("a positive number of seconds", |&t| t > 0.0 && t <= 1e9)?;
        }
        if let Some(item) = table.get("gap") {
            settings.gap = item.number("a share from 0 to 1", |gap| (0.0..=1.0).contains(gap))?;
        }
        if let Some(item) = table.get("work_limit") {
            settings.work_limit = Some(item.number("a whole number", |_| true)?);
        }
        settings.problem = table.get("problem").map_or(Ok(self.problem), Item::word)?;
        settings.backend = table.get("backend").map_or(Ok(self.backend), Item::word)?;
        settings.start = table.get("start").map_or(Ok(self.start), Item::word)?;
        Ok(settings)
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
