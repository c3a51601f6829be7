//! One file for each subcommand.

mod generate;
mod report;
mod run;
mod set_cover;
mod solve;
mod verify;
mod vertex_cover;

use anyhow::Result;
use clap::Subcommand;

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
    Generate(generate::Generate),
    Run(run::Run),
    Report(report::Report),
    SetCover(set_cover::SetCover),
    VertexCover(vertex_cover::VertexCover),
}

impl Command {
    pub fn run(self) -> Result<Verdict> {
        match self {
            Self::Solve(command) => command.run(),
            Self::Verify(command) => command.run(),
            Self::Generate(command) => command.run(),
            Self::Run(command) => command.run(),
            Self::Report(command) => command.run(),
            Self::SetCover(command) => command.run(),
            Self::VertexCover(command) => command.run(),
        }
    }
}
