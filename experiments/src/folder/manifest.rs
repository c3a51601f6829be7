//! `manifest.json`: what was run, by which build, on which machine.

use std::collections::{BTreeMap, BTreeSet};
use std::path::Path;
use std::time::SystemTime;

use serde::{Deserialize, Serialize};
use treecut::Backend;
use treecut::formats::{ReadError, Source, write_file};

use crate::error::Error;
use crate::suite::{Shard, Suite};

const MANIFEST: &str = "manifest.json";

const NAMED_SHARDS: usize = 50;

/// Rises when a folder changes in a way that an older release would misread.
const FORMAT_VERSION: u32 = 1;

#[derive(Clone, Default, Serialize, Deserialize)]
#[serde(default)]
pub(crate) struct Manifest {
    format_version: u32,
    /// As of the latest run.
    pub suite: SuiteRecord,
    /// Whether the folder only repeats other folders' rows, so that a merge may replace it.
    pub merged: bool,
    /// One entry for each start or resumption.
    runs: Vec<RunRecord>,
}

#[derive(Clone, Default, Serialize, Deserialize)]
#[serde(default)]
pub(crate) struct SuiteRecord {
    pub name: String,
    text: String,
    /// The keys by which the report is split.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub by: Vec<String>,
}

#[derive(Clone, Default, Serialize, Deserialize)]
#[serde(default)]
struct RunRecord {
    command: Vec<String>,
    /// In seconds since 1970.
    started: u64,
    treecut_version: String,
    commit: Option<String>,
    backends: BTreeMap<String, String>,
    cpu: Option<String>,
    system: String,
    threads: usize,
    jobs: usize,
    shard: Option<String>,
    /// How many rows the suite or the shard has.
    rows: usize,
    /// Whether rows have since moved between shards, so that `shard` and `rows` are only history.
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    superseded: bool,
}

impl RunRecord {
    fn build(&self) -> String {
        format!("{} {}", self.treecut_version, self.commit.as_deref().unwrap_or_default())
    }

    fn shard(&self) -> Option<Shard> {
        self.shard.as_ref().filter(|_| !self.superseded)?.parse().ok()
    }
}

/// How a sweep was started or resumed.
pub(crate) struct Launch<'a> {
    pub command: &'a [String],
    pub commit: Option<&'a str>,
    pub shard: Option<Shard>,
    pub jobs: usize,
    pub rows: usize,
}

impl Manifest {
    /// A folder with none has an empty one.
    pub fn read(folder: &Path) -> Result<Self, Error> {
        let path = folder.join(MANIFEST);
        if !path.exists() {
            return Ok(Self::default());
        }
        let source = Source::open(&path)?;
        let damaged = |error: serde_json::Error| {
            ReadError::new(source.name(), error)
                .remedy("restore it, or remove it; runs.csv has the results")
        };
        let value: serde_json::Value = serde_json::from_str(source.text()).map_err(damaged)?;
        if let Some(newer) =
            value["format_version"].as_u64().filter(|&version| version > FORMAT_VERSION.into())
        {
            return Err(Error::at(
                &path,
                format!(
                    "the folder has format version {newer}, and this treecut reads up to {FORMAT_VERSION}\n  use a newer treecut"
                ),
            ));
        }
        Ok(serde_json::from_str(source.text()).map_err(damaged)?)
    }

    pub fn write(&self, folder: &Path) -> Result<(), Error> {
        let manifest = Self { format_version: FORMAT_VERSION, ..self.clone() };
        let text = serde_json::to_string_pretty(&manifest).expect("a manifest is plain data");
        Ok(write_file(folder.join(MANIFEST), |out| writeln!(out, "{text}"))?)
    }

    pub fn record(&mut self, suite: &Suite, launch: &Launch) {
        let cpus = std::fs::read_to_string("/proc/cpuinfo").unwrap_or_default();
        let cpu = cpus
            .lines()
            .find(|line| line.starts_with("model name"))
            .and_then(|line| line.split_once(':'));
        let (name, text, by) = (suite.name.clone(), suite.text.clone(), suite.by.clone());
        (self.suite, self.merged) = (SuiteRecord { name, text, by }, false);
        self.runs.push(RunRecord {
            command: launch.command.to_vec(),
            started: SystemTime::UNIX_EPOCH.elapsed().map_or(0, |time| time.as_secs()),
            treecut_version: env!("CARGO_PKG_VERSION").to_owned(),
            commit: launch.commit.map(str::to_owned),
            backends: Backend::ALL
                .iter()
                .filter_map(|backend| Some((backend.to_string(), backend.version()?)))
                .collect(),
            cpu: cpu.map(|(_, name)| name.trim().to_owned()),
            system: format!("{} {}", std::env::consts::OS, std::env::consts::ARCH),
            threads: std::thread::available_parallelism().map_or(1, usize::from),
            jobs: launch.jobs,
            shard: launch.shard.map(|shard| shard.to_string()),
            rows: launch.rows,
            superseded: false,
        });
    }

    /// The rows that the latest run set out to have.
    pub fn planned_rows(&self) -> usize {
        self.runs.last().filter(|run| !run.superseded).map_or(0, |run| run.rows)
    }

    pub fn latest_shard(&self) -> Option<Shard> {
        self.runs.last()?.shard()
    }

    pub fn supersede_runs(&mut self) {
        self.runs.iter_mut().for_each(|run| run.superseded = true);
    }

    /// Remembers the builds and CPUs of a folder whose rows come here.
    pub fn inherit(&mut self, giver: &Self) {
        if self.runs.is_empty() {
            self.suite = giver.suite.clone();
        }
        for run in &giver.runs {
            if !self.runs.iter().any(|own| own.build() == run.build() && own.cpu == run.cpu) {
                self.runs.insert(0, RunRecord { superseded: true, ..run.clone() });
            }
        }
    }

    pub fn merge(manifests: Vec<Self>) -> Self {
        let suite = manifests.first().map(|first| first.suite.clone()).unwrap_or_default();
        Self {
            suite,
            merged: true,
            runs: manifests.into_iter().flat_map(|manifest| manifest.runs).collect(),
            ..Self::default()
        }
    }

    /// One warning for each split into shards that lacks some.
    pub fn missing_shards(&self) -> Vec<String> {
        let was_completed = !self.merged && self.runs.last().is_some_and(|run| run.shard.is_none());
        if was_completed {
            return Vec::new();
        }
        let mut present = BTreeMap::<usize, BTreeSet<usize>>::new();
        for shard in self.runs.iter().filter_map(RunRecord::shard) {
            present.entry(shard.count).or_default().insert(shard.index);
        }
        let mut warnings = Vec::new();
        for (count, present) in present.into_iter().filter(|(count, it)| it.len() < *count) {
            let missing = (0..count).filter(|index| !present.contains(index)).take(NAMED_SHARDS);
            let names = Vec::from_iter(missing.map(|index| Shard { index, count }.to_string()));
            let lacking = count - present.len();
            warnings.push(format!("{lacking} of {count} shards are missing: {}", names.join(", ")));
        }
        warnings
    }

    /// Each build that recorded rows, such as `treecut 0.1.0, commit 4f2a…`.
    pub fn builds(&self) -> Vec<String> {
        let describe = |run: &RunRecord| {
            let commit = run.commit.as_deref().unwrap_or("unknown");
            format!("treecut {}, commit {commit}", run.treecut_version)
        };
        BTreeSet::from_iter(self.runs.iter().map(describe)).into_iter().collect()
    }

    /// Warnings of mixed builds or machines.
    pub fn mixtures(&self) -> Vec<String> {
        let mixed = |what: &str, describe: fn(&RunRecord) -> String| {
            let kinds = Vec::from_iter(BTreeSet::from_iter(self.runs.iter().map(describe)));
            (kinds.len() > 1)
                .then(|| format!("the runs used {} {what}: {}", kinds.len(), kinds.join("; ")))
        };
        let cpus = mixed("kinds of CPU", |run| run.cpu.clone().unwrap_or_default());
        mixed("builds of treecut", RunRecord::build).into_iter().chain(cpus).collect()
    }
}
