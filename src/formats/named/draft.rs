//! An instance with named vertices, while it is being read.

use crate::formats::amount::assemble;
use crate::formats::error::ReadError;
use crate::formats::fault::Fault;
use crate::formats::loaded::Loaded;
use crate::formats::lookup::Aliases;
use crate::formats::options::ReadOptions;
use crate::formats::remarks::Remarks;
use crate::formats::review::Opposites;
use crate::formats::source::Source;
use crate::formats::text::quote;
use crate::formats::warning::Doubt;
use crate::model::{Edge, Instance, Names, VertexId};
use crate::support::UnionFind;

/// An instance as far as it has been read.
#[derive(Default)]
pub struct Draft {
    pub names: Vec<String>,
    pub edges: Vec<Edge>,
    pub pairs: Vec<[VertexId; 2]>,
    pub aliases: Aliases,
    pub remarks: Remarks,
    /// Whether the file says that two edges between the same ends are two.
    pub has_parallel_edges: bool,
    /// See [`Review::unlisted_parent`](crate::formats::Review::unlisted_parent).
    pub unlisted_parent: Option<VertexId>,
    /// The line of each edge.
    lines: Vec<usize>,
}

impl Draft {
    pub fn add_edge(&mut self, ends: [VertexId; 2], capacity: u64, line: usize) {
        self.lines.push(line);
        self.edges.push(Edge { ends, capacity });
    }

    /// The instance, with its review.
    pub fn finish(
        mut self,
        source: &Source,
        options: &ReadOptions,
    ) -> Result<Loaded<Instance>, ReadError> {
        let count = self.names.len();
        let (mut sets, parts) = self.components(&self.edges);
        let has_cycle = self.edges.len() + parts > count;
        if has_cycle && !self.has_parallel_edges {
            self.join_opposite_edges();
        }
        if let Some(apart) = (1..count).find(|&vertex| sets.find(vertex) != sets.find(0)) {
            let [first, other] = [0, apart].map(|vertex| quote(&self.names[vertex]));
            let note =
                format!("the graph has {parts} separate parts: no path joins {first} and {other}");
            self.remarks.add_notes([note]);
        }
        let value = Names::listed(self.names, count)
            .and_then(|names| assemble(names, self.edges, self.pairs))
            .map_err(|error| Fault::from(error).in_file(source))?;
        let mut loaded = Loaded::read_from(source, value, self.remarks);
        for (edge, line) in self.lines.into_iter().enumerate() {
            loaded.edge_lines.push(edge, line);
        }
        loaded.aliases = self.aliases;

        let mut review = loaded.review(source.name(), &options.missing);
        review.unlisted_parent = self.unlisted_parent;
        // In Newick the brackets join the vertices, so no name can join the wrong ones.
        review.names.take_if(|_| loaded.aliases.names_are_made_up);
        let mut doubts = review.of_edges();
        doubts.retain(|it| !self.has_parallel_edges || it.doubt() != Doubt::Directions);
        if !loaded.value.pairs.is_empty() {
            doubts.extend(review.of_pairs());
        }
        loaded.warnings.extend(doubts);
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

    fn join_opposite_edges(&mut self) {
        let Opposites::All(is_second) = Opposites::of(&self.edges) else { return };
        let firsts = || (0..is_second.len()).filter(|&place| !is_second[place]);
        self.edges = firsts().map(|place| self.edges[place]).collect();
        self.lines = firsts().map(|place| self.lines[place]).collect();
        self.remarks
            .how
            .push("every edge is listed once in each direction, and counts once".into());
    }
}
