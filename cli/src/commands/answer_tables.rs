//! `--cut-csv` and `--flow-csv`

use std::path::{Path, PathBuf};

use anyhow::{Result, ensure};
use clap::Args;
use treecut::formats::{write_cut_table, write_flow_table};
use treecut::{Instance, Options, Output, Solution};

use crate::output::Destination;

#[derive(Args)]
pub struct AnswerTables {
    /// Write the cut edges to this CSV file too
    #[arg(long, value_name = "FILE")]
    cut_csv: Option<PathBuf>,
    /// Write the flow's routes to this CSV file too
    #[arg(long, value_name = "FILE")]
    flow_csv: Option<PathBuf>,
}

impl AnswerTables {
    pub fn paths(&self) -> [Option<&Path>; 2] {
        [self.cut_csv.as_deref(), self.flow_csv.as_deref()]
    }

    /// Refuses a table that would have nothing to hold, before any time goes into solving.
    pub fn ensure_computed(&self, options: &Options) -> Result<()> {
        let has_cut = options.problem.has_multicut()
            && [Output::Multicut, Output::Fractional]
                .into_iter()
                .any(|part| options.algorithm.gives(part));
        ensure!(
            self.cut_csv.is_none() || has_cut,
            "--cut-csv needs a cut, and none is computed\n  change --problem or --algorithm"
        );
        ensure!(
            self.flow_csv.is_none() || options.problem.has_flow(),
            "--flow-csv needs a flow, and none is computed\n  change --problem"
        );
        Ok(())
    }

    pub fn write(&self, instance: &Instance, solution: &Solution) -> Result<()> {
        if let Some(path) = &self.cut_csv {
            Destination::file(path).write(|out| write_cut_table(instance, solution, out))?;
        }
        if let Some(path) = &self.flow_csv {
            Destination::file(path).write(|out| write_flow_table(instance, solution, out))?;
        }
        Ok(())
    }
}
