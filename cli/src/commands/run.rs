//! `treecut run`

use std::num::NonZeroUsize;
use std::path::{Path, PathBuf};

use anyhow::Result;
use clap::Args;
use indicatif::{ProgressBar, ProgressStyle};
use treecut::Backend;
use treecut_experiments::{RunOptions, Suite, compare, run};

use super::{Verdict, report};
use crate::arguments::choice;
use crate::output::print;

/// Run a suite on all cores, check every solution, and write the report
#[derive(Args)]
#[command(after_help = "Examples:
  treecut run smoke --out results/smoke
  treecut run my-suite.toml --out results/mine --jobs 8")]
pub struct Run {
    /// A TOML file, a folder of your own files, or a built-in suite: paper, smoke
    suite: PathBuf,
    /// The result folder
    #[arg(long, value_name = "DIR")]
    out: PathBuf,
    /// How many runs go at once [default: one for each core]
    #[arg(short, long, value_name = "N")]
    jobs: Option<NonZeroUsize>,
    /// The solver behind lp and ilp, in place of the suite's
    #[arg(long, value_parser = choice(Backend::ALL, Backend::name))]
    backend: Option<Backend>,
    /// Say whether the values that do not depend on time match this result folder's
    #[arg(long, value_name = "DIR")]
    compare: Option<PathBuf>,
}

impl Run {
    pub fn run(self) -> Result<Verdict> {
        let suite = Suite::open(&self.suite)?;
        let mut options = RunOptions::default();
        (options.jobs, options.backend) =
            (Some(crate::threads::affordable(self.jobs)), self.backend);
        let style = ProgressStyle::with_template("{wide_bar} {pos}/{len} runs, {elapsed}")?;
        let bar = ProgressBar::no_length().with_style(style);
        let outcome = run(&suite, &self.out, &options, &|progress| {
            bar.set_length(progress.total as u64);
            bar.set_position(progress.done as u64);
        });
        bar.finish_and_clear();
        outcome?;
        let valid = report::write(std::slice::from_ref(&self.out), &self.out)?;
        let matching = self.compare.map_or(Ok(true), |reference| matches(&self.out, &reference))?;
        Ok(Verdict::of(valid && matching))
    }
}

fn matches(folder: &Path, reference: &Path) -> Result<bool> {
    let comparison = compare(folder, reference)?;
    let (equal, different, name) =
        (comparison.equal, comparison.different.len(), reference.display());
    let verdict = match comparison.different.first() {
        None if equal == 0 => format!("No value can be compared with {name}"),
        None => format!("All {equal} values that do not depend on time match {name}"),
        Some(first) => {
            format!("{different} of {} values DIFFER from {name}, first {first}", equal + different)
        }
    };
    let (timed, unmatched) = (comparison.time_dependent, comparison.unmatched);
    print(format_args!(
        "{verdict} ({timed} rows depend on time; {unmatched} are in one folder only)."
    ))?;
    Ok(different == 0 && equal > 0)
}
