//! Capacities and weights that nobody would mean, and edges that may count twice.

use std::collections::HashMap;

use super::Review;
use super::opposite::Opposites;
use crate::formats::message::{ReadOption, message};
use crate::formats::warning::{Doubt, Warning};
use crate::model::{Edge, EdgeId, VertexId};

/// The doubt about capacities, weights or costs that are all 0. `noun` names one of them.
pub fn of_amounts(place: &str, noun: &str, amounts: impl Iterator<Item = u64>) -> Option<Warning> {
    let mut amounts = amounts.peekable();
    amounts.peek()?;
    amounts.all(|amount| amount == 0).then(|| {
        let cause = format!("every {noun} is 0, so any answer is optimal");
        let remedy = message![
            "check that these are the right numbers, and not ids, keys or unsaved formulas, \
             and that they were not rounded away by ",
            ReadOption::Scale
        ];
        Warning::new(Doubt::Capacities, place, &cause, remedy)
    })
}

impl Review<'_> {
    pub(in crate::formats) fn of_capacities(&self) -> Option<Warning> {
        let edges = &self.instance.edges;
        of_amounts(self.place, "capacity", edges.iter().map(|edge| edge.capacity)).or_else(|| {
            let cause = "the capacities count the parallel edges from 0, as a multigraph's keys do";
            let remedy = "list the edges with their capacities in place of their keys";
            self.doubt(Doubt::Capacities, cause, remedy).filter(|_| are_keys(edges))
        })
    }

    pub(super) fn directions(&self) -> Option<Warning> {
        let place = match self.opposites() {
            Opposites::None => return None,
            Opposites::All(is_second) => is_second.iter().position(|&it| it)?,
            Opposites::Some(place) => place,
        };
        let [u, v] = self.instance.edges[place].ends.map(|end| self.shown(end));
        let cause =
            format!("{u} – {v} reverses an earlier edge; both count, so their capacities add up");
        let remedy = "if they are one edge, remove one; if two, list both in one direction";
        self.doubt(Doubt::Directions, &cause, remedy)
    }

    /// If every edge is listed once in each direction, with one capacity: the second of each two.
    /// The readers leave these out.
    pub fn second_directions(&self) -> Vec<EdgeId> {
        let Opposites::All(is_second) = self.opposites() else { return Vec::new() };
        self.instance.edge_ids().filter(|edge| is_second[edge.index()]).collect()
    }

    /// Two opposite edges are a cycle, and finding that a graph has none is far quicker.
    fn opposites(&self) -> Opposites {
        let (count, edges) = (self.instance.vertex_count(), &self.instance.edges);
        let is_root = |&vertex: &usize| self.part(VertexId::new(vertex)) == vertex;
        match edges.len() + (0..count).filter(is_root).count() > count {
            true => Opposites::of(edges),
            false => Opposites::None,
        }
    }
}

/// Whether each capacity is the number of earlier edges between the same ends.
fn are_keys(edges: &[Edge]) -> bool {
    let mut seen = HashMap::new();
    let is_key = |&Edge { ends: [u, v], capacity }: &Edge| {
        let earlier: &mut u64 = seen.entry([u.min(v), u.max(v)]).or_default();
        *earlier += 1;
        capacity == *earlier - 1
    };
    !edges.is_empty() && edges.iter().all(is_key)
}
