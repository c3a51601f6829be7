//! What a reader returns.

use super::lookup::{Aliases, Lookup};
use super::message::{Message, Term};
use super::warning::Warning;
use crate::model::{EdgeId, Group, Instance, VertexId};

/// What a file held, and what the user should know about how it was read.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Loaded<T> {
    /// The content.
    pub value: T,
    /// Choices that the reader made, such as the columns it used.
    pub notes: Vec<String>,
    /// Where another reading was plausible too. Show these to the user, apart from the notes.
    pub warnings: Vec<Warning>,
    /// The notes, with their terms still apart from their text.
    messages: Vec<Message>,
    pub(super) edge_lines: EdgeLines,
    pub(super) aliases: Aliases,
    pub(super) groups: Vec<Group>,
    pub(super) tree_count: usize,
}

impl<T> Loaded<T> {
    pub(super) fn new(value: T, notes: impl IntoIterator<Item = Message>) -> Self {
        let mut loaded = Self {
            value,
            notes: Vec::new(),
            warnings: Vec::new(),
            messages: Vec::new(),
            edge_lines: EdgeLines::default(),
            aliases: Aliases::default(),
            groups: Vec::new(),
            tree_count: 1,
        };
        loaded.add_notes(notes);
        loaded
    }

    /// The notes that the reader made, with their terms.
    pub(super) fn messages(&self) -> &[Message] {
        &self.messages
    }

    pub(super) fn add_notes(&mut self, notes: impl IntoIterator<Item = Message>) {
        for note in notes {
            self.notes.push(note.to_string());
            self.messages.push(note);
        }
    }

    /// The [`notes`](Self::notes), with each term as `word` gives it. See [`Term`].
    pub fn worded_notes(&self, word: impl Fn(&Term) -> String) -> Vec<String> {
        // The field is public, so notes may have been added to it or taken from it.
        let reword = |note: &String| {
            let message = self.messages.iter().find(|message| message.to_string() == *note);
            message.map_or_else(|| note.clone(), |message| message.worded(&word))
        };
        self.notes.iter().map(reword).collect()
    }
}

impl Loaded<Instance> {
    /// The groups that its pairs were made from, if they were.
    pub fn groups(&self) -> &[Group] {
        &self.groups
    }

    /// How many trees its file has. Only Newick and NEXUS can have more than one.
    pub fn tree_count(&self) -> usize {
        self.tree_count
    }

    /// The line of the file that gave this edge, where the format has lines.
    pub fn line_of(&self, edge: EdgeId) -> Option<usize> {
        let runs = &self.edge_lines.0;
        let &(first, line) = runs[..runs.partition_point(|run| run.0 <= edge.index())].last()?;
        Some(line + edge.index() - first)
    }

    /// The vertex that a pair table would mean by this name.
    ///
    /// # Errors
    ///
    /// If no vertex has the name, the error gives the nearest one. If several do, it lists them.
    pub fn find_vertex(&self, name: &str) -> Result<VertexId, String> {
        self.find_vertex_worded(name, Term::to_string)
    }

    /// As [`find_vertex`](Self::find_vertex), with each term of an error as `word` gives it.
    ///
    /// # Errors
    ///
    /// Those of [`find_vertex`](Self::find_vertex).
    pub fn find_vertex_worded(
        &self,
        name: &str,
        word: impl Fn(&Term) -> String,
    ) -> Result<VertexId, String> {
        let lookup = Lookup::new(&self.value, &self.aliases);
        lookup.find(name).map_err(|fault| fault.message().worded(word))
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
