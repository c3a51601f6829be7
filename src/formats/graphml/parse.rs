//! Reads the XML of a GraphML file. It expands no entity and opens no other file.

use quick_xml::escape::resolve_xml_entity;
use quick_xml::events::{BytesRef, BytesStart, Event};
use quick_xml::{Reader, XmlVersion};

use crate::formats::attributed::{DRAWN_LABEL, Document, Domain, Key, PAIRS};
use crate::formats::error::ReadError;
use crate::formats::fault::Fault;
use crate::formats::source::Source;
use crate::formats::text::{LineCounter, quote};

/// Real files nest about ten elements deep.
const MAX_DEPTH: usize = 1000;

/// An element that is open.
enum Open {
    Root,
    Key,
    Item(Domain, usize),
    /// The default of the last key.
    Default(String),
    Data {
        domain: Domain,
        item: usize,
        key: String,
        text: String,
    },
    /// Markup inside a node's data.
    Graphics(usize),
    Ignored,
}

pub fn parse(source: &Source) -> Result<Document, ReadError> {
    let (mut reader, mut lines) =
        (Reader::from_str(source.text()), LineCounter::new(source.text()));
    reader.config_mut().expand_empty_elements = true;
    let mut parser = Parser { document: Document::default(), open: Vec::new() };
    loop {
        let line = lines.line_at(reader.buffer_position() as usize);
        match reader.read_event() {
            Ok(Event::Eof) if parser.open.is_empty() => return Ok(parser.document),
            Ok(event) => parser.take(event, line).map_err(|fault| fault.at(source, line))?,
            Err(error) => {
                return Err(
                    malformed(error).at(source, lines.line_at(reader.error_position() as usize))
                );
            }
        }
    }
}

struct Parser {
    document: Document,
    open: Vec<Open>,
}

impl Parser {
    fn take(&mut self, event: Event, line: usize) -> Result<(), Fault> {
        match event {
            Event::Start(_) if self.open.len() == MAX_DEPTH => {
                let cause = format!("elements nest deeper than the limit of {MAX_DEPTH}");
                return Err(Fault::new(cause, "export the graph without groups"));
            }
            Event::Start(tag) => {
                let element = self.start(&tag, line)?;
                self.open.push(element);
            }
            Event::End(_) => self.end(),
            Event::Text(text) => self.append(&text),
            Event::CData(text) => self.append(&text),
            Event::GeneralRef(reference) => self.append(&resolve(&reference)?),
            Event::DocType(text) if text.to_ascii_uppercase().contains("<!ENTITY") => {
                let cause = "the file declares XML entities, which are never expanded";
                return Err(Fault::new(cause, "write their text in place, and remove the DOCTYPE"));
            }
            Event::Eof => return Err(malformed("the file ends inside an element")),
            _ => {}
        }
        Ok(())
    }

    fn start(&mut self, tag: &BytesStart, line: usize) -> Result<Open, Fault> {
        let (document, name) = (&mut self.document, tag.local_name().into_inner().to_lowercase());
        Ok(match (self.open.last(), name.as_str()) {
            (None, "graphml") => Open::Root,
            (None, _) => {
                let cause = format!("the XML starts with {}, so it is not GraphML", quote(&name));
                return Err(Fault::new(cause, "export GraphML, Newick or an edge table"));
            }
            (Some(Open::Root), "key") => key(tag)?.map_or(Open::Ignored, |key| {
                // `write_graphml` declares this key, and writes each edge once.
                document.is_multigraph |= key.name == PAIRS;
                document.keys.push(key);
                Open::Key
            }),
            (Some(Open::Key), "default") => Open::Default(String::new()),
            (Some(Open::Root), "graph") => {
                document.graphs += 1;
                if document.graphs > 1 {
                    return Ok(Open::Ignored);
                }
                document.has_directions = has_value(tag, "edgedefault", "directed")?;
                Open::Item(Domain::Graph, 0)
            }
            (Some(Open::Item(..)), "graph") => {
                document.has_nested_graphs = true;
                Open::Item(Domain::Graph, 0)
            }
            (Some(Open::Item(Domain::Graph, _)), "node") => {
                document.nodes.push((required(tag, "id")?, line));
                Open::Item(Domain::Node, document.nodes.len() - 1)
            }
            (Some(Open::Item(Domain::Graph, _)), "edge") => {
                document.has_directions |= has_value(tag, "directed", "true")?;
                document.edges.push(([required(tag, "source")?, required(tag, "target")?], line));
                Open::Item(Domain::Edge, document.edges.len() - 1)
            }
            (Some(Open::Root | Open::Item(..)), "node" | "edge" | "hyperedge" | "locator") => {
                let cause = format!("a <{name}> cannot be read here");
                return Err(Fault::new(
                    cause,
                    "give only nodes and edges, directly inside a <graph>",
                ));
            }
            (Some(&Open::Item(domain, item)), "data") => {
                Open::Data { domain, item, key: required(tag, "key")?, text: String::new() }
            }
            (Some(&Open::Graphics(item)), "nodelabel") => Open::Data {
                domain: Domain::Node,
                item,
                key: DRAWN_LABEL.into(),
                text: String::new(),
            },
            (Some(&(Open::Data { domain: Domain::Node, item, .. } | Open::Graphics(item))), _) => {
                Open::Graphics(item)
            }
            _ => Open::Ignored,
        })
    }

    fn append(&mut self, more: &str) {
        if let Some(Open::Default(text) | Open::Data { text, .. }) = self.open.last_mut() {
            text.push_str(more);
        }
    }

    fn end(&mut self) {
        let filled = |text: &str| Some(text.trim().to_owned()).filter(|text| !text.is_empty());
        match (self.open.pop(), self.document.keys.last_mut()) {
            (Some(Open::Default(text)), Some(key)) => key.default = filled(&text),
            (Some(Open::Data { domain, item, key, text }), _) => {
                if let Some(text) = filled(&text) {
                    self.document.set(domain, item, key, text);
                }
            }
            _ => {}
        }
    }
}

/// `None` for a key of ports or of the file itself.
fn key(tag: &BytesStart) -> Result<Option<Key>, Fault> {
    let domain = match attribute(tag, "for")?.map(|word| word.to_lowercase()).as_deref() {
        Some("graph") => Some(Domain::Graph),
        Some("node") => Some(Domain::Node),
        Some("edge") => Some(Domain::Edge),
        Some("all") | None => None,
        Some(_) => return Ok(None),
    };
    let id = required(tag, "id")?;
    let name = attribute(tag, "attr.name")?.unwrap_or_else(|| id.clone());
    Ok(Some(Key { id, name, domain, default: None }))
}

fn attribute(tag: &BytesStart, name: &str) -> Result<Option<String>, Fault> {
    let mut found = None;
    for attribute in tag.attributes().with_checks(false) {
        let attribute = attribute.map_err(malformed)?;
        if attribute.key.into_inner().eq_ignore_ascii_case(name) {
            let value = attribute.normalized_value(XmlVersion::Implicit1_0).map_err(malformed)?;
            if found.replace(value.into_owned()).is_some() {
                return Err(malformed(format_args!("`{name}` is given twice")));
            }
        }
    }
    Ok(found)
}

fn required(tag: &BytesStart, name: &str) -> Result<String, Fault> {
    attribute(tag, name)?.ok_or_else(|| {
        let cause = format!("the <{}> has no `{name}`", tag.local_name().into_inner());
        Fault::new(cause, format!("add {name}=\"…\""))
    })
}

fn has_value(tag: &BytesStart, name: &str, word: &str) -> Result<bool, Fault> {
    Ok(attribute(tag, name)?.is_some_and(|value| value.eq_ignore_ascii_case(word)))
}

fn resolve(reference: &BytesRef) -> Result<String, Fault> {
    let character = reference.resolve_char_ref().map_err(malformed)?.map(String::from);
    character.or_else(|| resolve_xml_entity(reference).map(String::from)).ok_or_else(|| {
        let cause = format!("the entity {} is not one of XML's own", quote(reference));
        Fault::new(cause, "write its text in place, and an ampersand as &amp;")
    })
}

fn malformed(cause: impl std::fmt::Display) -> Fault {
    let cause: String = cause.to_string().chars().take(200).collect();
    Fault::new(
        format!("the XML is malformed: {cause}"),
        "check that the file is whole, or export it again",
    )
}
