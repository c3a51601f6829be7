//! Splitting, merging and rerooting members.

use super::decomposition::{Decomposition, EdgeIndex, Kind, Member, Tally};
use crate::support::NONE;

impl Decomposition {
    /// Moves some edges of one member into a new member, and returns the marker that stands
    /// there for the edges left behind. Only parallel edges may leave a rigid member.
    pub fn split_off(&mut self, edges: &[EdgeIndex], kind: Kind) -> EdgeIndex {
        let (old, new) = (self.member_of(edges[0]), self.add_member(kind));
        self.members[old].edges = self.others(edges);
        edges.iter().for_each(|&edge| self.insert(edge, new));
        let in_old = self.add_edge(old);
        let in_new = self.add_twin(in_old, new);
        self.edges[in_old].ends = self.edges[edges[0]].ends;
        let up = self.members[old].up;
        if edges.contains(&up) {
            (self.members[new].up, self.members[old].up) = (up, in_old);
        } else {
            self.members[new].up = in_new;
        }
        in_new
    }

    /// One edge that stands in their polygon for all of these.
    pub fn squeeze(&mut self, edges: &[EdgeIndex]) -> Option<EdgeIndex> {
        if edges.len() <= 1 {
            return edges.first().copied();
        }
        let marker = self.split_off(edges, Kind::Polygon);
        Some(self.twin(marker))
    }

    /// Leaves these edges of a polygon or a bond with at most one other, which it returns.
    pub fn squeeze_others(&mut self, edges: &[EdgeIndex]) -> Option<EdgeIndex> {
        let (others, kind) = (self.others(edges), self.kind_at(edges[0]));
        if others.count <= 1 { others.only() } else { Some(self.split_off(edges, kind)) }
    }

    /// Makes one member of two of the same kind, and deletes the twins between them.
    pub fn merge_at(&mut self, marker: EdgeIndex) {
        let twin = self.twin(marker);
        let [near, far] = [marker, twin].map(|edge| self.member_of(edge));
        let [a, b] = [marker, twin].map(|edge| self.others(&[edge]));
        let edges = Tally { count: a.count + b.count, xor: a.xor ^ b.xor };
        let parent = self.members[if self.members[near].up == marker { far } else { near }];
        let merged = self.merged.unite(near, far);
        self.members[merged] = Member { edges, ..parent };
        (self.edges[marker].member, self.edges[twin].member) = (NONE, NONE);
    }

    /// Makes this marker lead to its member's parent, and reverses the way to the former root.
    pub fn hang_from(&mut self, mut marker: EdgeIndex) {
        loop {
            let member = self.member_of(marker);
            match std::mem::replace(&mut self.members[member].up, marker) {
                NONE => return,
                former => marker = self.twin(former),
            }
        }
    }
}
