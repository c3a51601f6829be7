//! `treecut report`

use std::path::{Path, PathBuf};

use anyhow::{Result, bail};
use clap::Args;
use treecut_experiments::report;

use super::Verdict;
use super::sweep_advice::advised;
use crate::output::{complain, print};

/// Merge result folders, and write their ratios, plots and report
#[derive(Args)]
#[command(after_help = "Examples:
  treecut report results/paper
  treecut report results/shard-0 results/shard-1 --out results/all")]
pub struct Report {
    /// Folders that `treecut run` wrote, or one that holds shard-* folders
    #[arg(required = true, value_name = "DIR")]
    folders: Vec<PathBuf>,
    /// Where to write [default: the folder, if there is only one]
    #[arg(long, value_name = "DIR")]
    out: Option<PathBuf>,
}

impl Report {
    pub fn run(self) -> Result<Verdict> {
        let out = match (&self.out, self.folders.as_slice()) {
            (Some(out), _) | (None, [out]) => out,
            _ => bail!("several folders need a place for the merged result\n  add --out DIR"),
        };
        write(&self.folders, out).map(Verdict::of)
    }
}

/// Writes the report and prints its table. Returns whether every row was valid and in no conflict.
pub fn write(folders: &[PathBuf], out: &Path) -> Result<bool> {
    let summary = report(folders, out).map_err(advised)?;
    summary.warnings().iter().for_each(|warning| complain("warning", warning));
    let printed = print(format_args!("{}\nReport: {}", summary.table(), summary.page().display()));
    Ok(summary.invalid() + summary.conflicts() == 0 && printed.map(|()| true)?)
}
