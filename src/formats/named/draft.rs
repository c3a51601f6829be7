//! An instance with named vertices, while it is being read.

use super::opposite::Opposites;
use crate::formats::error::ReadError;
use crate::formats::fault::Fault;
use crate::formats::loaded::Loaded;
use crate::formats::lookup::Aliases;
use crate::formats::message::Message;
use crate::formats::source::Source;
use crate::formats::text::quote;
use crate::formats::warning::{Doubt, Warning};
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
    pub warnings: Vec<Warning>,
    /// Whether the file says that two edges between the same ends are two.
    pub has_parallel_edges: bool,
    /// The line of each edge.
    lines: Vec<usize>,
}

impl Draft {
    pub fn add_edge(&mut self, ends: [VertexId; 2], capacity: u64, line: usize) {
        self.lines.push(line);
        self.edges.push(Edge { ends, capacity });
    }

    pub fn finish(mut self, source: &Source) -> Result<Loaded<Instance>, ReadError> {
        let count = self.names.len();
        let (mut sets, parts) = self.components(&self.edges);
        let has_cycle = self.edges.len() + parts > count;
        if has_cycle && !self.has_parallel_edges {
            self.join_opposite_edges(source);
        }
        // A misspelt name splits a tree in two, and the pairs across the gap then cost nothing.
        if let Some(apart) = (1..count).find(|&vertex| sets.find(vertex) != sets.find(0)) {
            let [first, other] = [0, apart].map(|vertex| quote(&self.names[vertex]));
            let note =
                format!("the graph has {parts} separate parts: no path joins {first} and {other}");
            self.notes.push(note.into());
        }
        let value = Names::listed(self.names, count)
            .and_then(|names| Instance::from_parts(names, self.edges, self.pairs))
            .map_err(|error| Fault::from(error).in_file(source))?;
        let mut loaded = Loaded::new(value, source.notes().into_iter().chain(self.notes));
        for (edge, line) in self.lines.into_iter().enumerate() {
            loaded.edge_lines.push(edge, line);
        }
        loaded.aliases = self.aliases;
        loaded.warnings = self.warnings;
        Ok(loaded)
    }

    /// The sets of vertices that these edges join, and their number.
    pub fn components(&self, edges: &[Edge]) -> (UnionFind, usize) {
        let (mut sets, mut parts) = (UnionFind::new(self.names.len()), self.names.len());
        for Edge { ends: [u, v], .. } in edges {
            if sets.union(u.index(), v.index()).is_some() {
                parts -= 1;
            }
        }
        (sets, parts)
    }

    fn join_opposite_edges(&mut self, source: &Source) {
        match Opposites::of(&self.edges) {
            Opposites::None => {}
            Opposites::All(is_second) => {
                let firsts = || (0..is_second.len()).filter(|&place| !is_second[place]);
                self.edges = firsts().map(|place| self.edges[place]).collect();
                self.lines = firsts().map(|place| self.lines[place]).collect();
                self.notes
                    .push("every edge is listed once in each direction, and counts once".into());
            }
            Opposites::Some(place) => {
                let [u, v] = self.edges[place].ends.map(|end| quote(&self.names[end.index()]));
                let cause = format!(
                    "{u} – {v} on line {} reverses an earlier edge, but not every edge has a \
                     reverse of equal capacity; both count, so their capacities add up",
                    self.lines[place]
                );
                let remedy = "if they are one edge, remove one; if two, list both in one direction";
                self.warnings.push(Warning::new(Doubt::Directions, source, &cause, remedy.into()));
            }
        }
    }
}
