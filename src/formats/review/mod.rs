//! The one review of what was read.
//!
//! No list of dialects is ever whole, but a misreading nearly always leaves a mark on the instance:
//! a vertex called `NA`, a tree in two parts, no pair to separate. The review looks for those marks,
//! whatever the input was. Readers add only the [`Fact`]s that an instance cannot show.

mod capacities;
mod facts;
mod names;
mod opposite;
mod pairs;

use std::borrow::Cow;
use std::cell::OnceCell;

pub(super) use capacities::of_amounts;
pub(super) use facts::Fact;
pub(super) use opposite::Opposites;

use super::cell::Missing;
use super::message::Message;
use super::text::quote;
use super::warning::{Doubt, Warning};
use crate::model::{Group, Instance, VertexId};
use crate::support::UnionFind;

/// Above this many vertices, finding the parts would take as long as reading a native file.
pub(super) const MANY_VERTICES: usize = 1 << 16;

/// Looks at an instance for signs that its input was misread.
///
/// Every reader does this, and puts the doubts in [`Loaded::warnings`](super::Loaded::warnings). A
/// program that builds instances from data of its own can do the same.
///
/// ```
/// use treecut::formats::{Doubt, Missing, Review};
///
/// let links = treecut::Instance::new(4, [(0, 1, 5), (2, 3, 7)], [(0, 3)])?;
/// let (links, usual) = (links.with_names(["Moss", "Oslo", "oslo", "Hamar"])?, Missing::default());
/// let review = Review::new("links", &links, &usual);
/// assert_eq!(review.of_edges()[0].doubt(), Doubt::Spelling);
/// assert_eq!(review.of_pairs()[0].doubt(), Doubt::Pairs);
/// # Ok::<(), treecut::InstanceError>(())
/// ```
#[derive(Debug)]
pub struct Review<'a> {
    /// One for each vertex; by default the instance's. Without them, vertices are plain numbers.
    pub names: Option<&'a [String]>,
    /// In a table with a row for each vertex and its parent, the one parent that has no row.
    pub unlisted_parent: Option<VertexId>,
    /// The vertices to which the input gives no name, in order.
    pub(super) unnamed: &'a [VertexId],
    place: &'a str,
    instance: &'a Instance,
    missing: &'a Missing,
    parts: OnceCell<Vec<usize>>,
}

impl<'a> Review<'a> {
    /// `place` is what the warnings call the input.
    pub fn new(place: &'a str, instance: &'a Instance, missing: &'a Missing) -> Self {
        let (names, parts) = (instance.names.as_list(), OnceCell::new());
        Self { names, unlisted_parent: None, unnamed: &[], place, instance, missing, parts }
    }

    /// The doubts about the names, the capacities and the directions of the edges.
    pub fn of_edges(&self) -> Vec<Warning> {
        let doubts =
            [self.missing_vertex(), self.alike_vertices(), self.of_capacities(), self.directions()];
        doubts.into_iter().flatten().collect()
    }

    /// The doubts about pairs that the user gave.
    pub fn of_pairs(&self) -> Vec<Warning> {
        Vec::from_iter(self.idle_pairs())
    }

    /// The doubts about groups that the user gave. `strays` are their members that are no vertices.
    pub fn of_groups(&self, groups: &[Group], strays: &[String]) -> Vec<Warning> {
        let doubts = [
            self.missing_group(groups),
            self.alike_groups(groups),
            self.misnamed_members(groups, strays),
            self.idle_groups(groups),
        ];
        doubts.into_iter().flatten().collect()
    }

    fn doubt(&self, doubt: Doubt, cause: &str, remedy: impl Into<Message>) -> Option<Warning> {
        Some(Warning::new(doubt, self.place, cause, remedy.into()))
    }

    fn name(&self, vertex: VertexId) -> Cow<'a, str> {
        self.names
            .map_or_else(|| self.instance.name(vertex), |it| it[vertex.index()].as_str().into())
    }

    fn shown(&self, vertex: VertexId) -> String {
        quote(&self.name(vertex))
    }

    /// A number that the vertices of one connected part share. A large graph with enough edges to be
    /// connected is taken to be.
    fn part(&self, vertex: VertexId) -> usize {
        let (count, edges) = (self.instance.vertex_count(), &self.instance.edges);
        let find_all = || {
            if count > MANY_VERTICES && edges.len() + 1 >= count {
                return Vec::new();
            }
            let mut sets = UnionFind::new(count);
            edges
                .iter()
                .for_each(|edge| _ = sets.union(edge.ends[0].index(), edge.ends[1].index()));
            (0..count).map(|vertex| sets.find(vertex)).collect()
        };
        self.parts.get_or_init(find_all).get(vertex.index()).copied().unwrap_or(0)
    }
}
