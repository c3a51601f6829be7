//! The `treecut` command.

mod arguments;
mod commands;
mod instance_file;
mod memory;
mod output;
mod slurm;
mod threads;
mod watch;

use std::process::ExitCode;

use clap::{CommandFactory, FromArgMatches, Parser};

use commands::{Command, Verdict};

/// Minimum multicut and maximum integral flow in trees, with every answer checked.
#[derive(Parser)]
#[command(name = "treecut", version, max_term_width = 100, after_help = AFTER_HELP)]
struct Cli {
    #[command(subcommand)]
    command: Command,
}

const AFTER_HELP: &str = "\
Example:
  treecut generate random-tree:vertices=1000,seed=7 | treecut solve -

Exit codes: 0 done; 1 a check said no; 2 bad input or usage.";

fn run() -> anyhow::Result<Verdict> {
    let matches = Cli::command().get_matches();
    let threads = matches.subcommand().and_then(|(_, flags)| flags.try_get_one("threads").ok()?);
    // A worker makes a pool for each job, of the size that the suite asks for.
    if matches.subcommand_name() != Some("worker") {
        threads::start_pool(threads.copied())?;
    }
    Cli::from_arg_matches(&matches)?.command.run()
}

fn main() -> ExitCode {
    match run() {
        Ok(Verdict::Yes) => ExitCode::SUCCESS,
        Ok(Verdict::No) => ExitCode::from(1),
        Err(error) if output::is_closed_pipe(&error) => ExitCode::SUCCESS,
        Err(error) => {
            output::complain("error", format_args!("{error:#}"));
            let refused = matches!(error.downcast_ref(), Some(treecut::SolveError::Invalid(_)));
            ExitCode::from(if refused { 1 } else { 2 })
        }
    }
}
