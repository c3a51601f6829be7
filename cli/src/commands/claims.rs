//! `treecut claims`

use std::io::{self, Write};
use std::path::PathBuf;

use anyhow::Result;
use clap::Args;
use treecut::formats::write_native;
use treecut_experiments::{self as experiments, Claim, claims};

use super::Verdict;
use crate::output::Destination;

/// Test each statement of the paper on many instances
#[derive(Args)]
#[command(after_help = "Example:
  treecut claims --out results/paper")]
pub struct Claims {
    /// Write claims.csv into this folder, whose report then shows it
    #[arg(long, value_name = "DIR")]
    out: Option<PathBuf>,
}

impl Claims {
    pub fn run(self) -> Result<Verdict> {
        let claims = claims(self.out.as_deref())?;
        if let Some(out) = self.out.filter(|out| out.join("report.html").exists()) {
            experiments::report(&[&out], &out)?;
        }
        let printed = Destination::default().write(|out| show(&claims, out));
        let holds = claims.iter().all(|claim| claim.verdict != experiments::Verdict::Fails);
        Ok(Verdict::of(holds && printed.map(|()| true)?))
    }
}

fn show(claims: &[Claim], out: &mut dyn Write) -> io::Result<()> {
    writeln!(
        out,
        "{:<22} {:<7} {:>9} {:>7}  observed",
        "claim", "verdict", "instances", "largest"
    )?;
    for Claim { name, verdict, instances, largest, observed, .. } in claims {
        let largest = largest.unwrap_or_default();
        writeln!(out, "{name:<22} {verdict:<7} {instances:>9} {largest:>7}  {observed}")?;
    }
    writeln!(
        out,
        "\nThe largest instance is given by its vertices. This is evidence, not proof, and hardness itself is not tested."
    )?;
    for claim in claims {
        if let Some(instance) = &claim.counterexample {
            writeln!(out, "\nc {} fails on this instance: {}", claim.name, claim.observed)?;
            write_native(instance, &mut *out)?;
        }
    }
    Ok(())
}
