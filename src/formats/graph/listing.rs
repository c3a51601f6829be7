//! A graph as a file lists it, whatever the format.

use super::weights::{self, Weight};
use crate::formats::error::ReadError;
use crate::formats::fault::Fault;
use crate::formats::fields::{expect_count, limit_spare_vertices};
use crate::formats::loaded::Loaded;
use crate::formats::options::ReadOptions;
use crate::formats::remarks::Remarks;
use crate::formats::source::Source;
use crate::model::Graph;

#[derive(Default)]
pub(super) struct Listing<'a> {
    /// The line that gives the counts, or else the first edge.
    pub first_line: usize,
    pub vertices: usize,
    /// Where they are not 1, 2, ….
    pub names: Option<Vec<String>>,
    pub edges: Vec<(usize, usize)>,
    pub weights: Vec<Weight<'a>>,
    pub remarks: Remarks,
}

impl Listing<'_> {
    /// Files that list each edge in both directions count either lines or edges.
    pub fn expect_edges(&self, promised: usize) -> Result<(), Fault> {
        let listed_twice = || {
            let ascending = self.edges.iter().copied().filter(|(u, v)| u <= v);
            let descending = self.edges.iter().filter(|(u, v)| u >= v).map(|&(u, v)| (v, u));
            let mut halves = [Vec::from_iter(ascending), Vec::from_iter(descending)];
            halves.iter_mut().for_each(|half| half.sort_unstable());
            halves[0].len() == promised && halves[0] == halves[1]
        };
        expect_count("edges", promised, self.edges.len())
            .or_else(|fault| listed_twice().then_some(()).ok_or(fault))
    }

    pub fn note_edge_weights(&mut self) {
        self.remarks.how.push("the values on the edges are not used".into());
    }

    pub fn finish(
        mut self,
        source: &Source,
        options: &ReadOptions,
    ) -> Result<Loaded<Graph>, ReadError> {
        limit_spare_vertices(self.vertices, 2 * self.edges.len() + self.weights.len())
            .map_err(|fault| fault.at(source, self.first_line))?;
        weights::ensure_no_attribute(source, options)?;
        let weights =
            weights::read(source, self.vertices, &self.weights, options, &mut self.remarks)?;
        let graph = Graph::new(weights, self.edges)
            .and_then(|graph| self.names.into_iter().try_fold(graph, Graph::with_names))
            .map_err(|error| Fault::from(error).in_file(source))?;
        Ok(Loaded::read_from(source, graph, self.remarks))
    }
}
