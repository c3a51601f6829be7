//! `treecut manual`

use std::path::PathBuf;

use anyhow::Result;
use clap::{Args, CommandFactory};
use clap_complete::Shell;

use super::{Cli, Verdict};

/// Write the man pages and shell completions
#[derive(Args)]
#[command(after_help = "Example:
  treecut manual --out share")]
pub struct Manual {
    /// The folder that gets man/ and completions/
    #[arg(long, value_name = "DIR")]
    out: PathBuf,
}

impl Manual {
    pub fn run(self) -> Result<Verdict> {
        let [pages, completions] = ["man", "completions"].map(|name| self.out.join(name));
        [&pages, &completions].into_iter().try_for_each(std::fs::create_dir_all)?;
        clap_mangen::generate_to(Cli::command(), pages)?;
        for shell in [Shell::Bash, Shell::Fish, Shell::Zsh] {
            clap_complete::generate_to(shell, &mut Cli::command(), "treecut", &completions)?;
        }
        Ok(Verdict::Yes)
    }
}
