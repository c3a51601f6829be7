//! Suites: grids of parameters × seeds × algorithms, written in TOML.

mod contents;
mod families;
mod group;
pub(crate) mod index;
mod listing;
mod origin;
mod review;
mod roster;
mod settings;
mod shard;
mod supplied;
mod table;

use std::path::Path;

use families::Families;
pub(crate) use listing::Listed;
pub(crate) use origin::Origin;
pub use review::Review;
use roster::{Entrant, Roster};
use settings::{RunSettings, Settings};
pub use shard::Shard;
use table::{Document, Item};
use treecut::formats::{ReadError, Source};

use crate::error::Error;
use crate::job::Solver;
use crate::program::{OutsideSolver, Role};
use crate::record::{Objective, distinct, key_among};

const MAX_INSTANCES: usize = 2_000_000;

const TOP_KEYS: &[&str] = &["name", "by", "solvers", "families", "variants", "instances"];

const BUILT_IN: &[(&str, &str)] = &[
    ("paper", include_str!("../../suites/paper.toml")),
    ("scaling", include_str!("../../suites/scaling.toml")),
    ("smoke", include_str!("../../suites/smoke.toml")),
];

const FOLDER: &str = include_str!("../../suites/folder.toml");

/// A benchmark set brings its own references.
const BENCHMARK_SET: &str =
    "algorithms = [\"primal-dual\", \"minimal\"]\n[[instances]]\nfiles = \".\"\n";

/// A list of instances, each with the algorithms to run on it.
#[derive(Clone, Debug)]
pub struct Suite {
    pub(crate) name: String,
    pub(crate) text: String,
    pub(crate) groups: Vec<Group>,
    /// The keys by which its report is split.
    pub(crate) by: Vec<String>,
    /// On how its text was decoded.
    encoding_note: Option<String>,
}

#[derive(Clone, Debug)]
pub(crate) struct Group {
    pub origins: Vec<Origin>,
    pub settings: Settings,
    /// Each label's key and value.
    labels: Vec<(String, String)>,
    /// The file and line, for messages.
    place: String,
}

impl Suite {
    /// Opens a built-in suite by its name, or else a TOML file, or the suite of a folder: its
    /// files, or the benchmark set that [`export`](crate::export) wrote there.
    ///
    /// # Errors
    ///
    /// If there is no such suite, or it has a mistake. The message gives the line.
    pub fn open(name_or_path: impl AsRef<Path>) -> Result<Self, Error> {
        Self::open_with(name_or_path, &[])
    }

    /// As [`open`](Self::open), with more solvers and families.
    ///
    /// # Errors
    ///
    /// Those of [`open`](Self::open), or if a solver's name is taken.
    pub fn open_with(
        name_or_path: impl AsRef<Path>,
        solvers: &[OutsideSolver],
    ) -> Result<Self, Error> {
        let path = name_or_path.as_ref();
        if let Some((name, text)) = BUILT_IN.iter().find(|(name, _)| path.as_os_str() == *name) {
            return Self::from_toml(name, text, solvers);
        }
        if let Some(folder) = path.canonicalize().ok().filter(|folder| folder.is_dir()) {
            let name = folder.file_name().unwrap_or("folder".as_ref()).to_string_lossy();
            let source = match index::is_benchmark_set(&folder) {
                true => Source::from_bytes("the benchmark set's suite", BENCHMARK_SET)?,
                false => Source::from_bytes("folder.toml", FOLDER)?,
            };
            return Ok(Self::parse(&source, &name, &folder, solvers)?);
        }
        let source = Source::open(path).map_err(|error| match path.exists() {
            true => error,
            false => error.remedy(format!(
                "give a TOML file, a folder or a built-in suite: {}",
                BUILT_IN.iter().map(|suite| suite.0).collect::<Vec<_>>().join(", ")
            )),
        })?;
        let stem = path.file_stem().unwrap_or_default().to_string_lossy();
        Ok(Self::parse(&source, &stem, path.parent().unwrap_or(Path::new(".")), solvers)?)
    }

    /// Reads a suite that is in no file. Messages call it `name`, and its paths start at the
    /// current folder.
    ///
    /// # Errors
    ///
    /// If it has a mistake, or a solver's name is taken.
    pub fn from_toml(name: &str, text: &str, solvers: &[OutsideSolver]) -> Result<Self, Error> {
        Ok(Self::parse(&Source::from_bytes(name, text)?, name, Path::new("."), solvers)?)
    }

    /// The name in the file, or else the file's.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// The number of its instances, counting one that two groups have twice.
    pub fn instance_count(&self) -> usize {
        self.groups.iter().map(|group| group.origins.len()).sum()
    }

    /// The most threads that one of its runs uses.
    pub fn threads(&self) -> usize {
        let jobs = self.groups.iter().flat_map(|group| group.settings.jobs(None));
        jobs.map(|job| job.setup.threads).max().unwrap_or(1)
    }

    fn parse(
        source: &Source,
        default_name: &str,
        base: &Path,
        added: &[OutsideSolver],
    ) -> Result<Self, ReadError> {
        let text = without_title(source.text());
        let document = Document { name: source.name(), text: &text };
        let root = document.parse()?;
        let top = Item { document: &document, key: "suite", value: &root }.table(&[
            TOP_KEYS,
            Settings::KEYS,
            RunSettings::KEYS,
        ])?;
        let roster = Roster::new(&top, base, added, RunSettings::KEYS)?;
        let families = Families::new(&top, base, added)?;
        let defaults = Settings::new(&roster).updated(&top, &roster)?;
        let no_groups = || {
            ReadError::new(source.name(), "the suite has no instances")
                .remedy("add an [[instances]] table")
        };
        let (mut groups, mut count) = (Vec::new(), 0);
        for item in top.get("instances").ok_or_else(no_groups)?.list()? {
            let table = item.table(&[group::KEYS, Settings::KEYS, RunSettings::KEYS])?;
            let mut settings = defaults.updated(&table, &roster)?;
            let origins = group::origins(item, &table, &settings.seeds, (base, &families))?;
            count += origins.len();
            within_limit(item, count, 1)?;
            let has_answers = |it: &Origin| {
                it.answer(Objective::Multicut).or(it.answer(Objective::Flow)).is_some()
            };
            if origins.iter().any(has_answers) {
                settings.entrants.push(Entrant::plain(Solver::Stored));
            }
            let labels = group::labels(&table, &origins)?;
            groups.push(Group { origins, settings, labels, place: item.place() });
        }
        for solver in added.iter().filter(|it| it.1 == Role::Solver) {
            enter_unless_named(Entrant::added(solver), &mut groups);
        }
        Ok(Self {
            name: top.get("name").map_or(Ok(default_name.to_owned()), Item::text)?,
            text: source.text().to_owned(),
            by: top.get("by").map_or(Ok(Vec::new()), |item| report_keys(item, &groups))?,
            groups,
            encoding_note: source.encoding_note(),
        })
    }
}

fn within_limit(item: Item, count: usize, factor: usize) -> Result<(), ReadError> {
    if count.saturating_mul(factor) > MAX_INSTANCES {
        let cause = format!("this makes more than the limit of {MAX_INSTANCES} instances");
        return Err(item.error(cause).remedy("split the suite, or use fewer values or seeds"));
    }
    Ok(())
}

fn enter_unless_named(entrant: Entrant, groups: &mut [Group]) {
    let mut entered = groups.iter().flat_map(|group| &group.settings.entrants);
    if !entered.any(|other| other.solver == entrant.solver) {
        groups.iter_mut().for_each(|group| group.settings.entrants.push(entrant.clone()));
    }
}

fn report_keys(by: Item, groups: &[Group]) -> Result<Vec<String>, ReadError> {
    let labels = groups.iter().flat_map(|it| &it.labels).map(|(key, _)| key.as_str());
    let keys =
        distinct(groups.iter().flat_map(|it| &it.origins).flat_map(Origin::keys).chain(labels));
    let key = |item: Item| {
        let key = key_among(&item.text()?, &keys);
        key.map(str::to_owned).map_err(|cause| item.error(cause))
    };
    by.list()?.into_iter().map(key).collect()
}

/// Blanks a first line of prose, keeping the line numbers. One that starts with a key is a
/// mistyped setting, and stays to be refused.
fn without_title(text: &str) -> String {
    // A Markdown fence becomes a comment.
    let text = text.replace('\u{a0}', " ").replace("\n```", "\n#");
    let Some(first) = text.lines().find(|line| !line.trim().is_empty()) else { return text };
    let word = first.trim().split([' ', ':', '\t']).next().unwrap_or_default().to_lowercase();
    let is_key = [Settings::KEYS, RunSettings::KEYS].concat().contains(&&*word.replace('-', "_"));
    // A title may well start with "Root".
    let is_prose = !first.contains(['=', '[']) && (!is_key || word == "root");
    if is_prose { text.replacen(first, "", 1) } else { text }
}
