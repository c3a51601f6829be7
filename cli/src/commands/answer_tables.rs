//! `--cut-csv`, `--parts-csv` and `--flow-csv`

use std::io::{self, Write};
use std::path::{Path, PathBuf};

use anyhow::{Result, ensure};
use clap::Args;
use treecut::formats::{
    Loaded, write_cut_table, write_flow_table, write_named_parts_table, write_newick_parts,
    write_parts_table,
};
use treecut::{Instance, Options, Output, Solution, TreeInstance};

use crate::output::{Destination, Presentation, all_written};

#[derive(Args)]
pub struct CutTables {
    /// Write the cut edges to this CSV file too
    #[arg(long, value_name = "FILE")]
    cut_csv: Option<PathBuf>,
    /// Write each vertex with the number of the piece that the cut leaves it in to this CSV file too
    #[arg(long, value_name = "FILE")]
    parts_csv: Option<PathBuf>,
    /// Leave out of --parts-csv the vertices that Newick gives no name, such as node7
    #[arg(long, requires = "parts_csv")]
    only_named: bool,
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
    One(&'a Loaded<Instance>, &'a Solution),
    /// For each tree of a file. The tables then start with the column `tree`.
    OfEachTree(&'a [Loaded<Instance>], &'a [Solution]),
}

impl CutTables {
    pub fn paths(&self) -> [Option<&Path>; 2] {
        [self.cut_csv.as_deref(), self.parts_csv.as_deref()]
    }

    pub fn write(&self, answers: Solved) -> io::Result<()> {
        let [cut, parts] = self.paths();
        all_written([
            answers.write(cut, |tree, it, out| write_cut_table(&tree.value, it, out)),
            answers.write(parts, |tree, it, out| match self.only_named {
                true => write_named_parts_table(tree, it, out),
                false => write_parts_table(&tree.value, it, out),
            }),
        ])
    }
}

impl AnswerTables {
    pub fn paths(&self) -> impl Iterator<Item = Option<&Path>> {
        self.of_cut.paths().into_iter().chain([self.flow_csv.as_deref()])
    }

    /// Refuses an output that would have nothing to hold, before any time goes into solving.
    pub fn ensure_computed(&self, answer: &Presentation, options: &Options) -> Result<()> {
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
            !answer.is_newick() || gives(Output::Multicut),
            "the pieces need a multicut, and none is computed\n  change --problem or --algorithm"
        );
        ensure!(
            self.flow_csv.is_none() || options.problem.has_flow(),
            "--flow-csv needs a flow, and none is computed\n  change --problem; a flow needs whole capacities, and no penalty or quota"
        );
        Ok(())
    }

    pub fn write(&self, answers: Solved) -> io::Result<()> {
        let flow = self.flow_csv.as_deref();
        all_written([
            self.of_cut.write(answers),
            answers.write(flow, |tree, it, out| write_flow_table(&tree.value, it, out)),
        ])
    }
}

/// Refuses a name for the answer of a cut that is neither the summary's, JSON's nor Newick's.
pub fn ensure_named_rightly(answer: &Presentation) -> Result<()> {
    let others = "; it gives the pieces in a .nwk file\n  \
        tables come from --cut-csv and --parts-csv, pictures from `treecut draw`, and instances from `treecut convert`";
    if answer.is_newick() { Ok(()) } else { answer.ensure_named_rightly(others) }
}

/// Refuses to write pieces that may be no trees, before any time goes into solving.
pub fn ensure_pieces_fit(answer: &Presentation, instance: &Instance) -> Result<()> {
    ensure!(
        !answer.is_newick() || TreeInstance::new(instance).is_ok(),
        "Newick holds only trees, and this graph has a cycle\n  write the pieces with --parts-csv"
    );
    Ok(())
}

impl Solved<'_> {
    /// The pieces of one tree after another.
    pub fn write_newick(self, out: &mut dyn Write) -> io::Result<()> {
        match self {
            Self::One(tree, solution) => write_newick_parts(tree, solution, out),
            Self::OfEachTree(trees, solutions) => trees
                .iter()
                .zip(solutions)
                .try_for_each(|(tree, it)| write_newick_parts(tree, it, &mut *out)),
        }
    }

    fn write(
        self,
        path: Option<&Path>,
        write: impl Fn(&Loaded<Instance>, &Solution, &mut dyn Write) -> io::Result<()>,
    ) -> io::Result<()> {
        let Some(path) = path else { return Ok(()) };
        Destination::file(path).write(|out| match self {
            Self::One(instance, solution) => write(instance, solution, out),
            Self::OfEachTree(trees, solutions) => {
                for ((instance, solution), number) in trees.iter().zip(solutions).zip(1..) {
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
