//! GraphML.

mod document;
mod names;
mod parse;
mod write;

use std::collections::HashMap;

use document::{Document, Domain, PAIRS};
pub use write::write_graphml;

use super::named::{Capacities, Choice, Draft, or_unit_capacities, usual_capacity};
use crate::formats::error::ReadError;
use crate::formats::fault::Fault;
use crate::formats::loaded::Loaded;
use crate::formats::message::{Message, ReadOption, message};
use crate::formats::options::ReadOptions;
use crate::formats::source::Source;
use crate::formats::text::{is_numeric, listed, quote};
use crate::model::{Instance, VertexId};

type Vertices<'a> = HashMap<&'a str, VertexId>;

/// Any XML counts, so that other kinds are refused by name. Below a title, only GraphML does.
pub(super) fn resembles(source: &Source) -> bool {
    let starts =
        |line: &str, tag: &str| line.get(..tag.len()).is_some_and(|s| s.eq_ignore_ascii_case(tag));
    let lines = source.lines().map(|line| line.1).filter(|line| !line.is_empty());
    let is_markup =
        |line: &str| ["<?xml", "<graphml", "<!doctype", "<!--"].iter().any(|tag| starts(line, tag));
    let last_tag = source.text().trim_end().rsplit('<').next().unwrap_or_default();
    last_tag.eq_ignore_ascii_case("/graphml>") && lines.clone().take(20).any(is_markup)
        || lines.take(1).any(is_markup)
}

pub(super) fn read(source: &Source, options: &ReadOptions) -> Result<Loaded<Instance>, ReadError> {
    let (document, in_file) = (parse::parse(source)?, |fault: Fault| fault.in_file(source));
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
    draft.notes = simplifications(&document, source.name());
    names::assign(&document, options.names.as_deref(), &mut draft).map_err(in_file)?;
    add_edges(&document, &vertices, source, options, &mut draft)?;
    draft.pairs = pairs(&document, &vertices).map_err(in_file)?;
    draft.finish(source)
}

fn add_edges(
    document: &Document,
    vertices: &Vertices,
    source: &Source,
    options: &ReadOptions,
    draft: &mut Draft,
) -> Result<(), ReadError> {
    let attribute = capacity_attribute(document, options).map_err(|fault| fault.in_file(source))?;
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
    let could_be_capacity = |name: &&str| {
        let values = document.values(Domain::Edge, name);
        values.iter().all(|value| value.is_some_and(is_numeric))
            && values.iter().any(|&value| value != Some("0"))
    };
    let others =
        document.attributes(Domain::Edge).into_iter().take(100).filter(|_| attribute.is_none());
    let unused: Vec<&str> = others.filter(could_be_capacity).collect();
    if let Some(name) = attribute {
        draft.notes.push(message!["capacities are from the attribute ", quote(name)]);
    }
    draft.notes.extend(capacities.note(&unused));
    Ok(())
}

fn capacity_attribute<'a>(
    document: &'a Document,
    options: &ReadOptions,
) -> Result<Option<&'a str>, Fault> {
    let names = document.attributes(Domain::Edge);
    match Choice::of(options) {
        Choice::Unit => Ok(None),
        Choice::Usual => Ok(usual_capacity(names.iter().copied().enumerate())?.map(|i| names[i])),
        Choice::Named(name) => document.find(Domain::Edge, name).map(Some).ok_or_else(|| {
            let choices = listed(names.into_iter().chain(["none"]));
            Fault::new(
                format!("the edges have no attribute {}", quote(name)),
                message![ReadOption::Capacity, " takes ", choices],
            )
        }),
    }
}

fn lacking(ends: [&str; 2], attribute: &str, values: &[Option<&str>]) -> Fault {
    let ([u, v], count) = (ends.map(quote), values.iter().flatten().count());
    Fault::new(
        format!(
            "the edge {u} – {v} has no {}; {count} of {} edges have it",
            quote(attribute),
            values.len()
        ),
        or_unit_capacities("give its <key> a <default>"),
    )
}

fn ends([first, second]: &[String; 2], vertices: &Vertices) -> Result<[VertexId; 2], Fault> {
    let vertex = |id: &str| {
        let unknown = || {
            Fault::new(
                format!("no node has the id {}", quote(id)),
                "add the <node>, or correct the id",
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

fn simplifications(document: &Document, file: &str) -> Vec<Message> {
    let graphs = document.graphs;
    let notes = [
        (graphs > 1).then(|| format!("{file} has {graphs} graphs; the first is used")),
        document.has_nested_graphs.then(|| format!("{file}: nested graphs are read as one graph")),
        document.has_directions.then(|| format!("{file}: the directions of edges are not used")),
    ];
    notes.into_iter().flatten().map(Message::from).collect()
}
