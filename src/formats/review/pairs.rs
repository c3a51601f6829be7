//! Pairs and groups that ask for little or nothing.

use std::collections::HashSet;

use super::Review;
use crate::formats::message::{ReadOption, message};
use crate::formats::nearest::is_a_slip_of;
use crate::formats::text::{counted, quote};
use crate::formats::warning::{Doubt, Warning};
use crate::model::{Group, VertexId};

/// A forest may have some pairs that no path joins. One in this many is too many for chance.
const PAIRS_FOR_ONE_APART: usize = 4;

/// Of the members that are no vertices and the vertices in no group, so many each are compared.
const MOST_COMPARED: usize = 100;

const LOOK_FOR_A_GAP: &str = "look for a missing edge, or a vertex with two names";

impl Review<'_> {
    pub(super) fn idle_pairs(&self) -> Option<Warning> {
        let pairs = &self.instance.pairs;
        if pairs.is_empty() {
            let remedy = "list each as a source and a sink";
            return self.doubt(Doubt::Pairs, "there is no pair to separate", remedy);
        }
        let mut apart = pairs.iter().filter(|&&[s, t]| self.part(s) != self.part(t));
        let [source, sink] = apart.next()?.map(|end| self.shown(end));
        let (count, all) = (1 + apart.count(), counted(pairs.len(), "pair"));
        let cause = format!(
            "no path joins {count} of {all}, such as {source} – {sink}, so they cost nothing"
        );
        self.doubt(Doubt::Pairs, &cause, LOOK_FOR_A_GAP)
            .filter(|_| count * PAIRS_FOR_ONE_APART >= pairs.len())
    }

    /// The members of a group may well lie in many parts, as linked records do, but not all apart.
    pub(in crate::formats) fn idle_groups(&self, groups: &[Group]) -> Option<Warning> {
        if groups.iter().all(|group| group.pair_count() == 0) {
            let cause = "no group has two vertices, so there is no pair to separate";
            let remedy = message![
                "check what was taken for the groups; a table's columns are chosen with ",
                ReadOption::PairColumns
            ];
            return self.doubt(Doubt::Pairs, cause, remedy);
        }
        let is_apart = |group: &Group| {
            let mut parts = HashSet::new();
            group.vertices().iter().all(|&vertex| parts.insert(self.part(vertex)))
        };
        let cause = "no path joins two vertices of one group, so there is no pair to separate";
        self.doubt(Doubt::Pairs, cause, LOOK_FOR_A_GAP).filter(|_| groups.iter().all(is_apart))
    }

    /// A table may name more than the graph has. That is doubtful only if vertices are left over too.
    pub(super) fn misnamed_members(&self, groups: &[Group], strays: &[String]) -> Option<Warning> {
        let first_stray = strays.first()?;
        let left_over = self.in_no_group(groups);
        let slip = left_over.iter().take(MOST_COMPARED).find_map(|&vertex| {
            let name = self.name(vertex);
            let mut strays = strays.iter().take(MOST_COMPARED);
            Some((strays.find(|stray| is_a_slip_of(stray, &name))?, vertex))
        });
        let members: usize = groups.iter().map(|group| group.vertices().len()).sum();
        let leaves = self.leaves_among(left_over);
        let are_most = || (leaves.len() > members).then(|| (first_stray, leaves[0]));
        let (stray, vertex) = slip.or_else(are_most)?;
        let (stray, vertex) = (quote(stray), self.shown(vertex));
        let cause = format!("{stray} is in a group but in no edge, and {vertex} is in no group");
        self.doubt(Doubt::Groups, &cause, "check that the groups spell the names as the graph does")
    }

    /// The vertices with a name that no group has.
    pub(in crate::formats) fn in_no_group(&self, groups: &[Group]) -> Vec<VertexId> {
        let mut is_left = vec![true; self.instance.vertex_count()];
        for vertex in groups.iter().flat_map(Group::vertices).chain(self.unnamed) {
            is_left[vertex.index()] = false;
        }
        (0..is_left.len()).filter(|&vertex| is_left[vertex]).map(VertexId::new).collect()
    }

    pub(in crate::formats) fn leaves_among(&self, mut vertices: Vec<VertexId>) -> Vec<VertexId> {
        let mut degrees = vec![0u32; self.instance.vertex_count()];
        self.instance
            .edges
            .iter()
            .flat_map(|edge| edge.ends)
            .for_each(|it| degrees[it.index()] += 1);
        vertices.retain(|vertex| degrees[vertex.index()] <= 1);
        vertices
    }
}
