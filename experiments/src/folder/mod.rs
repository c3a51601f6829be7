//! Result folders: the record, and the files derived from it.

mod compare;
mod contest;
mod journal;
mod manifest;
mod merge;
mod paper;
mod shards;

use std::fs;
use std::path::{Path, PathBuf};

pub use compare::{Comparison, compare};
pub use contest::{Contest, compare_algorithms};
pub(crate) use journal::Journal;
pub(crate) use manifest::{Launch, Manifest};
use merge::Gathered;
pub(crate) use merge::load;
pub use paper::{PaperOptions, report_for_paper};
pub(crate) use shards::{move_between_shards, with_shards};
use treecut::formats::write_file;

use crate::error::Error;
use crate::record::{Row, RunStatus};
use crate::report::{Input, Selection, derive, plot_paths};

pub(crate) const RUNS: &str = "runs.csv";
pub(crate) const CLAIMS: &str = "claims.csv";

/// What [`report`] found.
#[derive(Clone, Debug)]
pub struct Summary {
    table: String,
    page: PathBuf,
    warnings: Vec<String>,
    invalid: usize,
    conflicts: usize,
}

impl Summary {
    /// A short table of the results, as plain text.
    pub fn table(&self) -> &str {
        &self.table
    }

    /// The path of `report.html`.
    pub fn page(&self) -> &Path {
        &self.page
    }

    /// What is missing, in conflict or failed.
    pub fn warnings(&self) -> &[String] {
        &self.warnings
    }

    /// The number of solutions that the checker refused.
    pub fn invalid(&self) -> usize {
        self.invalid
    }

    /// The number of rows that were left out because another folder's row for the same run differs.
    pub fn conflicts(&self) -> usize {
        self.conflicts
    }
}

/// Merges result folders into `out`, and writes its ratios, plots, tables, summary and report.
///
/// A folder that holds only `shard-*` folders stands for those.
///
/// # Errors
///
/// If a folder has no readable results, or if `out` cannot be written or has results of its own
/// that the merge would replace.
pub fn report(folders: &[impl AsRef<Path>], out: &Path) -> Result<Summary, Error> {
    report_by(folders, out, &[])
}

/// As [`report`], with the ratios split by these keys or labels, such as `shape`.
///
/// With no keys it takes the suite's `by`, or else chooses those that make a difference.
///
/// # Errors
///
/// Those of [`report`], or if no instance has one of the keys.
pub fn report_by(
    folders: &[impl AsRef<Path>],
    out: &Path,
    keys: &[&str],
) -> Result<Summary, Error> {
    let folders = folders
        .iter()
        .map(|folder| merge::expand(folder.as_ref()))
        .collect::<Result<Vec<_>, _>>()?
        .concat();
    let mut gathered = merge::gather(&folders, out)?;
    let analysis = gathered.analyse(keys, &Selection::default())?;
    let title = Some(gathered.manifest.suite.name.clone()).filter(|name| !name.is_empty());
    let title =
        title.unwrap_or_else(|| out.file_name().unwrap_or_default().to_string_lossy().into_owned());
    let (claims, notices, builds) =
        (&gathered.claims, &gathered.warnings, &gathered.manifest.builds());
    let derived =
        derive(&analysis, &Input { title: &title, claims, notices, builds }).map_err(Error::new)?;
    drop(analysis);
    gathered.save(&folders, out)?;
    let Gathered { rows, mut warnings, conflicts, .. } = gathered;

    fs::create_dir_all(out.join("plots")).map_err(|error| Error::at(out, error))?;
    // A plot that these rows have no data for must not stay from earlier ones.
    plot_paths().for_each(|path| _ = fs::remove_file(out.join(path)));
    for (name, content) in &derived.files {
        write_file(out.join(name), |file| file.write_all(content.as_bytes()))?;
    }
    let failed = |status| rows.iter().filter(move |row| row.status == status);
    for status in [RunStatus::Invalid, RunStatus::Error] {
        let count = failed(status).count();
        let describe = |first: &Row| {
            format!(
                "the status is {status} in {count} of the rows; the first is {}: {}",
                first.title(),
                first.message
            )
        };
        warnings.extend(failed(status).next().map(describe));
    }
    warnings.extend(derived.alarms);
    let (invalid, conflicts) = (failed(RunStatus::Invalid).count(), conflicts.len());
    Ok(Summary {
        table: derived.table,
        page: out.join("report.html"),
        warnings,
        invalid,
        conflicts,
    })
}
