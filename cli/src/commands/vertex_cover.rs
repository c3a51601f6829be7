//! `treecut vertex-cover`

use std::time::Instant;

use anyhow::Result;
use clap::Args;
use serde_json::json;
use treecut::formats::write_pace_cover;
use treecut::{Status, vertex_cover};

use super::{Verdict, summary};
use crate::arguments::SolverFlags;
use crate::graph_file::GraphFile;
use crate::output::{Presentation, abridged, complain, counted, note_all, quality};

/// Find a light vertex cover, as a multicut in a tree of height 1
#[derive(Args)]
#[command(after_help = "Example:
  treecut vertex-cover graph.gr --algorithm exact --time-limit 10")]
pub struct VertexCover {
    #[command(flatten)]
    input: GraphFile,
    #[command(flatten)]
    answer: Presentation,
    /// Give the cover in PACE's format: `s vc N SIZE`, then a vertex on each line
    #[arg(long, conflicts_with = "json")]
    pace: bool,
    #[command(flatten)]
    solver: SolverFlags,
}

impl VertexCover {
    pub fn run(self) -> Result<Verdict> {
        if !self.pace {
            self.answer.ensure_named_rightly("; --pace gives PACE's format")?;
        }
        self.answer.destination.ensure_writable([self.input.path()], [])?;
        let options = self.solver.options()?;
        let graph = self.input.read()?;
        if !graph.loops().is_empty() {
            complain(
                "note",
                format!(
                    "{}: a self-loop forces its vertex into the cover",
                    counted(graph.loops().len(), "self-loop")
                ),
            );
        }
        let clock = Instant::now();
        let cover = vertex_cover::find(&graph, &options)?;
        let seconds = clock.elapsed().as_secs_f64();
        note_all(cover.notes());
        let names = cover.vertices().iter().map(|&vertex| graph.name(vertex));
        if self.pace {
            self.answer.destination.write(|out| write_pace_cover(&graph, cover.vertices(), out))?;
        } else if self.answer.is_json() {
            let (status, vertices) = (cover.status().name(), names.collect::<Vec<_>>());
            let cover = json!({"status": status, "weight": cover.weight(), "lower_bound": cover.lower_bound(), "vertices": vertices});
            self.answer.destination.write_json(
                &json!({"algorithm": options.algorithm.name(), "seconds": seconds, "cover": cover}),
            )?;
        } else {
            self.answer.destination.write(|out| {
                writeln!(
                    out,
                    "graph       {}, {}",
                    counted(graph.vertex_count(), "vertex"),
                    counted(graph.edges().len(), "edge")
                )?;
                writeln!(
                    out,
                    "cover       weight {} ({})",
                    cover.weight(),
                    quality(cover.status(), "at least", Some(cover.lower_bound()))
                )?;
                writeln!(out, "  vertices  {}", abridged(names))?;
                writeln!(out, "checked     {} took {seconds:.6} s", options.algorithm)?;
                summary::on_gap(cover.status() != Status::Optimal, options.algorithm, out)
            })?;
        }
        Ok(Verdict::Yes)
    }
}
