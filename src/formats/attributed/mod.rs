//! Makes an instance of nodes and edges with attributes, as GraphML, GML and node-link JSON have.

mod document;
mod names;

use std::collections::HashMap;

pub(super) use document::{DRAWN_LABEL, Document, Domain, Key, PAIRS};

use super::named::{Capacities, Choice, Draft, capacity_attribute, or_unit_capacities};
use crate::formats::error::ReadError;
use crate::formats::fault::Fault;
use crate::formats::loaded::Loaded;
use crate::formats::options::ReadOptions;
use crate::formats::remarks::Remarks;
use crate::formats::review::Fact;
use crate::formats::source::Source;
use crate::formats::text::quote;
use crate::model::{Instance, VertexId};

type Vertices<'a> = HashMap<&'a str, VertexId>;

pub(super) fn read(
    document: &Document,
    source: &Source,
    options: &ReadOptions,
) -> Result<Loaded<Instance>, ReadError> {
    let in_file = |fault: Fault| fault.in_file(source);
    if document.nodes.is_empty() {
        return Err(in_file(Fault::new("the file has no nodes", "export the graph again")));
    }
    let mut vertices = Vertices::with_capacity(document.nodes.len());
    for (place, (id, line)) in document.nodes.iter().enumerate() {
        if vertices.insert(id, VertexId::new(place)).is_some() {
            let cause = format!("two nodes have the id {}", quote(id));
            return Err(Fault::new(cause, "give each node its own").at(source, *line));
        }
    }
    let mut draft = Draft::default();
    draft.remarks = document.remarks.clone();
    note_simplifications(document, source.name(), &mut draft.remarks);
    draft.has_parallel_edges = document.is_multigraph && !document.has_directions;
    let names = options.names.as_deref().filter(|_| !document.has_ends_by_place);
    names::assign(document, names, &mut draft).map_err(in_file)?;
    add_edges(document, &vertices, source, options, &mut draft)?;
    draft.pairs = pairs(document, &vertices).map_err(in_file)?;
    draft.finish(source, options)
}

fn add_edges(
    document: &Document,
    vertices: &Vertices,
    source: &Source,
    options: &ReadOptions,
    draft: &mut Draft,
) -> Result<(), ReadError> {
    let names = document.attributes(Domain::Edge);
    let attribute = capacity_attribute(&names, options, |name| document.find(Domain::Edge, name))
        .map_err(|fault| fault.in_file(source))?;
    let values = attribute.map(|name| (name, document.values(Domain::Edge, name)));
    let mut capacities = Capacities::new(options);
    for (place, (ids, line)) in document.edges.iter().enumerate() {
        let at_line = |fault: Fault| fault.at(source, *line);
        let ends = ends(ids, vertices).map_err(at_line)?;
        let capacity = values.as_ref().map_or(Ok(1), |(name, values)| match values[place] {
            Some(value) => capacities.read(value),
            None => Err(lacking(ends.map(|end| draft.names[end.index()].as_str()), name, values)),
        });
        draft.add_edge(ends, capacity.map_err(at_line)?, *line);
    }
    let remarks = &mut draft.remarks;
    let mut unused = Vec::new();
    if let Some(name) = attribute {
        remarks.how.push(format!("capacities are from the attribute {}", quote(name)).into());
        let line = document.with_several_values(Domain::Edge, name).map(|it| document.edges[it].1);
        remarks.facts.extend(line.map(|line| Fact::SeveralValues { name: name.into(), line }));
    } else if Choice::of(options) == Choice::Usual {
        unused = document.numbers(Domain::Edge, document.edges.len());
        let of_vertices = document.numbers(Domain::Node, 1).into_iter().map(String::from);
        remarks.facts.push(Fact::VertexNumbers(of_vertices.collect()));
    }
    capacities.remark(&unused, remarks);
    Ok(())
}

fn lacking(ends: [&str; 2], attribute: &str, values: &[Option<&str>]) -> Fault {
    let ([u, v], count) = (ends.map(quote), values.iter().flatten().count());
    Fault::new(
        format!(
            "the edge {u} – {v} has no {}; {count} of {} edges have it",
            quote(attribute),
            values.len()
        ),
        or_unit_capacities("give it one"),
    )
}

fn ends([first, second]: &[String; 2], vertices: &Vertices) -> Result<[VertexId; 2], Fault> {
    let vertex = |id: &str| {
        let unknown = || {
            Fault::new(
                format!("no node has the id {}", quote(id)),
                "add the node, or correct the id",
            )
        };
        vertices.get(id).copied().ok_or_else(unknown)
    };
    Ok([vertex(first)?, vertex(second)?])
}

fn pairs(document: &Document, vertices: &Vertices) -> Result<Vec<[VertexId; 2]>, Fault> {
    let Some(text) = document.values(Domain::Graph, PAIRS)[0] else { return Ok(Vec::new()) };
    let pairs: Vec<[String; 2]> = serde_json::from_str(text).map_err(|_| {
        Fault::new(
            format!("the attribute `{PAIRS}` is malformed"),
            r#"write it as [["a","b"],["a","c"]]"#,
        )
    })?;
    pairs.iter().map(|ids| ends(ids, vertices)).collect()
}

fn note_simplifications(document: &Document, file: &str, remarks: &mut Remarks) {
    let graphs = document.graphs;
    remarks
        .add_notes((graphs > 1).then(|| format!("{file} has {graphs} graphs; the first is used")));
    let routine = [
        document.has_nested_graphs.then_some("nested graphs are read as one"),
        document.has_directions.then_some("the directions of edges are not used"),
    ];
    remarks.how.extend(routine.into_iter().flatten().map(Into::into));
}
