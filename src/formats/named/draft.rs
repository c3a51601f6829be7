//! An instance with named vertices, while it is being read.

use crate::formats::error::ReadError;
use crate::formats::fault::Fault;
use crate::formats::loaded::{EdgeLines, Loaded};
use crate::formats::lookup::Aliases;
use crate::formats::message::Message;
use crate::formats::source::Source;
use crate::formats::text::quote;
use crate::model::{Edge, Instance, Names, VertexId};
use crate::support::UnionFind;

/// An instance as far as it has been read.
#[derive(Default)]
pub struct Draft {
    pub names: Vec<String>,
    pub edges: Vec<Edge>,
    pub pairs: Vec<[VertexId; 2]>,
    pub aliases: Aliases,
    pub notes: Vec<Message>,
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
        notes.extend(self.notes.into_iter().chain(pieces(&value).map(Message::from)));
        let mut loaded = Loaded::new(value, notes);
        loaded.edge_lines = self.lines;
        loaded.aliases = self.aliases;
        Ok(loaded)
    }
}

/// A misspelt name splits a tree in two, and the pairs across the gap then cost nothing.
fn pieces(instance: &Instance) -> Option<String> {
    let (mut sets, n) = (UnionFind::new(instance.vertex_count()), instance.vertex_count());
    let mut parts = n;
    for Edge { ends: [u, v], .. } in &instance.edges {
        if sets.union(u.index(), v.index()).is_some() {
            parts -= 1;
        }
    }
    let apart = (1..n).find(|&vertex| sets.find(vertex) != sets.find(0))?;
    let [first, other] = [0, apart].map(|vertex| quote(&instance.name(VertexId::new(vertex))));
    Some(format!("the graph has {parts} separate parts: no path joins {first} and {other}"))
}
