//! `treecut generate`

use std::io::{self, Write};

use anyhow::Result;
use clap::Args;
use treecut::formats::write_native;
use treecut_generators::{Family, Spec};

use super::Verdict;
use crate::output::Destination;

/// Write a generated instance in the native format
#[derive(Args)]
#[command(after_help = "Example:
  treecut generate random-tree:shape=prufer,vertices=200,pairs=400,seed=7 -o tree.mc")]
pub struct Generate {
    /// The instance, as FAMILY:key=value,key=value
    #[arg(required_unless_present = "list", conflicts_with = "list")]
    spec: Option<String>,
    /// Show the families, with their keys and defaults
    #[arg(long)]
    list: bool,
    #[command(flatten)]
    destination: Destination,
}

impl Generate {
    pub fn run(self) -> Result<Verdict> {
        match self.spec {
            Some(spec) => {
                let instance = spec.parse::<Spec>()?.generate()?;
                self.destination.write(|out| write_native(&instance, out))?;
            }
            None => self.destination.write(list)?,
        }
        Ok(Verdict::Yes)
    }
}

fn list(out: &mut dyn Write) -> io::Result<()> {
    for family in Family::all() {
        writeln!(out, "{}: {}", family.name(), family.summary())?;
        for key in family.keys() {
            let setting = format!("{}={}", key.name(), key.default().unwrap_or_default());
            writeln!(out, "  {setting:<20} {}", key.help())?;
        }
        writeln!(out)?;
    }
    Ok(())
}
