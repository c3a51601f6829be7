//! `treecut generate`

use std::io::{self, Write};
use std::path::PathBuf;

use anyhow::Result;
use clap::Args;
use treecut_generators::{Family, Spec};

use super::Verdict;
use super::convert::{Target, add_pairs};
use crate::doubts::Doubts;
use crate::output::Destination;

/// Write a generated instance in the native format, or in the one that -o's extension names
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
    /// Write the pairs to this table too; edge tables and Newick cannot hold them
    #[arg(long, value_name = "FILE", conflicts_with = "list")]
    pairs_out: Option<PathBuf>,
    #[command(flatten)]
    destination: Destination,
    #[command(flatten)]
    doubts: Doubts,
}

impl Generate {
    pub fn run(self) -> Result<Verdict> {
        self.destination.ensure_writable([], [self.pairs_out.as_deref()])?;
        match self.spec {
            Some(spec) => {
                let (target, pairs_out) =
                    (Target::of(&self.destination)?, self.pairs_out.as_deref());
                let (instance, warnings) = spec.parse::<Spec>()?.generate_with_warnings()?;
                self.doubts.raise(&warnings)?;
                let written = self.destination.write(|out| target.write(&instance, out));
                add_pairs(written, &instance, pairs_out)?;
                target.advise(&instance, pairs_out);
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
