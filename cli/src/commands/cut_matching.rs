//! `treecut cut-matching`

use std::path::PathBuf;
use std::time::Instant;

use anyhow::Result;
use clap::Args;
use serde_json::json;
use treecut::formats::{Source, read_cut_system};
use treecut::{Algorithm, SolveError, cut_matching};

use super::{Verdict, summary};
use crate::arguments::SolverFlags;
use crate::doubts::Doubts;
use crate::output::{Presentation, abridged, complain, counted, note_all, quality};

/// Take the most edges that a cross-free family of cuts allows, as a flow in a tree
#[derive(Args)]
#[command(
    mut_arg("algorithm", |flag| flag.help("The algorithm [default: matching, or else primal-dual]")),
    after_help = r#"Example:
  echo '{"edges": [["a", "b"], ["b", "c"]], "cuts": [["a"], {"side": ["b"], "b": 2}]}' |
    treecut cut-matching -"#
)]
pub struct CutMatching {
    /// The graph and its cuts, as JSON; - is standard input
    file: PathBuf,
    #[command(flatten)]
    answer: Presentation,
    #[command(flatten)]
    doubts: Doubts,
    #[command(flatten)]
    solver: SolverFlags,
}

impl CutMatching {
    pub fn run(self) -> Result<Verdict> {
        self.answer.ensure_named_rightly("")?;
        self.answer.destination.ensure_writable([self.file.as_path()], [])?;
        let mut options = self.solver.options_or(Algorithm::Matching)?;
        let loaded = read_cut_system(&Source::open(&self.file)?)?;
        self.doubts.report(&loaded)?;
        let (system, clock) = (loaded.value, Instant::now());
        let matching = match cut_matching::find(&system, &options) {
            Err(SolveError::Unsupported(_)) if self.solver.algorithm.is_none() => {
                complain(
                    "note",
                    "these cuts make the problem NP-hard; try --algorithm exact or anytime",
                );
                options.algorithm = Algorithm::PrimalDual;
                cut_matching::find(&system, &options)
            }
            outcome => outcome,
        }?;
        let seconds = clock.elapsed().as_secs_f64();
        note_all(matching.notes());
        let taken = system.edges().iter().zip(matching.multiplicities()).filter(|edge| *edge.1 > 0);
        let taken: Vec<_> =
            taken.map(|(ends, times)| (ends.map(|end| system.name(end)), times)).collect();
        let (status, size, bound) = (matching.status(), matching.size(), matching.upper_bound());
        if self.answer.is_json() {
            let edges =
                taken.iter().map(|([u, v], times)| json!({"u": u, "v": v, "multiplicity": times}));
            let matching = json!({"status": status.name(), "size": size, "upper_bound": bound, "edges": Vec::from_iter(edges)});
            self.answer.destination.write_json(&json!({"algorithm": options.algorithm.name(), "seconds": seconds, "matching": matching}))?;
            return Ok(Verdict::Yes);
        }
        self.answer.destination.write(|out| {
            let (vertices, edges) =
                (counted(system.vertex_count(), "vertex"), counted(system.edges().len(), "edge"));
            writeln!(
                out,
                "graph       {vertices}, {edges}, {}",
                counted(system.cut_count(), "cut")
            )?;
            writeln!(out, "matching    size {size} ({})", quality(status, "at most", bound))?;
            let edges = taken.iter().map(|([u, v], times)| format!("{u} – {v} ({times})"));
            writeln!(out, "  edges     {}", abridged(edges))?;
            writeln!(out, "checked     {} took {seconds:.6} s", options.algorithm)?;
            summary::on_gap(status != treecut::Status::Optimal, options.algorithm, out)
        })?;
        Ok(Verdict::Yes)
    }
}
