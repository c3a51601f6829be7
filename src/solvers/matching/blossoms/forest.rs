//! Edmonds' search, from all free vertices at once.
//!
//! A phase grows every tree until it is stuck or meets another. Two trees that meet give an
//! augmenting path and are *spent*. Between phases only the spent trees are taken apart, so a
//! part of the graph that has no augmenting path is searched once.

use crate::model::Deadline;
use crate::support::{Groups, NONE};

/// The search looks at its deadline after this many scans of a vertex.
const SCANS_PER_LOOK: usize = 1 << 12;

/// How an alternating path from a free vertex reaches a vertex.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Label {
    Unreached,
    Odd,
    /// A root, or the mate of an odd vertex.
    Even,
    /// Once odd, and now even by the way round a blossom.
    Bridged,
}

impl Label {
    pub fn is_even(self) -> bool {
        matches!(self, Self::Even | Self::Bridged)
    }
}

/// A vertex's place in the forest. It means nothing at an unreached vertex.
#[derive(Clone, Copy, Default)]
pub(super) struct Node {
    pub tree: u32,
    /// The next step towards the base of its blossom, or itself at a base.
    pub blossom: u32,
    /// The depth of an `Even` vertex, and the parent of any other.
    pub link: u32,
    /// The vertex that joined the tree before it.
    pub earlier: u32,
}

#[derive(Default)]
pub(super) struct Forest {
    pub mates: Vec<u32>,
    pub labels: Vec<Label>,
    pub nodes: Vec<Node>,
    /// For a bridged vertex, the edge that closed its blossom.
    pub bridges: Vec<[u32; 2]>,
    /// The even vertices whose edges are still to be looked at.
    pub queue: Vec<u32>,
    /// For each tree, its latest vertex; `NONE` once it is spent.
    latest: Vec<u32>,
    /// The latest vertices of the trees that this phase has spent.
    spent: Vec<u32>,
    /// The number of vertices in all trees.
    reached: usize,
    pub deadline: Deadline,
    /// The vertices scanned so far, in all graphs.
    scans: usize,
    /// Whether the deadline has ended a search. The matching is then valid, but the labels are not.
    pub was_stopped: bool,
}

impl Forest {
    /// Augments `mates` until it is a maximum matching, and leaves the final labels.
    pub fn maximise(&mut self, neighbours: &Groups<u32>) {
        self.plant();
        loop {
            let mut done = 0;
            while let Some(&vertex) = self.queue.get(done) {
                self.scan(vertex, &neighbours[vertex as usize]);
                done += 1;
                self.scans += 1;
                if self.scans.is_multiple_of(SCANS_PER_LOOK) && self.deadline.has_passed() {
                    self.was_stopped = true;
                    self.queue.clear();
                    self.spent.clear();
                    return;
                }
            }
            self.queue.clear();
            if self.spent.is_empty() {
                return;
            }
            let released = self.release_spent_trees();
            if released.len() < self.reached {
                self.graft(&released, neighbours);
            } else {
                self.queue_all_even_vertices();
            }
        }
    }

    /// Makes each free vertex the root of a tree.
    fn plant(&mut self) {
        let n = self.mates.len();
        self.labels.clear();
        self.labels.resize(n, Label::Unreached);
        self.queue.extend((0..n as u32).filter(|&vertex| self.mates[vertex as usize] == NONE));
        self.latest.clone_from(&self.queue);
        self.reached = self.queue.len();
        if self.reached > 0 && self.nodes.len() < n {
            (self.nodes, self.bridges) = (vec![Node::default(); n], vec![[0; 2]; n]);
        }
        for (&root, tree) in self.queue.iter().zip(0..) {
            self.labels[root as usize] = Label::Even;
            self.nodes[root as usize] = Node { tree, blossom: root, link: 0, earlier: NONE };
        }
    }

    fn scan(&mut self, vertex: u32, neighbours: &[u32]) {
        let tree = self.nodes[vertex as usize].tree;
        if self.latest[tree as usize] == NONE {
            return;
        }
        for &other in neighbours {
            match self.labels[other as usize] {
                Label::Odd => {}
                Label::Unreached => self.grow(vertex, other),
                Label::Even | Label::Bridged => {
                    let other_tree = self.nodes[other as usize].tree;
                    if other_tree == tree {
                        self.shrink([vertex, other]);
                    } else if self.latest[other_tree as usize] != NONE {
                        self.augment([vertex, other]);
                        for tree in [tree, other_tree] {
                            let latest = std::mem::replace(&mut self.latest[tree as usize], NONE);
                            self.spent.push(latest);
                        }
                        return;
                    }
                }
            }
        }
    }

    /// Hangs an unreached vertex and its mate below an even vertex.
    #[inline]
    fn grow(&mut self, parent: u32, odd: u32) {
        let (even, base) = (self.mates[odd as usize], self.base(parent));
        let Node { tree, link: depth, .. } = self.nodes[base as usize];
        let earlier = std::mem::replace(&mut self.latest[tree as usize], even);
        self.nodes[odd as usize] = Node { tree, blossom: odd, link: parent, earlier };
        self.nodes[even as usize] = Node { tree, blossom: even, link: depth + 1, earlier: odd };
        (self.labels[odd as usize], self.labels[even as usize]) = (Label::Odd, Label::Even);
        self.queue.push(even);
        self.reached += 2;
    }

    fn release_spent_trees(&mut self) -> Vec<u32> {
        let spent = self.spent.drain(..);
        let released: Vec<u32> = spent.flat_map(|latest| members(&self.nodes, latest)).collect();
        released.iter().for_each(|&vertex| self.labels[vertex as usize] = Label::Unreached);
        self.reached -= released.len();
        released
    }

    /// Hands released vertices to the trees that they were in the way of.
    fn graft(&mut self, released: &[u32], neighbours: &Groups<u32>) {
        // All parents are chosen first, or the first tree to get a vertex would get them all.
        let with_parent = |&vertex: &u32| {
            let mut others = neighbours[vertex as usize].iter();
            Some((*others.find(|&&other| self.labels[other as usize].is_even())?, vertex))
        };
        for (parent, vertex) in released.iter().filter_map(with_parent).collect::<Vec<_>>() {
            if self.labels[vertex as usize] == Label::Unreached {
                self.grow(parent, vertex);
            }
        }
    }

    /// The same from the other side, which is quicker when few vertices are left in trees.
    fn queue_all_even_vertices(&mut self) {
        let all = self.latest.iter().flat_map(|&latest| members(&self.nodes, latest));
        self.queue.extend(all.filter(|&vertex| self.labels[vertex as usize].is_even()));
    }
}

/// The vertices of a tree, from its latest back to its root.
fn members(nodes: &[Node], latest: u32) -> impl Iterator<Item = u32> {
    let existing = |vertex| (vertex != NONE).then_some(vertex);
    std::iter::successors(existing(latest), move |&vertex| existing(nodes[vertex as usize].earlier))
}
