//! `treecut export`

use std::path::PathBuf;

use anyhow::Result;
use clap::Args;
use treecut_experiments::{Exported, export};

use super::Verdict;
use crate::output::{complain, counted, print};

/// Turn a result folder into a benchmark set: instances, best solutions, bounds and an index
#[derive(Args)]
#[command(after_help = "Examples:
  treecut export results/mine --out my-benchmark --proofs
  treecut run my-benchmark --out results/again")]
pub struct Export {
    /// A folder that `treecut run` wrote
    #[arg(value_name = "DIR")]
    folder: PathBuf,
    /// A new folder, or an earlier export to replace
    #[arg(long, value_name = "FOLDER")]
    out: PathBuf,
    /// Add a VeriPB proof of each optimal multicut of a tree
    #[arg(long)]
    proofs: bool,
}

impl Export {
    pub fn run(self) -> Result<Verdict> {
        let Exported { instances, solutions, optima, proofs, warnings, .. } =
            export(&self.folder, &self.out, self.proofs)?;
        warnings.iter().for_each(|warning| complain("warning", warning));
        print(format_args!(
            "{} with {}, of which {optima} optimal, and {}\nIndex: {}",
            counted(instances, "instance"),
            counted(solutions, "checked solution"),
            counted(proofs, "proof"),
            self.out.join("index.csv").display()
        ))?;
        Ok(Verdict::Yes)
    }
}
