//! One file for each subcommand.

mod answer_tables;
mod claims;
mod compare;
mod convert;
mod cut_matching;
mod draw;
mod each_tree;
mod export;
mod generate;
mod hunt;
mod manual;
mod matching;
mod multiway_cut;
mod report;
mod run;
mod set_cover;
mod solve;
mod statistics;
mod summary;
mod sweep_advice;
mod verify;
mod vertex_cover;

use anyhow::Result;
use clap::{Parser, Subcommand};

/// Minimum multicut and maximum integral flow in trees, with every answer checked.
#[derive(Parser)]
#[command(name = "treecut", version, max_term_width = 100, after_help = AFTER_HELP)]
pub struct Cli {
    #[command(subcommand)]
    pub command: Command,
}

const AFTER_HELP: &str = "\
Example:
  treecut generate random-tree:vertices=1000,seed=7 | treecut solve -

Exit codes: 0 done; 1 a check said no; 2 bad input or usage.";

/// What a command's checks said.
pub enum Verdict {
    Yes,
    No,
}

impl Verdict {
    fn of(passed: bool) -> Self {
        if passed { Self::Yes } else { Self::No }
    }
}

#[derive(Subcommand)]
pub enum Command {
    Solve(solve::Solve),
    Verify(verify::Verify),
    Draw(draw::Draw),
    Generate(generate::Generate),
    Convert(convert::Convert),
    Run(run::Run),
    Report(report::Report),
    Compare(compare::Compare),
    Export(export::Export),
    Claims(claims::Claims),
    Hunt(hunt::Hunt),
    MultiwayCut(multiway_cut::MultiwayCut),
    VertexCover(vertex_cover::VertexCover),
    Matching(matching::Matching),
    CutMatching(cut_matching::CutMatching),
    SetCover(set_cover::SetCover),
    Manual(manual::Manual),
    /// Serve a sweep, which starts this itself
    #[command(hide = true)]
    Worker,
}

impl Command {
    pub fn run(self) -> Result<Verdict> {
        match self {
            Self::Solve(command) => command.run(),
            Self::Verify(command) => command.run(),
            Self::Draw(command) => command.run(),
            Self::Generate(command) => command.run(),
            Self::Convert(command) => command.run(),
            Self::Run(command) => command.run(),
            Self::Report(command) => command.run(),
            Self::Compare(command) => command.run(),
            Self::Export(command) => command.run(),
            Self::Claims(command) => command.run(),
            Self::Hunt(command) => command.run(),
            Self::Manual(command) => command.run(),
            Self::Worker => treecut_experiments::serve(),
            Self::MultiwayCut(command) => command.run(),
            Self::SetCover(command) => command.run(),
            Self::VertexCover(command) => command.run(),
            Self::CutMatching(command) => command.run(),
            Self::Matching(command) => command.run(),
        }
    }
}
