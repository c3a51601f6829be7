//! GML: keys with values, of which a value may be a list of more keys in brackets.

use html_escape::decode_html_entities;

use super::attributed::{Document, Domain};
use super::error::ReadError;
use super::fault::Fault;
use super::source::Source;
use super::text::{LineCounter, after_keyword, first_lines, quote};

/// Real files nest about five lists deep.
const MAX_DEPTH: usize = 1000;

pub(super) fn resembles(source: &Source) -> bool {
    start(source.text()).is_some()
}

/// The offset of `graph [`, below any titles and keys such as `Creator`.
fn start(text: &str) -> Option<usize> {
    let opens_graph = |&offset: &usize| {
        let list = after_keyword(&text[offset..], "graph")
            .and_then(|rest| rest.trim_start().strip_prefix('['));
        // In DOT, `graph [rankdir=LR]` sets a style.
        list.is_some_and(|list| {
            !list.split([']', '"', '\n']).next().unwrap_or_default().contains('=')
        })
    };
    let lines = first_lines(text).take_while(|(_, line)| !line.ends_with('{'));
    let mut starts = lines.map(|(offset, line)| match after_keyword(line, "creator") {
        Some(_) => offset + line.find(" graph [").map_or(0, |place| place + 1),
        None => offset,
    });
    starts.find(opens_graph)
}

pub(super) fn parse(source: &Source) -> Result<Document, ReadError> {
    let text = source.text().trim_end();
    let mut tokens = Tokens { rest: &text[start(text).unwrap_or(0)..] };
    let mut parser = Parser::default();
    parser.document.has_serial_ids = true;
    let mut lines = LineCounter::new(text);
    loop {
        let token = tokens.next();
        let line = lines.line_at(text.len() - tokens.rest.len());
        let step = match token {
            Ok(Token::End) if parser.open.is_empty() => return Ok(parser.document),
            Ok(Token::Close) => parser.close(),
            Ok(Token::Word(key)) => tokens.next().and_then(|value| parser.take(key, value, line)),
            Ok(Token::End) => Err(malformed("the file ends inside a list")),
            Ok(_) => Err(malformed("a value has no key")),
            Err(fault) => Err(fault),
        };
        step.map_err(|fault| fault.at(source, line))?;
    }
}

enum Token<'a> {
    Open,
    Close,
    Word(&'a str),
    Quoted(&'a str),
    End,
}

struct Tokens<'a> {
    rest: &'a str,
}

impl<'a> Tokens<'a> {
    fn next(&mut self) -> Result<Token<'a>, Fault> {
        let mut text = self.rest.trim_start();
        while text.starts_with('#') {
            text = text.trim_start_matches(|c| c != '\n').trim_start();
        }
        self.rest = text;
        let (token, length) = match text.chars().next() {
            None => (Token::End, 0),
            Some('[') => (Token::Open, 1),
            Some(']') => (Token::Close, 1),
            Some('"') => {
                let length =
                    text[1..].find('"').ok_or_else(|| malformed("a quote is never closed"))?;
                (Token::Quoted(&text[1..=length]), length + 2)
            }
            Some(_) => {
                let ends_word = |c: char| c.is_whitespace() || matches!(c, '[' | ']' | '"');
                let length = text.find(ends_word).unwrap_or(text.len());
                (Token::Word(&text[..length]), length)
            }
        };
        self.rest = &text[length..];
        Ok(token)
    }
}

/// A list that is open.
enum Open {
    Graph,
    Node(Item),
    Edge(Item),
    Ignored,
}

/// A node or an edge, with its keys and values.
struct Item {
    line: usize,
    entries: Vec<(String, String)>,
}

impl Item {
    /// Takes out a key of GML's own. Beside `id`, `ID` is an attribute; alone, it is the id.
    fn take(&mut self, key: &str) -> Result<Option<String>, Fault> {
        let has_exact = self.entries.iter().any(|entry| entry.0 == key);
        let is_it = |entry: &mut (String, String)| match has_exact {
            true => entry.0 == key,
            false => entry.0.eq_ignore_ascii_case(key),
        };
        let mut values = self.entries.extract_if(.., is_it).map(|entry| entry.1);
        match (values.next(), values.next()) {
            (value, None) => Ok(value),
            _ => Err(malformed(&format!("`{key}` is given twice"))),
        }
    }

    fn give_attributes(self, document: &mut Document, domain: Domain, place: usize) {
        for (key, value) in self.entries.into_iter().filter(|(_, value)| !value.is_empty()) {
            document.set(domain, place, key, value);
        }
    }
}

#[derive(Default)]
struct Parser {
    document: Document,
    open: Vec<Open>,
}

impl Parser {
    fn take(&mut self, key: &str, value: Token, line: usize) -> Result<(), Fault> {
        if !key.starts_with(|c: char| c.is_alphabetic() || c == '_') {
            return Err(malformed(&format!("{} is not a key", quote(key))));
        }
        match value {
            Token::Open => return self.open(key, line),
            Token::Word(word) => self.set(key, word.to_owned()),
            // A bare ampersand is common, and stands for itself.
            Token::Quoted(text) => self.set(key, decode_html_entities(text).into_owned()),
            Token::Close | Token::End => {
                return Err(malformed(&format!("{} has no value", quote(key))));
            }
        }
        Ok(())
    }

    fn open(&mut self, key: &str, line: usize) -> Result<(), Fault> {
        if self.open.len() == MAX_DEPTH {
            return Err(malformed(&format!("lists nest deeper than the limit of {MAX_DEPTH}")));
        }
        let list = match (self.open.last(), key.to_ascii_lowercase().as_str()) {
            (None, "graph") => {
                self.document.graphs += 1;
                if self.document.graphs == 1 { Open::Graph } else { Open::Ignored }
            }
            (Some(Open::Graph), "node") => Open::Node(Item { line, entries: Vec::new() }),
            (Some(Open::Graph), "edge") => Open::Edge(Item { line, entries: Vec::new() }),
            (None | Some(Open::Node(_) | Open::Edge(_)), "node" | "edge") => {
                return Err(malformed(&format!("this {key} is not directly inside the graph")));
            }
            _ => Open::Ignored,
        };
        self.open.push(list);
        Ok(())
    }

    fn set(&mut self, key: &str, value: String) {
        match (self.open.last_mut(), key.to_ascii_lowercase().as_str()) {
            (Some(Open::Graph), "directed") => self.document.has_directions = value == "1",
            (Some(Open::Graph), "multigraph") => self.document.is_multigraph = value == "1",
            (Some(Open::Node(item) | Open::Edge(item)), _) => {
                item.entries.push((key.into(), value))
            }
            _ => {}
        }
    }

    fn close(&mut self) -> Result<(), Fault> {
        let document = &mut self.document;
        match self.open.pop() {
            Some(Open::Node(mut node)) => {
                let id = node.take("id")?.ok_or_else(|| malformed("the node has no `id`"))?;
                document.nodes.push((id, node.line));
                node.give_attributes(document, Domain::Node, document.nodes.len() - 1);
            }
            Some(Open::Edge(mut edge)) => {
                let ends = edge.take("source")?.zip(edge.take("target")?);
                let ends = ends.ok_or_else(|| malformed("the edge lacks `source` or `target`"))?;
                document.edges.push((ends.into(), edge.line));
                edge.give_attributes(document, Domain::Edge, document.edges.len() - 1);
            }
            Some(Open::Graph | Open::Ignored) => {}
            None => return Err(malformed("`]` closes no list")),
        }
        Ok(())
    }
}

fn malformed(cause: &str) -> Fault {
    Fault::new(
        format!("the GML is malformed: {cause}"),
        "check that the file is whole, or export it again",
    )
}
