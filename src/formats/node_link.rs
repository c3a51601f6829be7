//! Node-link JSON, as NetworkX, D3 and Cytoscape write it.
//!
//! Values stay raw text until they are needed. That keeps numbers exact, gives every node and edge
//! its line, and takes no recursion however deep an attribute nests.

use std::borrow::Cow;
use std::collections::{BTreeMap, HashMap};

use serde::Deserialize;
use serde_json::value::RawValue;

use super::attributed::{Document, Domain};
use super::error::ReadError;
use super::fault::Fault;
use super::message::{ReadOption, message};
use super::source::Source;
use super::text::{LineCounter, escaped_string_length, first_lines, quote};
use super::warning::{Doubt, Warning};

type Object<'a> = BTreeMap<String, &'a RawValue>;

const LAYOUT: &str =
    r#"write it as {"nodes": [{"id": "a"}, …], "edges": [{"source": "a", "target": "b"}, …]}"#;

/// The value of the option `names` that says that ends are places.
const PLACE: &str = "place";

/// Any JSON object counts, so that other kinds are refused for what they lack.
pub(super) fn resembles(source: &Source) -> bool {
    start(source.text()).is_some()
}

/// The offset of the object, below any titles.
fn start(text: &str) -> Option<usize> {
    let (offset, _) = first_lines(text).find(|(_, line)| line.starts_with(['{', '[', '"']))?;
    let key = text[offset..].strip_prefix('{')?.trim_start().strip_prefix('"')?;
    key.split_once('"')?.1.trim_start().starts_with(':').then_some(offset)
}

/// `names` is the option of that name.
pub(super) fn parse(source: &Source, names: Option<&str>) -> Result<Document, ReadError> {
    let start = start(source.text()).unwrap_or(0);
    let json = strict(&source.text()[start..]);
    let titles = LineCounter::new(source.text()).line_at(start) - 1;
    let whole = json.trim_end().trim_end_matches("```");
    let top: Object = serde_json::from_str(whole).map_err(|error| {
        let message = error.to_string();
        let cause = message.rsplit_once(" at line ").map_or(&*message, |(cause, _)| cause);
        let cause = format!("the JSON is malformed: {}", quote(cause));
        Fault::new(cause, "check that the file is whole, or export it again")
            .at(source, titles + error.line().max(1))
    })?;
    // Cytoscape has both lists inside `elements`.
    let top = field(&top, "elements").and_then(parsed).unwrap_or(top);
    let list = |names: &[&str]| {
        let items = names.iter().find_map(|name| parsed::<Vec<&RawValue>>(field(&top, name)?));
        let cause = format!(
            "the JSON has no list `{}`, so it is not a node-link graph",
            names.join("` or `")
        );
        let items = items.ok_or_else(|| Fault::new(cause, LAYOUT).in_file(source))?;
        let mut lines = LineCounter::new(&json);
        let offset = |item: &RawValue| item.get().as_ptr().addr() - json.as_ptr().addr();
        Ok(Vec::from_iter(
            items.into_iter().map(|item| (item, titles + lines.line_at(offset(item)))),
        ))
    };
    let is_set = |name| field(&top, name).is_some_and(|value| value.get() == "true");
    let mut document = Document {
        has_directions: is_set("directed"),
        is_multigraph: is_set("multigraph"),
        ..Document::default()
    };
    let (nodes, edges) = (list(&["nodes"])?, list(&["links", "edges"])?);
    let first_source = edges.first().and_then(|(edge, _)| field(&attributes(edge)?, "source"));
    let has_named_ends = first_source.is_some_and(|end| end.get().starts_with(['"', '{']));
    for (node, line) in nodes {
        add_node(&mut document, node, line, has_named_ends);
    }
    for (edge, line) in edges {
        add_edge(&mut document, edge, line).map_err(|fault| fault.at(source, line))?;
    }
    if !has_named_ends {
        settle_places(&mut document, source, names)?;
    }
    Ok(document)
}

/// Older NetworkX and D3 give an end by its node's place in the list, even if nodes have ids.
fn settle_places(
    document: &mut Document,
    source: &Source,
    names: Option<&str>,
) -> Result<(), ReadError> {
    let count = document.nodes.len();
    let place_of_id: HashMap<&str, usize> =
        document.nodes.iter().map(|it| &*it.0).zip(0..).collect();
    let by_id = ends_by(document, |end| place_of_id.get(end).copied());
    let by_place = ends_by(document, |end| end.parse().ok().filter(|&place| place < count));
    let is_an_id = |end: &String| place_of_id.contains_key(end.as_str());
    let has_ids = document.edges.iter().flat_map(|edge| &edge.0).any(is_an_id);
    let is_stated =
        names.is_some_and(|it| it == PLACE && document.find(Domain::Node, it).is_none());
    // NetworkX lists the edges in the order of their first nodes.
    let is_in_order = |ends: &Vec<[usize; 2]>| {
        ends.is_sorted_by_key(|ends| ends[0])
            && (document.has_directions || ends.iter().all(|[u, v]| u <= v))
    };
    let is_likely =
        by_place.as_ref().is_some_and(is_in_order) && !by_id.as_ref().is_some_and(is_in_order);
    let is_taken = is_stated || by_id.is_none() && (!has_ids || is_likely && names.is_none());
    if is_likely && has_ids && names.is_none() {
        let (taken, other) = if is_taken { ("places", "ids") } else { ("ids", "places") };
        let cause =
            format!("the edges' ends were read as the nodes' {taken}, but may be their {other}");
        let [ids, places] = ["id", PLACE].map(|it| ReadOption::Names.set_to(it));
        let remedy =
            message!["older NetworkX counts places from 0; choose with ", ids, " or ", places];
        document.remarks.warnings.push(Warning::new(Doubt::Columns, source.name(), &cause, remedy));
    }
    match by_place.filter(|_| is_taken) {
        Some(places) => {
            for (edge, ends) in document.edges.iter_mut().zip(places) {
                edge.0 = ends.map(|place| document.nodes[place].0.clone());
            }
            document.has_ends_by_place = is_stated;
            document.remarks.how.push("edges give their ends by place in the list of nodes".into());
        }
        None if is_stated => {
            let cause =
                format!("some end of an edge is no place from 0 to {}", count.saturating_sub(1));
            return Err(
                Fault::new(cause, message!["leave out ", ReadOption::Names]).in_file(source)
            );
        }
        None => {}
    }
    Ok(())
}

/// The places of every edge's ends, if `place_of` finds them all.
fn ends_by(
    document: &Document,
    place_of: impl Fn(&str) -> Option<usize>,
) -> Option<Vec<[usize; 2]>> {
    document.edges.iter().map(|([u, v], _)| Some([place_of(u)?, place_of(v)?])).collect()
}

/// In D3's files a node may have no id. Edges then give its name, or its place from 0.
fn add_node(document: &mut Document, node: &RawValue, line: usize, has_named_ends: bool) {
    let place = document.nodes.len();
    let Some(attributes) = attributes(node) else {
        document.nodes.push((as_text(node), line));
        return;
    };
    let id = id_in(&attributes, has_named_ends);
    document.nodes.push((id.map_or_else(|| place.to_string(), as_text), line));
    keep(document, Domain::Node, place, attributes, &["id"]);
}

fn id_in<'a>(node: &Object<'a>, may_be_a_name: bool) -> Option<&'a RawValue> {
    let name = field(node, "name").filter(|_| may_be_a_name);
    field(node, "id").or(field(node, "key")).or(name)
}

/// Once D3 has laid a graph out, an end is a copy of its node.
fn end_of(end: &RawValue) -> String {
    let node = end.get().starts_with('{').then(|| attributes(end)).flatten();
    as_text(node.and_then(|node| id_in(&node, true).or(field(&node, "index"))).unwrap_or(end))
}

fn add_edge(document: &mut Document, edge: &RawValue, line: usize) -> Result<(), Fault> {
    let attributes = attributes(edge).unwrap_or_default();
    let end = |names: [&str; 2]| {
        let value = names.iter().find_map(|name| field(&attributes, name));
        value
            .map(end_of)
            .ok_or_else(|| Fault::new(format!("the edge has no `{}`", names[0]), LAYOUT))
    };
    let ends = [end(["source", "from"])?, end(["target", "to"])?];
    let structure = ["source", "target", "from", "to", "key", "id", "index"];
    keep(document, Domain::Edge, document.edges.len(), attributes, &structure);
    document.edges.push((ends, line));
    Ok(())
}

fn keep(document: &mut Document, domain: Domain, item: usize, values: Object, except: &[&str]) {
    for (key, value) in values {
        let is_plain = !value.get().starts_with(['{', '[']) && value.get() != "null";
        if is_plain && !except.contains(&key.as_str()) {
            document.set(domain, item, key, as_text(value));
        }
    }
}

/// An item's own keys, and those that Cytoscape puts in `data`, Graphology in `attributes` and Neo4j
/// in `properties`.
fn attributes(item: &RawValue) -> Option<Object<'_>> {
    let own: Object = parsed(item)?;
    let inner =
        ["data", "attributes", "properties"].iter().find_map(|name| parsed(field(&own, name)?));
    let mut all: Object = inner.unwrap_or_default();
    all.extend(own);
    Some(all)
}

fn parsed<'a, T: Deserialize<'a>>(value: &'a RawValue) -> Option<T> {
    serde_json::from_str(value.get()).ok()
}

fn field<'a>(object: &Object<'a>, name: &str) -> Option<&'a RawValue> {
    let alike = || object.iter().find(|(key, _)| key.eq_ignore_ascii_case(name)).map(|it| it.1);
    object.get(name).or_else(alike).copied()
}

/// A list was a tuple, and is written as Python prints one: `(0, 'a')`.
fn as_text(value: &RawValue) -> String {
    let mut text = String::new();
    let is_tuple = value.get().starts_with('[');
    for token in tokens(value.get()) {
        let string = token.starts_with('"').then(|| serde_json::from_str::<String>(token).ok());
        match (string.flatten(), token) {
            (Some(string), _) if is_tuple => text += &format!("'{string}'"),
            (Some(string), _) => text += &string,
            (None, "[") => text += "(",
            (None, "]") => text += ")",
            (None, ",") => text += ", ",
            (None, _) => text += token.trim(),
        }
    }
    text
}

/// Puts quotes around `NaN` and `Infinity`, which Python writes, and drops trailing commas.
fn strict(json: &str) -> Cow<'_, str> {
    if serde_json::from_str::<&RawValue>(json).is_ok() {
        return json.into();
    }
    let (mut mended, mut rest) = (String::with_capacity(json.len()), json);
    for token in tokens(json) {
        rest = &rest[token.len()..];
        match token {
            "NaN" | "Infinity" | "-Infinity" => mended.extend(["\"", token, "\""]),
            "," if rest.trim_start().starts_with([']', '}']) => {}
            _ => mended.push_str(token),
        }
    }
    mended.into()
}

/// Splits JSON into strings, words and single characters.
fn tokens(mut json: &str) -> impl Iterator<Item = &str> {
    std::iter::from_fn(move || {
        let is_in_word = |c: char| c.is_alphanumeric() || c == '-';
        let length = match json.chars().next()? {
            '"' => escaped_string_length(json),
            first if is_in_word(first) => json.find(|c| !is_in_word(c)),
            first => Some(first.len_utf8()),
        };
        let token;
        (token, json) = json.split_at(length.unwrap_or(json.len()));
        Some(token)
    })
}
