//! `treecut report`

use std::path::{Path, PathBuf};

use anyhow::{Result, bail};
use clap::Args;
use treecut_experiments::{PaperOptions, report_by, report_for_paper};

use super::Verdict;
use super::sweep_advice::advised;
use crate::output::{complain, print};

/// Merge result folders, and write their ratios, plots and report
#[derive(Args)]
#[command(after_help = "Examples:
  treecut report results/paper
  treecut report results/paper --by shape,capacities
  treecut report results/mine --paper --algorithms mine,minimal --group shape=binary
  treecut report results/shard-0 results/shard-1 --out results/all")]
pub struct Report {
    /// Folders that `treecut run` wrote, or one that holds shard-* folders
    #[arg(required = true, value_name = "DIR")]
    folders: Vec<PathBuf>,
    /// Where to write [default: the folder, if there is only one]
    #[arg(long, value_name = "DIR")]
    out: Option<PathBuf>,
    /// Split the ratios by these keys or labels [default: the suite's `by`, or those that matter]
    #[arg(long, value_name = "KEY,KEY", value_delimiter = ',')]
    by: Vec<String>,
    /// Also write figures and tables for a two-column LaTeX paper, into DIR/paper
    #[arg(long)]
    paper: bool,
    /// Show only these algorithms there; the others still supply the optima
    #[arg(long, value_name = "NAME,NAME", value_delimiter = ',', requires = "paper")]
    algorithms: Vec<String>,
    /// Show only these instances there: FAMILY, KEY=VALUE or FAMILY:KEY=VALUE,KEY=VALUE; may be repeated
    #[arg(long = "group", alias = "groups", value_name = "GROUP", requires = "paper")]
    groups: Vec<String>,
}

impl Report {
    pub fn run(self) -> Result<Verdict> {
        let out = match (&self.out, self.folders.as_slice()) {
            (Some(out), _) | (None, [out]) => out,
            _ => bail!("several folders need a place for the merged result\n  add --out DIR"),
        };
        let keys = Vec::from_iter(self.by.iter().map(String::as_str));
        let is_valid = write(&self.folders, out, &keys)?;
        if self.paper {
            let mut options = PaperOptions::default();
            (options.algorithms, options.groups, options.by) =
                (self.algorithms, self.groups, self.by);
            print(format_args!("Paper: {}", report_for_paper(out, &options)?.display()))?;
        }
        Ok(Verdict::of(is_valid))
    }
}

/// Writes the report and prints its table. Returns whether every row was valid and in no conflict.
pub fn write(folders: &[PathBuf], out: &Path, keys: &[&str]) -> Result<bool> {
    let summary = report_by(folders, out, keys).map_err(advised)?;
    summary.warnings().iter().for_each(|warning| complain("warning", warning));
    let printed = print(format_args!("{}\nReport: {}", summary.table(), summary.page().display()));
    Ok(summary.invalid() + summary.conflicts() == 0 && printed.map(|()| true)?)
}
