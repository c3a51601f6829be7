//! GML: keys with values, of which a value may be a list of more keys in brackets.

use quick_xml::escape::unescape;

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
    Node { id: Option<String>, line: usize },
    Edge { ends: [Option<String>; 2], line: usize },
    Ignored,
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
            Token::Open => self.open(key, line),
            Token::Word(word) => self.set(key, word.to_owned()),
            // A bare ampersand is common, and stands for itself.
            Token::Quoted(text) => {
                self.set(key, unescape(text).unwrap_or(text.into()).into_owned())
            }
            Token::Close | Token::End => Err(malformed(&format!("{} has no value", quote(key)))),
        }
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
            (Some(Open::Graph), "node") => Open::Node { id: None, line },
            (Some(Open::Graph), "edge") => Open::Edge { ends: [None, None], line },
            (None | Some(Open::Node { .. } | Open::Edge { .. }), "node" | "edge") => {
                return Err(malformed(&format!("this {key} is not directly inside the graph")));
            }
            _ => Open::Ignored,
        };
        self.open.push(list);
        Ok(())
    }

    fn set(&mut self, key: &str, value: String) -> Result<(), Fault> {
        let document = &mut self.document;
        let mut earlier = None;
        match (self.open.last_mut(), key.to_ascii_lowercase().as_str()) {
            (Some(Open::Graph), "directed") => document.has_directions = value == "1",
            (Some(Open::Graph), "multigraph") => document.is_multigraph = value == "1",
            (Some(Open::Node { id, .. }), "id") => earlier = id.replace(value),
            (Some(Open::Edge { ends, .. }), "source") => earlier = ends[0].replace(value),
            (Some(Open::Edge { ends, .. }), "target") => earlier = ends[1].replace(value),
            _ if value.is_empty() => {}
            (Some(Open::Node { .. }), _) => {
                document.set(Domain::Node, document.nodes.len(), key.into(), value)
            }
            (Some(Open::Edge { .. }), _) => {
                document.set(Domain::Edge, document.edges.len(), key.into(), value)
            }
            _ => {}
        }
        earlier.map_or(Ok(()), |_| Err(malformed(&format!("`{key}` is given twice"))))
    }

    fn close(&mut self) -> Result<(), Fault> {
        match self.open.pop() {
            Some(Open::Node { id: Some(id), line }) => self.document.nodes.push((id, line)),
            Some(Open::Edge { ends: [Some(u), Some(v)], line }) => {
                self.document.edges.push(([u, v], line))
            }
            Some(Open::Node { .. }) => return Err(malformed("the node has no `id`")),
            Some(Open::Edge { .. }) => {
                return Err(malformed("the edge lacks `source` or `target`"));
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
