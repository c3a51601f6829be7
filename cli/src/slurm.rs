//! Submits a suite's shards as Slurm job arrays, with a dependent job for the report.

use std::io::Write;
use std::num::NonZeroUsize;
use std::ops::Range;
use std::path::Path;
use std::process::{Command, Stdio};

use anyhow::{Context, Result, anyhow, ensure};
use clap::Args;
use treecut_experiments::{Suite, deal_shards};

use crate::output::{complain, counted, print};

const DEFAULT_SHARDS: usize = 16;

/// Slurm's default for `MaxArraySize`.
const DEFAULT_ARRAY_SIZE: usize = 1001;

/// The options that admit a job to a cluster, which the report needs as much as the shards do.
const ADMISSION: &[&str] = &[
    "--account",
    "-A",
    "--partition",
    "-p",
    "--qos",
    "-q",
    "--clusters",
    "-M",
    "--reservation",
    "--wckey",
];

const CLUSTERS: [&str; 2] = ["--clusters", "-M"];

#[derive(Args)]
#[command(next_help_heading = "Slurm")]
pub struct SlurmFlags {
    /// Submit the shards as a job array, and the report as a job that waits for them
    #[arg(long, conflicts_with_all = ["shard", "compare"])]
    pub slurm: bool,
    /// The number of array tasks, each with --jobs runs at once [default: 16]
    #[arg(long, value_name = "N", requires = "slurm", value_parser = clap::value_parser!(u32).range(1..=1_000_000))]
    shards: Option<u32>,
    /// sbatch's --partition
    #[arg(long, value_name = "NAME", requires = "slurm", value_parser = setting)]
    partition: Option<String>,
    /// sbatch's --time for each task, such as 2:00:00
    #[arg(long, requires = "slurm", value_parser = setting)]
    time: Option<String>,
    /// sbatch's --mem for each task, such as 8G
    #[arg(long, visible_alias = "mem", value_name = "SIZE", requires = "slurm", value_parser = setting)]
    memory: Option<String>,
    /// Any other option of sbatch for the shards, such as --sbatch=--account=lab; may be repeated
    #[arg(long, value_name = "OPTION", requires = "slurm", allow_hyphen_values = true, value_parser = setting)]
    sbatch: Vec<String>,
    /// An option of sbatch for the report, which has only the shards' account, partition and the like
    #[arg(long, value_name = "OPTION", requires = "slurm", allow_hyphen_values = true, value_parser = setting)]
    report_sbatch: Vec<String>,
    /// Print the scripts, and submit nothing
    #[arg(long, requires = "slurm")]
    dry_run: bool,
}

/// It must stay one word of an `#SBATCH` line.
fn setting(text: &str) -> Result<String, &'static str> {
    let is_plain = !text.is_empty()
        && text.chars().all(|c| c.is_alphanumeric() || "-_=:.,/@+%&|[]".contains(c));
    is_plain.then(|| text.to_owned()).ok_or("give one word, with no spaces or quotes")
}

/// What the array's tasks do.
pub struct Sweep<'a> {
    /// Those of `treecut run`, other than `--out` and `--shard`.
    pub arguments: Vec<String>,
    pub out: &'a Path,
    pub suite: &'a Suite,
    pub cpus: usize,
}

/// One call of `sbatch`.
struct Batch {
    options: Vec<String>,
    /// The lines of shell that it runs.
    commands: String,
}

impl SlurmFlags {
    pub fn submit(&self, sweep: &Sweep) -> Result<()> {
        let default = DEFAULT_SHARDS.min(sweep.suite.instance_count());
        let shards = self.shards.map_or(default, |shards| shards as usize);
        let out = std::path::absolute(sweep.out)?;
        let array_size = if self.dry_run { DEFAULT_ARRAY_SIZE } else { largest_array() };
        let mut arrays = Vec::new();
        for first in (0..shards).step_by(array_size) {
            arrays.push(self.array(sweep, &out, first..shards.min(first + array_size), shards)?);
        }
        let mut report = self.report(&out)?;
        if self.dry_run {
            let arrays = String::from_iter(arrays.iter().map(|array| array.script() + "\n"));
            return Ok(print(format_args!(
                "{arrays}# The report, which is submitted with --dependency=afterany:ARRAY\n{}",
                report.script().trim_end()
            ))?);
        }

        std::fs::create_dir_all(&out).with_context(|| format!("cannot make {}", out.display()))?;
        let count = NonZeroUsize::new(shards).expect("a suite has an instance");
        if let moved @ 1.. = deal_shards(sweep.suite, &out, count)? {
            let rows = counted(moved, "recorded row");
            complain(
                "note",
                format_args!("moved {rows} to the shards that now have their instances"),
            );
        }
        let (mut jobs, mut cluster) = (Vec::new(), None);
        for array in arrays {
            jobs.push(array.submit(&out, &mut cluster).map_err(|it| with_running(it, &jobs))?);
        }
        report.options.push(format!("--dependency=afterany:{}", jobs.join(":")));
        let report = report.submit(&out, &mut cluster).map_err(|it| with_running(it, &jobs))?;
        Ok(print(format_args!(
            "Submitted {shards} shards as job {}, and the report as job {report}.\nReport: {}",
            jobs.join(", "),
            out.join("report.html").display()
        ))?)
    }

    /// Slurm limits the task numbers and not just their count, so each array starts from 0.
    fn array(&self, sweep: &Sweep, out: &Path, part: Range<usize>, shards: usize) -> Result<Batch> {
        let mut options = vec![
            "--job-name=treecut".to_owned(),
            format!("--array=0-{}", part.len() - 1),
            format!("--cpus-per-task={}", sweep.cpus),
            "--output=slurm-%A-%a.log".to_owned(),
        ];
        options.extend(self.common_options());
        options.extend(self.sbatch.iter().cloned());
        let arguments = shlex::try_join(sweep.arguments.iter().map(String::as_str))?;
        let run = treecut_with(&format!(
            "run {arguments} --shard \"$shard/{shards}\" --out {}/\"shard-$shard\"",
            quoted(out)?
        ))?;
        Ok(Batch {
            options,
            commands: format!("shard=$(({} + SLURM_ARRAY_TASK_ID))\n{run}", part.start),
        })
    }

    fn report(&self, out: &Path) -> Result<Batch> {
        let mut options =
            vec!["--job-name=treecut-report".to_owned(), "--output=slurm-%j-report.log".to_owned()];
        options.extend(self.common_options());
        options.extend(options_where(&self.sbatch, |name| ADMISSION.contains(&name)));
        options.extend(self.report_sbatch.iter().cloned());
        Ok(Batch { options, commands: treecut_with(&format!("report {}", quoted(out)?))? })
    }

    fn common_options(&self) -> impl Iterator<Item = String> {
        let options = [("partition", &self.partition), ("time", &self.time), ("mem", &self.memory)];
        options
            .into_iter()
            .filter_map(|(name, value)| Some(format!("--{name}={}", value.as_ref()?)))
    }
}

/// The options with such a name, each with any value that is a word of its own.
fn options_where(options: &[String], is_wanted: impl Fn(&str) -> bool) -> Vec<String> {
    let (mut chosen, mut is_chosen) = (Vec::new(), false);
    for word in options {
        if word.starts_with('-') {
            let name = if word.starts_with("--") { word.split('=').next() } else { word.get(..2) };
            is_chosen = name.is_some_and(&is_wanted);
        }
        if is_chosen {
            chosen.push(word.clone());
        }
    }
    chosen
}

/// Adds to a refusal which jobs were accepted before it.
fn with_running(error: anyhow::Error, jobs: &[String]) -> anyhow::Error {
    if jobs.is_empty() {
        return error;
    }
    anyhow!(
        "{error}\n  job {} runs with no report to follow; when it ends, submit again or run `treecut report`",
        jobs.join(", ")
    )
}

/// The most tasks that the cluster allows in one array.
fn largest_array() -> usize {
    let reply = Command::new("scontrol").args(["show", "config"]).output();
    let config = reply.map(|reply| reply.stdout).unwrap_or_default();
    let config = String::from_utf8_lossy(&config).replace(' ', "");
    let value = |key: &str| {
        let digits = config.split_once(key)?.1.split(|c: char| !c.is_ascii_digit()).next()?;
        digits.parse::<usize>().ok().filter(|&size| size > 0)
    };
    let size = value("MaxArraySize=").unwrap_or(DEFAULT_ARRAY_SIZE);
    size.min(value("max_array_tasks=").unwrap_or(size))
}

/// The lines of shell that run this program, in this folder.
fn treecut_with(arguments: &str) -> Result<String> {
    let (folder, launcher) = (std::env::current_dir()?, crate::invocation::launcher()?);
    let program = launcher.iter().map(|word| quoted(word.as_ref())).collect::<Result<Vec<_>>>()?;
    Ok(format!("cd {} || exit\nexec {} {arguments}\n", quoted(&folder)?, program.join(" ")))
}

fn quoted(path: &Path) -> Result<String> {
    let text = path
        .to_str()
        .with_context(|| format!("{} is not UTF-8\n  use another path", path.display()))?;
    Ok(shlex::try_quote(text)?.into_owned())
}

impl Batch {
    /// It has the options too, so that it can be submitted by hand.
    fn script(&self) -> String {
        let mut script = "#!/bin/sh\n".to_owned();
        for option in &self.options {
            script += &format!("#SBATCH {option}\n");
        }
        script + &self.commands
    }

    /// Returns the job's id. Its log goes to `folder`.
    ///
    /// Slurm picks one of several clusters for each job, and a job can wait only for those of its
    /// own. So `cluster` keeps the first pick for the later jobs.
    fn submit(mut self, folder: &Path, cluster: &mut Option<String>) -> Result<String> {
        if let Some(cluster) = cluster {
            self.options = options_where(&self.options, |name| !CLUSTERS.contains(&name));
            self.options.push(format!("--clusters={cluster}"));
        }
        let mut command = Command::new("sbatch");
        // `SBATCH_*` variables override a script's lines, and arguments override both.
        command.arg("--parsable").args(&self.options).current_dir(folder);
        // No argument can say that the report is not an array.
        command.env_remove("SBATCH_ARRAY_INX");
        let missing = |error| {
            anyhow!(
                "cannot start sbatch: {error}\n  run this on a machine that submits to Slurm, or use --dry-run"
            )
        };
        let mut child =
            command.stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().map_err(missing)?;
        // If it stops reading, its status says why.
        _ = child.stdin.take().expect("it is piped").write_all(self.script().as_bytes());
        let output = child.wait_with_output()?;
        ensure!(output.status.success(), "sbatch refused the job, for the reason above");
        let reply = String::from_utf8_lossy(&output.stdout);
        let mut fields = reply.trim().lines().last().context("sbatch gave no job id")?.split(';');
        let id = fields.next().unwrap_or_default().to_owned();
        *cluster = cluster.take().or(fields.next().map(String::from));
        Ok(id)
    }
}
