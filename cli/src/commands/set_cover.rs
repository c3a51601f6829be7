//! `treecut set-cover`

use std::io::{self, Write};
use std::path::PathBuf;
use std::time::Instant;

use anyhow::Result;
use clap::Args;
use serde_json::json;
use treecut::Options;
use treecut::formats::{ReadOptions, Scale, Source, read_set_system};
use treecut::set_cover::{self, NotRepresentable, Representation, SetSystem};

use super::{Verdict, summary};
use crate::arguments::SolverFlags;
use crate::doubts::Doubts;
use crate::output::{Presentation, abridged, counted, note_all, quality};

/// Find a tree that represents a set system, and a cheap cover as a multicut in it
#[derive(Args)]
#[command(after_help = "Example:
  treecut set-cover system.hgr --explain

Exits with 1 if no tree represents the system.")]
pub struct SetCover {
    /// An OR-Library set cover file or a PACE hitting set file; - is standard input
    file: PathBuf,
    /// Multiply every cost by this, exactly, then round
    #[arg(long, value_name = "FACTOR")]
    scale: Option<Scale>,
    /// If there is no tree, find a minimal set of elements that has none
    #[arg(long)]
    explain: bool,
    #[command(flatten)]
    answer: Presentation,
    #[command(flatten)]
    doubts: Doubts,
    #[command(flatten)]
    solver: SolverFlags,
}

/// What both answers are made from.
struct Run<'a> {
    system: &'a SetSystem,
    options: Options,
    clock: Instant,
    realization_seconds: f64,
}

impl SetCover {
    pub fn run(self) -> Result<Verdict> {
        self.answer.ensure_named_rightly("")?;
        self.answer.destination.ensure_writable([self.file.as_path()], [])?;
        let options = self.solver.options()?;
        let mut reading = ReadOptions::default();
        reading.scale = self.scale.clone();
        let loaded = read_set_system(&Source::open(&self.file)?, &reading)?;
        self.doubts.report(&loaded)?;
        let (system, clock) = (&loaded.value, Instant::now());
        let outcome = set_cover::represent(system);
        let run =
            Run { system, options, clock, realization_seconds: clock.elapsed().as_secs_f64() };
        match &outcome {
            Ok(representation) => self.say_yes(&run, representation)?,
            Err(failure) => self.say_no(&run, *failure)?,
        }
        Ok(Verdict::of(outcome.is_ok()))
    }

    fn say_yes(&self, run: &Run, representation: &Representation) -> Result<()> {
        let cover = set_cover::find(representation, &run.options)?;
        let seconds = run.clock.elapsed().as_secs_f64();
        note_all(cover.notes());
        let (tree, sets) = (representation.instance(), cover.sets().iter().map(|s| s.index() + 1));
        if self.answer.is_json() {
            let edges = tree.edges().iter().map(|edge| edge.ends().map(|end| tree.name(end)));
            let mut answer = run.json(seconds, true);
            answer["tree"] = json!(edges.collect::<Vec<_>>());
            answer["cover"] = json!({
                "status": cover.status().name(),
                "weight": cover.weight(),
                "lower_bound": cover.lower_bound(),
                "sets": sets.collect::<Vec<_>>(),
            });
            return Ok(self.answer.destination.write_json(&answer)?);
        }
        Ok(self.answer.destination.write(|out| {
            run.write_size(out)?;
            writeln!(out, "tree        found, with {}", counted(tree.vertex_count(), "vertex"))?;
            let quality = quality(cover.status(), "at least", Some(cover.lower_bound()));
            writeln!(out, "cover       weight {} ({quality})", cover.weight())?;
            writeln!(out, "  sets      {}", abridged(sets))?;
            writeln!(
                out,
                "checked     the tree and {} took {seconds:.6} s",
                run.options.algorithm
            )?;
            summary::on_gap(cover.status() != treecut::Status::Optimal, run.options.algorithm, out)
        })?)
    }

    fn say_no(&self, run: &Run, failure: NotRepresentable) -> io::Result<()> {
        let minimal = self.explain.then(|| set_cover::explain(run.system)).flatten();
        let minimal: Option<Vec<usize>> =
            minimal.map(|elements| elements.iter().map(|element| element.index() + 1).collect());
        if self.answer.is_json() {
            let mut answer = run.json(run.clock.elapsed().as_secs_f64(), false);
            answer["element"] = json!(failure.element().index() + 1);
            if let Some(minimal) = minimal {
                answer["minimal_elements"] = json!(minimal);
            }
            return self.answer.destination.write_json(&answer);
        }
        self.answer.destination.write(|out| {
            run.write_size(out)?;
            writeln!(out, "tree        none: {failure}")?;
            let Some(minimal) = minimal else {
                return writeln!(
                    out,
                    "            --explain finds a minimal set of elements to blame"
                );
            };
            let count = minimal.len();
            writeln!(
                out,
                "minimal     these {count} elements have no tree, but any fewer of them do"
            )?;
            writeln!(out, "  elements  {}", abridged(minimal.iter()))
        })
    }
}

impl Run<'_> {
    fn json(&self, seconds: f64, representable: bool) -> serde_json::Value {
        json!({
            "algorithm": self.options.algorithm.name(),
            "seconds": seconds,
            "realization_seconds": self.realization_seconds,
            "representable": representable,
        })
    }

    fn write_size(&self, out: &mut dyn Write) -> io::Result<()> {
        let sets = counted(self.system.set_count(), "set");
        writeln!(out, "system      {sets}, {}", counted(self.system.element_count(), "element"))
    }
}
