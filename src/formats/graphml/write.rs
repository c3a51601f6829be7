//! Writes an instance as GraphML.

use std::io::{self, BufWriter, Write};

use quick_xml::escape::{escape, partial_escape};

use crate::formats::attributed::PAIRS;
use crate::formats::named::{ensure_names_fit, unwritable};
use crate::model::{Instance, VertexId};

/// Writes names as node ids, capacities as the edge attribute `capacity`, and pairs as the graph
/// attribute `multicut.pairs`.
///
/// # Errors
///
/// [`InvalidInput`](io::ErrorKind::InvalidInput) for a name with a character that XML forbids, for
/// penalties, a quota, limits or profits, or any error of `out`.
pub fn write_graphml(instance: &Instance, out: impl Write) -> io::Result<()> {
    let is_allowed = |c| matches!(c, '\t' | '\n' | '\r' | ' '..='\u{fffd}' | '\u{10000}'..);
    ensure_names_fit(instance, "GraphML", |name| name.chars().all(is_allowed))?;
    let terms = &instance.terms;
    if let Some(terms) = terms.for_cuts().filter(|_| terms.may_leave_pairs()).or(terms.for_flows())
    {
        return Err(unwritable(format_args!("GraphML cannot hold {terms}")));
    }
    let number = if terms.any().is_some() { "double" } else { "long" };
    // A reader turns any of these three into a space, unless it is a reference.
    let id = |vertex| {
        escape(instance.name(vertex))
            .replace('\t', "&#9;")
            .replace('\n', "&#10;")
            .replace('\r', "&#13;")
    };
    let mut out = BufWriter::new(out);
    writeln!(
        out,
        r#"<?xml version="1.0" encoding="UTF-8"?>
<graphml xmlns="http://graphml.graphdrawing.org/xmlns">
  <key id="capacity" for="edge" attr.name="capacity" attr.type="{number}"/>
  <key id="pairs" for="graph" attr.name="{PAIRS}" attr.type="string"/>
  <graph edgedefault="undirected">"#
    )?;
    if !instance.pairs.is_empty() {
        let pairs = instance.pairs.iter().map(|pair| pair.map(|end| instance.name(end)));
        let list = serde_json::to_string(&Vec::from_iter(pairs))?;
        writeln!(out, r#"    <data key="pairs">{}</data>"#, partial_escape(list))?;
    }
    for vertex in (0..instance.vertex_count()).map(VertexId::new) {
        writeln!(out, r#"    <node id="{}"/>"#, id(vertex))?;
    }
    for (edge_id, edge) in instance.edge_ids().zip(&instance.edges) {
        let ([u, v], capacity) = (edge.ends.map(id), instance.real_capacity(edge_id));
        writeln!(
            out,
            r#"    <edge source="{u}" target="{v}"><data key="capacity">{capacity}</data></edge>"#
        )?;
    }
    writeln!(out, "  </graph>\n</graphml>")?;
    out.flush()
}
