//! Submits a suite's shards as a Slurm job array, with a dependent job for the report.

use std::io::Write;
use std::path::Path;
use std::process::{Command, Stdio};

use anyhow::{Context, Result, anyhow, ensure};
use clap::Args;

use crate::output::print;

const DEFAULT_SHARDS: usize = 16;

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
    /// Any other option of sbatch, such as --sbatch=--account=lab; may be repeated
    #[arg(long, value_name = "OPTION", requires = "slurm", allow_hyphen_values = true, value_parser = setting)]
    sbatch: Vec<String>,
    /// Print the two scripts, and submit nothing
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
    pub instances: usize,
    pub cpus: usize,
}

impl SlurmFlags {
    pub fn submit(&self, sweep: &Sweep) -> Result<()> {
        let shards =
            self.shards.map_or(DEFAULT_SHARDS.min(sweep.instances), |shards| shards as usize);
        let (out, program) = (std::path::absolute(sweep.out)?, quoted(&std::env::current_exe()?)?);
        let arguments = shlex::try_join(sweep.arguments.iter().map(String::as_str))?;
        let own = [
            format!("--array=0-{}", shards - 1),
            format!("--cpus-per-task={}", sweep.cpus),
            "--output=slurm-%A-%a.log".into(),
        ];
        let task = "$SLURM_ARRAY_TASK_ID";
        let array = self.script(
            "treecut",
            &own,
            &format!(
                "{program} run {arguments} --shard \"{task}/{shards}\" --out {}/\"shard-{task}\"",
                quoted(&out)?
            ),
        )?;
        let report = self.script(
            "treecut-report",
            &["--output=slurm-%j-report.log".into()],
            &format!("{program} report {}", quoted(&out)?),
        )?;
        if self.dry_run {
            return Ok(print(format_args!(
                "{array}\n# The report, which is submitted with --dependency=afterany:ARRAY\n{}",
                report.trim_end()
            ))?);
        }
        std::fs::create_dir_all(&out).with_context(|| format!("cannot make {}", out.display()))?;
        let array = sbatch(&array, &out, None)?;
        let report = sbatch(&report, &out, Some(&array)).with_context(|| format!("the array {array} runs, but its report was refused; run `treecut report` when it ends"))?;
        Ok(print(format_args!(
            "Submitted {shards} shards as job {array}, and the report as job {report}.\nReport: {}",
            out.join("report.html").display()
        ))?)
    }

    fn script(&self, name: &str, own: &[String], command: &str) -> Result<String> {
        let passed = [("partition", &self.partition), ("time", &self.time), ("mem", &self.memory)];
        let passed = passed
            .into_iter()
            .filter_map(|(option, value)| Some(format!("--{option}={}", value.as_ref()?)));
        let options = [format!("--job-name={name}")]
            .into_iter()
            .chain(own.iter().cloned())
            .chain(passed)
            .chain(self.sbatch.iter().cloned());
        let lines =
            options.fold(String::new(), |lines, option| lines + "#SBATCH " + &option + "\n");
        Ok(format!(
            "#!/bin/sh\n{lines}cd {} || exit\nexec {command}\n",
            quoted(&std::env::current_dir()?)?
        ))
    }
}

fn quoted(path: &Path) -> Result<String> {
    let text = path
        .to_str()
        .with_context(|| format!("{} is not UTF-8\n  use another path", path.display()))?;
    Ok(shlex::try_quote(text)?.into_owned())
}

/// Returns the job's id. Its log goes to `folder`.
fn sbatch(script: &str, folder: &Path, after: Option<&str>) -> Result<String> {
    let mut command = Command::new("sbatch");
    command
        .arg("--parsable")
        .args(after.map(|job| format!("--dependency=afterany:{job}")))
        .current_dir(folder);
    let missing = |error| {
        anyhow!(
            "cannot start sbatch: {error}\n  run this on a machine that submits to Slurm, or use --dry-run"
        )
    };
    let mut child =
        command.stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().map_err(missing)?;
    // If it stops reading, its status says why.
    _ = child.stdin.take().expect("it is piped").write_all(script.as_bytes());
    let output = child.wait_with_output()?;
    ensure!(output.status.success(), "sbatch refused the job, for the reason above");
    let reply = String::from_utf8_lossy(&output.stdout);
    Ok(reply
        .trim()
        .lines()
        .last()
        .and_then(|line| line.split(';').next())
        .context("sbatch gave no job id")?
        .to_owned())
}
