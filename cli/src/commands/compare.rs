//! `treecut compare`

use std::path::PathBuf;

use anyhow::Result;
use clap::Args;
use treecut_experiments::compare_algorithms;

use super::Verdict;
use crate::output::{complain, print};

/// Say whether one algorithm of a result folder is better than another, instance by instance
#[derive(Args)]
#[command(after_help = "Examples:
  treecut compare results/mine greedy primal-dual
  treecut compare results/mine greedy minimal --by shape --json")]
pub struct Compare {
    /// A folder that `treecut run` wrote
    #[arg(value_name = "DIR")]
    folder: PathBuf,
    /// The algorithm whose wins are counted
    a: String,
    /// Its rival
    b: String,
    /// Split the instances by these keys or labels [default: as in the report]
    #[arg(long, value_name = "KEY,KEY", value_delimiter = ',')]
    by: Vec<String>,
    /// Print JSON in place of the table
    #[arg(long)]
    json: bool,
}

impl Compare {
    pub fn run(self) -> Result<Verdict> {
        let keys = Vec::from_iter(self.by.iter().map(String::as_str));
        let contest = compare_algorithms(&self.folder, [&self.a, &self.b], &keys)?;
        contest.warnings.iter().for_each(|warning| complain("warning", warning));
        match self.json {
            true => print(serde_json::to_string_pretty(&contest.duels)?)?,
            false => print(contest.table.trim_end())?,
        }
        Ok(Verdict::Yes)
    }
}
