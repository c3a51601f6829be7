//! `treecut run`

use std::num::NonZeroUsize;
use std::path::{Path, PathBuf};
use std::sync::Once;

use anyhow::Result;
use clap::Args;
use indicatif::{ProgressBar, ProgressStyle};
use treecut::Backend;
use treecut_experiments::{RunOptions, Shard, Suite, compare, run};

use super::sweep_advice::advised;
use super::{Verdict, report};
use crate::arguments::choice;
use crate::doubts::Doubts;
use crate::output::{complain, note_all, print};
use crate::slurm::{SlurmFlags, Sweep};
use crate::{invocation, threads};

/// Run or resume a suite on all cores, check every solution, and write the report
#[derive(Args)]
#[command(after_help = "Examples:
  treecut run smoke --out results/smoke
  treecut run my-suite.toml --out results/mine --retry
  treecut run my-suite.toml --out results/mine --slurm --shards 64 --time 2:00:00")]
pub struct Run {
    /// A TOML file, a folder of instances, a benchmark set, or a built-in suite: paper, scaling, smoke
    suite: PathBuf,
    /// The result folder; the rows that it has are kept
    #[arg(long, value_name = "DIR")]
    out: PathBuf,
    /// How many runs go at once [default: enough to keep each core busy]
    #[arg(short, long, value_name = "N")]
    jobs: Option<NonZeroUsize>,
    /// Run only part I of N, counted from 0
    #[arg(long, value_name = "I/N")]
    shard: Option<Shard>,
    /// Run the rows again that are timeout, memout, invalid or error
    #[arg(long)]
    retry: bool,
    /// Run the rows again whose settings, program or input file have changed
    #[arg(long)]
    redo_changed: bool,
    /// The solver behind lp and ilp, in place of the suite's
    #[arg(long, value_parser = choice(Backend::ALL, Backend::name))]
    backend: Option<Backend>,
    /// Say whether the values that do not depend on time match this result folder's
    #[arg(long, value_name = "DIR")]
    compare: Option<PathBuf>,
    #[command(flatten)]
    doubts: Doubts,
    #[command(flatten)]
    cluster: SlurmFlags,
}

impl Run {
    pub fn run(self) -> Result<Verdict> {
        let suite = Suite::open(&self.suite)?;
        let review = suite.review();
        note_all(&review.notes);
        self.doubts.raise(&review.warnings)?;
        if self.cluster.slurm {
            let with_advice =
                |error: anyhow::Error| error.downcast().map_or_else(|other| other, advised);
            self.cluster.submit(&self.sweep(&suite)).map_err(with_advice)?;
            return Ok(Verdict::Yes);
        }
        let style = ProgressStyle::with_template("{wide_bar} {pos}/{len} rows, {elapsed}")?;
        let (bar, resumed) = (ProgressBar::no_length().with_style(style), Once::new());
        let outcome = run(&suite, &self.out, &self.options(&suite)?, &|progress| {
            if progress.kept > 0 {
                let (kept, total) = (progress.kept, progress.total);
                resumed.call_once(|| {
                    complain("note", format_args!("resuming, with {kept} of {total} rows kept"))
                });
            }
            bar.set_length(progress.total as u64);
            bar.set_position(progress.done as u64);
        });
        bar.finish_and_clear();
        outcome.map_err(advised)?;
        let valid = report::write(std::slice::from_ref(&self.out), &self.out, &[])?;
        let matching = self.compare.map_or(Ok(true), |reference| matches(&self.out, &reference))?;
        Ok(Verdict::of(valid && matching))
    }

    fn options(&self, suite: &Suite) -> Result<RunOptions> {
        let mut options = RunOptions::default();
        options.jobs = Some(threads::jobs_at_once(self.jobs, suite.threads()));
        (options.backend, options.shard) = (self.backend, self.shard);
        (options.retry, options.redo_changed) = (self.retry, self.redo_changed);
        (options.worker, options.commit) = (invocation::worker()?, invocation::commit());
        options.command =
            invocation::command_line().map(|word| word.to_string_lossy().into_owned()).collect();
        Ok(options)
    }

    fn sweep<'a>(&'a self, suite: &'a Suite) -> Sweep<'a> {
        let jobs = self.jobs.map_or(1, NonZeroUsize::get);
        let mut arguments = vec![self.suite.display().to_string(), format!("--jobs={jobs}")];
        arguments.extend(self.backend.map(|backend| format!("--backend={backend}")));
        arguments.extend(self.retry.then(|| "--retry".to_owned()));
        arguments.extend(self.redo_changed.then(|| "--redo-changed".to_owned()));
        Sweep { arguments, out: &self.out, suite, cpus: jobs * suite.threads() }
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
