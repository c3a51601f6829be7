//! What the formats with named vertices share: edge tables, GraphML and Newick.

mod capacity;

use std::borrow::Cow;
use std::io;

pub(super) use super::lookup::{Aliases, Lookup};
pub(super) use capacity::{Capacities, Choice, usual_capacity};

use super::error::{Fault, quote};
use super::{EdgeLines, Loaded, ReadError, Source};
use crate::model::{Edge, Instance, Names, VertexId};
use crate::support::UnionFind;

/// An instance as far as it has been read.
#[derive(Default)]
pub(super) struct Draft {
    pub names: Vec<String>,
    pub edges: Vec<Edge>,
    pub pairs: Vec<[VertexId; 2]>,
    pub aliases: Aliases,
    pub notes: Vec<String>,
    lines: EdgeLines,
}

impl Draft {
    pub fn add_edge(&mut self, ends: [VertexId; 2], capacity: u64, line: usize) {
        self.lines.push(self.edges.len(), line);
        self.edges.push(Edge { ends, capacity });
    }

    pub fn finish(self, source: &Source) -> Result<Loaded<Instance>, ReadError> {
        let (mut notes, count) = (source.notes(), self.names.len());
        let value = Names::listed(self.names, count)
            .and_then(|names| Instance::from_parts(names, self.edges, self.pairs))
            .map_err(|error| Fault::from(error).in_file(source))?;
        notes.extend(self.notes.into_iter().chain(pieces(&value)));
        Ok(Loaded { value, notes, edge_lines: self.lines, aliases: self.aliases })
    }
}

/// A misspelt name splits a tree in two, and the pairs across the gap then cost nothing.
fn pieces(instance: &Instance) -> Option<String> {
    let (mut sets, n) = (UnionFind::new(instance.vertex_count()), instance.vertex_count());
    let ends = instance.edges.iter().map(|edge| edge.ends);
    let joins = ends.filter_map(|[u, v]| sets.union(u.index(), v.index())).count();
    let apart = (1..n).find(|&vertex| sets.find(vertex) != sets.find(0))?;
    let [first, other] = [0, apart].map(|vertex| quote(&instance.name(VertexId::new(vertex))));
    Some(format!("the graph has {} separate parts: no path joins {first} and {other}", n - joins))
}

/// The first few of some names, for a message.
pub(super) fn listed(names: impl IntoIterator<Item = impl AsRef<str>>) -> String {
    let mut names = names.into_iter();
    let mut shown: Vec<String> = names.by_ref().take(12).map(|name| quote(name.as_ref())).collect();
    if let more @ 1.. = names.count() {
        shown.push(format!("and {more} more"));
    }
    shown.join(", ")
}

/// Gives the line of each of a rising series of offsets, in linear time for them all.
pub(super) struct LineCounter<'a> {
    text: &'a [u8],
    offset: usize,
    line: usize,
}

impl<'a> LineCounter<'a> {
    pub fn new(text: &'a str) -> Self {
        Self { text: text.as_bytes(), offset: 0, line: 1 }
    }

    pub fn line_at(&mut self, offset: usize) -> usize {
        let offset = offset.clamp(self.offset, self.text.len());
        self.line += self.text[self.offset..offset].iter().filter(|&&byte| byte == b'\n').count();
        self.offset = offset;
        self.line
    }
}

/// Why an instance cannot be written in some format without loss.
pub(super) fn unwritable(cause: impl std::fmt::Display) -> io::Error {
    io::Error::new(io::ErrorKind::InvalidInput, format!("{cause}\n  use the native format, .mc"))
}

/// Refuses, before anything is written, a name that would not be read back as it is.
pub(super) fn ensure_names_fit(
    instance: &Instance,
    format: &str,
    fits: impl Fn(&str) -> bool,
) -> io::Result<()> {
    let mut names = (0..instance.vertex_count()).map(|index| instance.name(VertexId::new(index)));
    match names.find(|name| !fits(name)) {
        Some(name) => Err(unwritable(format_args!("{format} cannot hold the name {name:?}"))),
        None => Ok(()),
    }
}

/// Splits text that starts with `mark` into what is quoted and what follows. Two marks are one.
pub(super) fn unquote(text: &str, mark: char) -> Option<(Cow<'_, str>, &str)> {
    let (inside, mut end) = (text.strip_prefix(mark)?, 0);
    loop {
        end += inside[end..].find(mark)?;
        if !inside[end + 1..].starts_with(mark) {
            break;
        }
        end += 2;
    }
    let (quoted, rest) = (&inside[..end], &inside[end + 1..]);
    let single = || quoted.replace(&format!("{mark}{mark}"), &mark.to_string()).into();
    Some((if quoted.contains(mark) { single() } else { quoted.into() }, rest))
}

/// Whether text is written as a number, with a decimal point or a decimal comma.
pub(super) fn is_numeric(text: &str) -> bool {
    text.bytes().any(|byte| byte.is_ascii_digit()) && text.replace(',', ".").parse::<f64>().is_ok()
}
