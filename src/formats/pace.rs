//! Solutions in the format of the PACE challenge.

use std::collections::BTreeSet;
use std::io::{self, Write};

use super::text::is_digits;
use crate::model::{Graph, MAX_ITEMS, VertexId};
use crate::problems::matching::Matching;

/// Writes `s vc VERTICES SIZE`, and then each vertex of the cover on a line.
///
/// Vertices keep their ids if all are whole numbers. If not, they are numbered from 1, and a comment
/// `c @name 2 "Oslo"` names each that is listed.
///
/// # Errors
///
/// If writing to `out` fails.
pub fn write_pace_cover(graph: &Graph, cover: &[VertexId], out: impl Write) -> io::Result<()> {
    write(graph, "vc", &Vec::from_iter(cover.iter().map(|&vertex| [vertex])), out)
}

/// As [`write_pace_cover`], with `s matching VERTICES SIZE` and the two ends of an edge on each line.
/// An edge that is used several times has as many lines.
///
/// # Errors
///
/// [`InvalidInput`](io::ErrorKind::InvalidInput) for more than 10^8 lines, or any error of `out`.
pub fn write_pace_matching(graph: &Graph, matching: &Matching, out: impl Write) -> io::Result<()> {
    if matching.size() > MAX_ITEMS as u64 {
        let cause =
            format!("the matching would take more than {MAX_ITEMS} lines\n  write it as JSON");
        return Err(io::Error::new(io::ErrorKind::InvalidInput, cause));
    }
    let uses =
        matching.edges().iter().flat_map(|edge| (0..edge.multiplicity()).map(|_| edge.ends()));
    write(graph, "matching", &Vec::from_iter(uses), out)
}

fn write<const N: usize>(
    graph: &Graph,
    problem: &str,
    lines: &[[VertexId; N]],
    out: impl Write,
) -> io::Result<()> {
    let mut out = io::BufWriter::new(out);
    let has_ids =
        (0..graph.vertex_count()).all(|vertex| is_digits(&graph.name(VertexId::new(vertex))));
    if !has_ids {
        for &vertex in BTreeSet::from_iter(lines.as_flattened()) {
            let name = serde_json::to_string(&graph.name(vertex))?;
            writeln!(out, "c @name {} {name}", vertex.index() + 1)?;
        }
    }
    writeln!(out, "s {problem} {} {}", graph.vertex_count(), lines.len())?;
    let id = |vertex: VertexId| {
        if has_ids { graph.name(vertex) } else { (vertex.index() + 1).to_string().into() }
    };
    for line in lines {
        writeln!(out, "{}", line.map(id).join(" "))?;
    }
    out.flush()
}
