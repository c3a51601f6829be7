//! The `treecut` command, for the two programs that start it: the binary and the Python package.
//!
//! Nothing here is meant for any other program, or is kept stable.
#![doc(hidden)]

mod advice;
mod arguments;
mod commands;
mod doubts;
mod graph_file;
mod instance_file;
mod invocation;
mod memory;
mod needed_settings;
mod output;
mod slurm;
mod threads;
mod watch;

use clap::{CommandFactory, FromArgMatches};

pub use arguments::note_if_unused;
use commands::{Cli, Verdict};
pub use invocation::{Invocation, commit};
pub use memory::Allocator;
pub use needed_settings::needed_settings;
pub use threads::{jobs_at_once, on_own_threads};

/// Runs the command, and returns its exit code. A process may call this once.
pub fn run(invocation: Invocation) -> u8 {
    invocation.record();
    match dispatch() {
        Ok(Verdict::Yes) => 0,
        Ok(Verdict::No) => 1,
        Err(error) if output::is_closed_pipe(&error) => 0,
        Err(error) => {
            output::complain("error", advice::explain(&error));
            let refused = matches!(error.downcast_ref(), Some(treecut::SolveError::Invalid(_)));
            if refused { 1 } else { 2 }
        }
    }
}

fn dispatch() -> anyhow::Result<Verdict> {
    let matches = Cli::command().get_matches_from(invocation::command_line());
    let threads = matches.subcommand().and_then(|(_, flags)| flags.try_get_one("threads").ok()?);
    // A worker makes a pool for each job, of the size that the suite asks for.
    if matches.subcommand_name() != Some("worker") {
        threads::start_pool(threads.copied())?;
    }
    Cli::from_arg_matches(&matches)?.command.run()
}
