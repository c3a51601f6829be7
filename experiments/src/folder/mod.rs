//! Result folders: the record, and the files derived from it.

mod compare;
mod journal;
pub(crate) mod tables;

use std::fs;
use std::path::{Path, PathBuf};

pub use compare::{Comparison, compare};
pub(crate) use journal::Journal;
use treecut::formats::write_file;

use crate::Error;
use crate::record::{Row, RunStatus};
use crate::report::{Input, derive};

pub(crate) const RUNS: &str = "runs.csv";
pub(crate) const CLAIMS: &str = "claims.csv";

/// What [`report`] found.
#[derive(Clone, Debug)]
pub struct Summary {
    table: String,
    page: PathBuf,
    warnings: Vec<String>,
    invalid: usize,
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
}

pub(crate) fn read_runs(folder: &Path) -> Result<Vec<Row>, Error> {
    if !folder.join(RUNS).exists() {
        return Err(Error::at(
            folder,
            format!("there is no {RUNS} here\n  give a folder that `treecut run` wrote"),
        ));
    }
    tables::read(&folder.join(RUNS), "instance")
}

/// Merges result folders into `out`, and writes its ratios, plots, summary and report.
pub fn report(folders: &[impl AsRef<Path>], out: &Path) -> Result<Summary, Error> {
    let (mut rows, mut claims) = (Vec::new(), Vec::<crate::Claim>::new());
    for folder in folders.iter().map(AsRef::as_ref) {
        rows.extend(read_runs(folder)?);
        if folder.join(CLAIMS).exists() {
            claims = tables::read(&folder.join(CLAIMS), "claim")?;
        }
    }
    rows.sort_by(|a, b| a.key().cmp(&b.key()));
    rows.dedup_by(|a, b| a.key() == b.key());
    fs::create_dir_all(out.join("plots")).map_err(|error| Error::at(out, error))?;
    tables::write(&out.join(RUNS), &rows)?;
    let title = out.file_name().unwrap_or_default().to_string_lossy();
    let derived = derive(&Input { title: &title, rows: &rows, claims: &claims, notices: &[] })
        .map_err(Error)?;
    for (name, content) in &derived.files {
        write_file(out.join(name), |file| file.write_all(content.as_bytes()))?;
    }
    let failed = |status| rows.iter().filter(move |row| row.status == status);
    let warnings = [(RunStatus::Invalid, "invalid"), (RunStatus::Error, "errors")]
        .into_iter()
        .filter_map(|(status, word)| {
            let first = failed(status).next()?;
            Some(format!(
                "{} rows are {word}; the first is {}: {}",
                failed(status).count(),
                first.title(),
                first.message
            ))
        });
    Ok(Summary {
        table: derived.table,
        page: out.join("report.html"),
        warnings: warnings.collect(),
        invalid: failed(RunStatus::Invalid).count(),
    })
}
