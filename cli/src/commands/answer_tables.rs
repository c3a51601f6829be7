//! `--cut-csv`, `--parts-csv` and `--flow-csv`

use std::io::{self, Write};
use std::path::{Path, PathBuf};

use anyhow::{Result, ensure};
use clap::Args;
use treecut::formats::{write_cut_table, write_flow_table, write_parts_table};
use treecut::{Instance, Options, Output, Solution};

use crate::output::{Destination, all_written};

#[derive(Args)]
pub struct CutTables {
    /// Write the cut edges to this CSV file too
    #[arg(long, value_name = "FILE")]
    cut_csv: Option<PathBuf>,
    /// Write each vertex with the number of the piece that the cut leaves it in to this CSV file too
    #[arg(long, value_name = "FILE")]
    parts_csv: Option<PathBuf>,
}

#[derive(Args)]
pub struct AnswerTables {
    #[command(flatten)]
    of_cut: CutTables,
    /// Write the flow's routes to this CSV file too
    #[arg(long, value_name = "FILE")]
    flow_csv: Option<PathBuf>,
}

/// What the tables are about.
#[derive(Clone, Copy)]
pub enum Solved<'a> {
    One(&'a Instance, &'a Solution),
    /// For each tree of a file. The tables then start with the column `tree`.
    OfEachTree(&'a [(&'a Instance, &'a Solution)]),
}

impl CutTables {
    pub fn paths(&self) -> [Option<&Path>; 2] {
        [self.cut_csv.as_deref(), self.parts_csv.as_deref()]
    }

    pub fn write(&self, answers: Solved) -> io::Result<()> {
        let [cut, parts] = self.paths();
        all_written([
            answers.write(cut, |tree, it, out| write_cut_table(tree, it, out)),
            answers.write(parts, |tree, it, out| write_parts_table(tree, it, out)),
        ])
    }
}

impl AnswerTables {
    pub fn paths(&self) -> impl Iterator<Item = Option<&Path>> {
        self.of_cut.paths().into_iter().chain([self.flow_csv.as_deref()])
    }

    /// Refuses a table that would have nothing to hold, before any time goes into solving.
    pub fn ensure_computed(&self, options: &Options) -> Result<()> {
        let gives = |part| options.problem.has_multicut() && options.algorithm.gives(part);
        ensure!(
            self.of_cut.cut_csv.is_none() || gives(Output::Multicut) || gives(Output::Fractional),
            "--cut-csv needs a cut, and none is computed\n  change --problem or --algorithm"
        );
        ensure!(
            self.of_cut.parts_csv.is_none() || gives(Output::Multicut),
            "--parts-csv needs a multicut, and none is computed\n  change --problem or --algorithm"
        );
        ensure!(
            self.flow_csv.is_none() || options.problem.has_flow(),
            "--flow-csv needs a flow, and none is computed\n  change --problem"
        );
        Ok(())
    }

    pub fn write(&self, answers: Solved) -> io::Result<()> {
        let flow = self.flow_csv.as_deref();
        all_written([
            self.of_cut.write(answers),
            answers.write(flow, |tree, it, out| write_flow_table(tree, it, out)),
        ])
    }
}

impl Solved<'_> {
    fn write(
        self,
        path: Option<&Path>,
        write: impl Fn(&Instance, &Solution, &mut dyn Write) -> io::Result<()>,
    ) -> io::Result<()> {
        let Some(path) = path else { return Ok(()) };
        Destination::file(path).write(|out| match self {
            Self::One(instance, solution) => write(instance, solution, out),
            Self::OfEachTree(answers) => {
                for (&(instance, solution), number) in answers.iter().zip(1..) {
                    let mut table = Vec::new();
                    write(instance, solution, &mut table)?;
                    write_numbered(&table, number, out)?;
                }
                Ok(())
            }
        })
    }
}

/// Puts a tree's number before each row of its table. Only the first tree's keeps its header.
fn write_numbered(table: &[u8], number: usize, out: &mut dyn Write) -> io::Result<()> {
    let mut is_quoted = false;
    let mut rows = table.split_inclusive(|&byte| {
        is_quoted ^= byte == b'"';
        byte == b'\n' && !is_quoted
    });
    if let Some(header) = rows.next().filter(|_| number == 1) {
        out.write_all(b"tree,")?;
        out.write_all(header)?;
    }
    rows.try_for_each(|row| write!(out, "{number},").and_then(|()| out.write_all(row)))
}
