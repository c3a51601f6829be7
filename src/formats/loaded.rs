//! What a reader returns.

use super::cell::Missing;
use super::lookup::{Aliases, Lookup};
use super::message::{Message, Term, message};
use super::remarks::Remarks;
use super::review::Review;
use super::source::Source;
use super::warning::{Doubt, Warning};
use crate::model::{EdgeId, Group, Instance, VertexId};

/// What a file held, and what the user should know about how it was read.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Loaded<T> {
    /// The content.
    pub value: T,
    /// How it was read: first one line for each file, and then whatever was out of the ordinary.
    pub notes: Vec<String>,
    /// Where another reading was plausible too. Show these to the user, apart from the notes.
    pub warnings: Vec<Warning>,
    /// The notes, with their terms still apart from their text.
    messages: Vec<Message>,
    /// How many of them are those first lines.
    pub(super) routine_lines: usize,
    pub(super) edge_lines: EdgeLines,
    pub(super) aliases: Aliases,
    pub(super) groups: Vec<Group>,
    pub(super) tree_count: usize,
    /// Whether the format shows a vertex only as the end of an edge, as a rule.
    pub(super) lists_only_edges: bool,
    /// For a Newick tree, one for each vertex.
    pub(super) branches: Vec<Branch>,
}

/// What Newick says of a vertex, beside its label.
#[derive(Clone, Debug)]
pub(super) struct Branch {
    pub length: Option<Box<str>>,
    pub is_quoted: bool,
}

impl<T> Loaded<T> {
    pub(super) fn new(value: T) -> Self {
        Self {
            value,
            notes: Vec::new(),
            warnings: Vec::new(),
            messages: Vec::new(),
            routine_lines: 0,
            edge_lines: EdgeLines::default(),
            aliases: Aliases::default(),
            groups: Vec::new(),
            tree_count: 1,
            lists_only_edges: false,
            branches: Vec::new(),
        }
    }

    pub(super) fn read_from(source: &Source, value: T, mut remarks: Remarks) -> Self {
        let mut loaded = Self::new(value);
        remarks.add_notes(source.encoding_note());
        loaded.add(source.name(), remarks);
        loaded
    }

    /// Adds the remarks on one file, and the review's doubts about their facts.
    pub(super) fn add(&mut self, place: &str, Remarks { how, notes, facts, warnings }: Remarks) {
        if let Some(line) = how.into_iter().reduce(|line, clause| message![line, "; ", clause]) {
            self.add_routine(place, line);
        }
        self.add_notes(notes);
        self.warnings.extend(warnings);
        self.warnings.extend(facts.into_iter().filter_map(|fact| fact.doubt(place)));
    }

    /// Adds to the line on this file, or starts that line.
    fn add_routine(&mut self, place: &str, clauses: Message) {
        let last = self.routine_lines.checked_sub(1);
        let line = match last
            .filter(|&it| self.messages[it].to_string().starts_with(&format!("{place}: ")))
        {
            Some(last) => {
                let start = self.messages.remove(last);
                self.notes.retain(|note| *note != start.to_string());
                self.routine_lines = last;
                message![start, "; ", clauses]
            }
            None => message![place, ": ", clauses],
        };
        // The notes are public, so some may have been taken away.
        self.notes.insert(self.routine_lines.min(self.notes.len()), line.to_string());
        self.messages.insert(self.routine_lines, line);
        self.routine_lines += 1;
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
    pub(super) fn lookup(&self) -> Lookup<'_> {
        Lookup::new(&self.value, &self.aliases)
    }

    pub(super) fn review<'a>(&'a self, place: &'a str, missing: &'a Missing) -> Review<'a> {
        let mut review = Review::new(place, &self.value, missing);
        review.unnamed = &self.aliases.unnamed;
        review
    }

    /// For when other pairs take the place of those that it had.
    pub(super) fn forget_pairs(&mut self) {
        self.groups.clear();
        self.warnings.retain(|warning| warning.doubt() != Doubt::Pairs);
    }

    /// Whether the file gives the vertex a name, as Newick need not.
    pub(super) fn is_named(&self, vertex: VertexId) -> bool {
        self.aliases.unnamed.binary_search(&vertex).is_err()
    }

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
        self.lookup().find(name).map_err(|fault| fault.message().worded(word))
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
