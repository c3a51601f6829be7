//! The `treecut` command.

mod advice;
mod arguments;
mod commands;
mod graph_file;
mod instance_file;
mod memory;
mod output;
mod slurm;
mod threads;
mod watch;

use std::process::ExitCode;

use clap::{CommandFactory, FromArgMatches};

use commands::{Cli, Verdict};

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
            output::complain("error", advice::explain(&error));
            let refused = matches!(error.downcast_ref(), Some(treecut::SolveError::Invalid(_)));
            ExitCode::from(if refused { 1 } else { 2 })
        }
    }
}
