//! `treecut multiway-cut`

use std::path::PathBuf;

use anyhow::{Result, anyhow};
use clap::Args;
use treecut::formats::{HasHeader, Source, read_terminals, write_solution};
use treecut::{TreeInstance, multiway_cut};

use super::Verdict;
use super::answer_tables::{CutTables, Solved, ensure_named_rightly};
use super::solve::place_of;
use super::summary;
use crate::arguments::choice;
use crate::instance_file::{TreeFile, ensure_one_standard_input};
use crate::output::{Presentation, all_written, counted, note_all};

/// Find the lightest edges that keep some terminals of a tree all apart, exactly and in linear time
#[derive(Args)]
#[command(after_help = "Example:
  treecut multiway-cut links.csv --terminals depots.txt --parts-csv parts.csv")]
pub struct MultiwayCut {
    #[command(flatten)]
    answer: Presentation,
    #[command(flatten)]
    tables: CutTables,
    /// A table with one terminal in each row
    #[arg(long, value_name = "TABLE", help_heading = "Input")]
    terminals: PathBuf,
    /// Whether the first row of that table is a header
    #[arg(long, value_parser = choice(HasHeader::ALL, HasHeader::name), value_name = "ANSWER", help_heading = "Input")]
    pair_header: Option<HasHeader>,
    /// The workbook's sheet with the terminals, by name or by number from 1
    #[arg(long, value_name = "SHEET", help_heading = "Input")]
    pair_sheet: Option<String>,
    #[command(flatten)]
    input: TreeFile,
}

impl MultiwayCut {
    pub fn run(self) -> Result<Verdict> {
        let inputs = [self.input.file.as_path(), &self.terminals];
        ensure_one_standard_input(inputs)?;
        ensure_named_rightly(&self.answer)?;
        self.answer.destination.ensure_writable(inputs, self.tables.paths())?;
        let mut options = self.input.options();
        (options.pair_header, options.pair_sheet) = (self.pair_header, self.pair_sheet.clone());
        let mut tree = self.input.read()?;
        self.input.doubts().report(&tree)?;
        let terminals = read_terminals(&tree, &Source::open(&self.terminals)?, &options)?;
        self.input.doubts().report(&terminals)?;
        if let count @ 1.. = tree.value.pairs().len() {
            note_all(&[format!("the file's own pairs play no part: {}", counted(count, "pair"))]);
            tree.value = tree.value.with_pairs([])?;
        }

        let instance = &tree.value;
        let forest = TreeInstance::new(instance).map_err(|cycle| {
            let place = place_of(&cycle, &tree, &self.input.file);
            let remedy =
                "remove one of these edges, or use `treecut solve --groups TABLE -a exact`";
            anyhow!("{place}: {cycle}\n  multiway-cut needs a tree; {remedy}")
        })?;
        let solution = multiway_cut::find(&forest, &terminals.value)?;
        let solved = Solved::One(&tree, &solution);
        let tables = self.tables.write(solved);
        let answer = self.answer.destination.write(|out| match self.answer.is_json() {
            true => write_solution(instance, &solution, out),
            false if self.answer.is_newick() => solved.write_newick(out),
            false => {
                summary::of_instance(instance, &counted(terminals.value.len(), "terminal"), out)?;
                summary::of_solution(instance, &solution, out)
            }
        });
        all_written([tables, answer])?;
        Ok(Verdict::Yes)
    }
}
