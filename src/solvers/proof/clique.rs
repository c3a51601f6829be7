//! Derives a clique's inequality: the subtree that joins its t vertices has t − 1 cut edges.
//!
//! The vertices are merged into *groups*, two at a time and from the bottom up. Each group gets a
//! variable that says whether one of its vertices is still joined to the place where it is merged.
//! Two groups that merge cannot both be, and a group that is not has spent a cut edge.

use super::text::{Name, Text, put};
use crate::solvers::lp::first_order::Inequality;
use crate::support::sort_by_number;
use crate::tree::Tree;

struct Group {
    /// The highest position of its subtree.
    top: u32,
    /// The two groups that it was merged from; `None` for a single vertex.
    halves: Option<[usize; 2]>,
    /// The position at which it is merged.
    joint: u32,
    /// All groups within it, each after its halves. It is the last.
    members: Vec<usize>,
}

pub(super) struct Clique<'a> {
    pub tree: &'a Tree,
    /// By position.
    pub variable: &'a dyn Fn(usize) -> Name,
    /// Starts the names of its groups' variables, and must be new.
    pub stem: String,
}

impl Clique<'_> {
    pub fn derive(&self, clique: &Inequality, label: &str, text: &mut Text) {
        let (vertices, meetings) = clique.terms();
        let single = |(index, &top)| Group { top, halves: None, joint: top, members: vec![index] };
        let mut groups: Vec<Group> = vertices.iter().enumerate().map(single).collect();
        let mut group_of = Vec::from_iter(0..vertices.len());
        // Each vertex meets the next in preorder somewhere, and the lower meetings come first.
        let mut order = Vec::from_iter(0..vertices.len() - 1);
        sort_by_number(&mut order, |&place| !u64::from(meetings[place]));
        for place in order {
            let (halves, top) = ([group_of[place], group_of[place + 1]], meetings[place]);
            for half in halves {
                groups[half].joint = top;
                self.define(half, &groups[half], text);
            }
            self.exclude(halves, &groups, text);
            let merged = groups.len();
            let members = halves
                .iter()
                .flat_map(|&half| groups[half].members.clone())
                .chain([merged])
                .collect();
            groups.push(Group { top, halves: Some(halves), joint: top, members });
            for group in group_of.iter_mut().filter(|group| halves.contains(group)) {
                *group = merged;
            }
        }
        // In this sum the groups' variables cancel.
        put!(text, "@{label} pol @apart");
        for group in 0..groups.len() - 1 {
            put!(text, " @spent{group} +");
        }
        put!(text, " ;\n");
    }

    /// The edges from a position up to an ancestor.
    fn climb(&self, from: u32, to: u32) -> impl Iterator<Item = Name> {
        let upward = std::iter::successors(Some(from), |&position| {
            Some(self.tree.parent[position as usize])
        });
        upward
            .take_while(move |&position| position != to)
            .map(|position| (self.variable)(position as usize))
    }

    /// A group is joined if one of its halves is, and no edge is cut between its top and its joint.
    fn define(&self, index: usize, group: &Group, text: &mut Text) {
        let (stem, edges) = (&self.stem, || self.climb(group.top, group.joint));
        for edge in edges() {
            put!(text, "red 1 ~{stem}{index} 1 ~{edge} >= 1 : {stem}{index} -> 0 ;\n");
        }
        if let Some([a, b]) = group.halves {
            put!(
                text,
                "red 1 ~{stem}{index} 1 {stem}{a} 1 {stem}{b} >= 1 : {stem}{index} -> 0 ;\n"
            );
        }
        put!(text, "@spent{index} red 1 {stem}{index}");
        text.terms("1 ", edges());
        match group.halves {
            Some([a, b]) => put!(text, " 1 ~{stem}{a} 1 ~{stem}{b} >= 2"),
            None => put!(text, " >= 1"),
        }
        put!(text, " : {stem}{index} -> 1 ;\n");
    }

    /// Shows that two groups with one joint are not both joined to it, from their vertices upward.
    fn exclude(&self, [left, right]: [usize; 2], groups: &[Group], text: &mut Text) {
        let (stem, joint) = (&self.stem, groups[left].joint);
        for &near in &groups[left].members {
            if groups[near].halves.is_none() {
                for &far in &groups[right].members {
                    put!(text, "rup 1 ~{stem}{far}");
                    text.terms("1 ", self.climb(groups[near].top, joint));
                    text.terms("1 ", self.climb(groups[far].joint, joint));
                    put!(text, " >= 1 ;\n");
                }
            }
            // The last of these is about `left` itself, and keeps the label.
            put!(text, "@apart rup 1 ~{stem}{near} 1 ~{stem}{right}");
            text.terms("1 ", self.climb(groups[near].joint, joint));
            put!(text, " >= 1 ;\n");
        }
    }
}
