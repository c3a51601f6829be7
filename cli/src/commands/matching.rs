//! `treecut matching`

use std::io::{self, Write};

use anyhow::Result;
use clap::Args;
use serde_json::{Value, json};
use treecut::formats::write_pace_matching;
use treecut::matching::{self, MatchedEdge};
use treecut::{Graph, VertexId};

use super::Verdict;
use crate::graph_file::GraphFile;
use crate::output::{Presentation, abridged, complain, counted};

/// Find a maximum matching, or a b-matching with the vertex weights as b-values
#[derive(Args)]
#[command(after_help = "Example:
  treecut matching graph.gr --json")]
pub struct Matching {
    #[command(flatten)]
    input: GraphFile,
    #[command(flatten)]
    answer: Presentation,
    /// Give the matching in the style of PACE: `s matching N SIZE`, then an edge on each line
    #[arg(long, conflicts_with = "json")]
    pace: bool,
}

impl Matching {
    pub fn run(self) -> Result<Verdict> {
        if !self.pace {
            self.answer.ensure_named_rightly("; --pace gives PACE's format")?;
        }
        self.answer.destination.ensure_writable([self.input.path()], [])?;
        let graph = self.input.read()?;
        if !graph.loops().is_empty() {
            let loops = counted(graph.loops().len(), "self-loop");
            complain("note", format!("{loops} left out: a matched edge joins two vertices"));
        }
        let matching = matching::find(&graph)?;
        self.answer.destination.write(|out| match self.answer.is_json() {
            _ if self.pace => write_pace_matching(&graph, &matching, out),
            true => write_json(&graph, &matching, out),
            false => summarise(&graph, &matching, out),
        })?;
        Ok(Verdict::Yes)
    }
}

/// Writes the edges one by one, since a tree of JSON values takes far more memory than the graph.
fn write_json(graph: &Graph, matching: &matching::Matching, out: &mut dyn Write) -> io::Result<()> {
    let names = |vertices: &[VertexId]| Value::from_iter(vertices.iter().map(|&v| graph.name(v)));
    write!(out, r#"{{"algorithm":"matching","seconds":{},"#, json!(matching.seconds()))?;
    write!(out, r#""matching":{{"status":"{}","size":{},"#, matching.status(), matching.size())?;
    write!(out, r#""upper_bound":{},"edges":["#, matching.upper_bound())?;
    for (index, edge) in matching.edges().iter().enumerate() {
        let [u, v] = edge.ends().map(|end| graph.name(end));
        let edge = json!({"u": u, "v": v, "multiplicity": edge.multiplicity()});
        write!(out, "{}{edge}", if index == 0 { "" } else { "," })?;
    }
    write!(out, r#"],"barrier":{},"#, names(matching.barrier()))?;
    writeln!(out, r#""exposable":{}}}}}"#, names(matching.exposable().unwrap_or_default()))
}

fn summarise(graph: &Graph, matching: &matching::Matching, out: &mut dyn Write) -> io::Result<()> {
    let describe = |edge: &MatchedEdge| {
        let [u, v] = edge.ends().map(|end| graph.name(end));
        match edge.multiplicity() {
            1 => format!("{u} – {v}"),
            times => format!("{u} – {v} ({times})"),
        }
    };
    let sizes = [counted(graph.vertex_count(), "vertex"), counted(graph.edges().len(), "edge")];
    let is_plain = graph.weights().iter().all(|&b| b == 1);
    let weights = if is_plain { "" } else { "; the weights are the b-values" };
    writeln!(out, "graph       {}{weights}", sizes.join(", "))?;
    writeln!(out, "matching    size {} ({})", matching.size(), matching.status())?;
    writeln!(out, "  edges     {}", abridged(matching.edges().iter().map(describe)))?;
    writeln!(out, "checked     matching took {:.6} s", matching.seconds())
}
