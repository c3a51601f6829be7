//! What a reader returns.

use super::fault::Fault;
use super::lookup::{Aliases, Lookup};
use crate::model::{EdgeId, Instance, VertexId};

/// What a file held, and what the user should know about how it was read.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Loaded<T> {
    /// The content.
    pub value: T,
    /// Choices that the reader made, such as the columns it used.
    pub notes: Vec<String>,
    pub(super) edge_lines: EdgeLines,
    pub(super) aliases: Aliases,
}

impl<T> Loaded<T> {
    pub(super) fn new(value: T, notes: Vec<String>) -> Self {
        Self { value, notes, edge_lines: EdgeLines::default(), aliases: Aliases::default() }
    }
}

impl Loaded<Instance> {
    /// The line of the file that gave this edge, where the format has lines.
    pub fn line_of(&self, edge: EdgeId) -> Option<usize> {
        let runs = &self.edge_lines.0;
        let &(first, line) = runs[..runs.partition_point(|run| run.0 <= edge.index())].last()?;
        Some(line + edge.index() - first)
    }

    /// The vertex that a pair table would mean by this name. The error gives the nearest name.
    pub fn find_vertex(&self, name: &str) -> Result<VertexId, String> {
        Lookup::new(&self.value, &self.aliases).find(name).map_err(Fault::message)
    }
}

/// The first edge and line of each run of edges on consecutive lines.
#[derive(Clone, Debug, Default)]
pub(super) struct EdgeLines(Vec<(usize, usize)>);

impl EdgeLines {
    pub(super) fn push(&mut self, edge: usize, line: usize) {
        if self.0.last().is_none_or(|&(first, start)| start + edge - first != line) {
            self.0.push((edge, line));
        }
    }
}
