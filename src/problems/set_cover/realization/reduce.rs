//! Finds the members whose arrangement matters to a path.
//!
//! Start with the least subtree of members that holds the path's edges. Where a leaf's edges join
//! the ends of its marker, they do so in every arrangement, so the marker's twin takes their
//! place and the leaf goes. Each leaf that stays has an end of the path strictly inside it.

use std::collections::VecDeque;

use super::NoPath;
use super::chain::Link;
use super::decomposition::{Decomposition, EdgeIndex, Kind, MemberIndex, Tally};
use super::marks::Marks;
use crate::support::NONE;

/// The members that are left, from one end of the path to the other.
pub(super) fn to_chain(
    graph: &mut Decomposition,
    places: &mut Marks,
    path: &[EdgeIndex],
) -> Result<Vec<Link>, NoPath> {
    places.clear();
    let mut subtree = Subtree { graph, places, nodes: Vec::new() };
    for &edge in path {
        let node = subtree.node_at(edge);
        subtree.nodes[node].path.push(edge);
    }
    subtree.connect();
    let first = subtree.prune();
    subtree.walk_from(first)
}

struct Subtree<'a> {
    graph: &'a mut Decomposition,
    /// Each member's place in `nodes`.
    places: &'a mut Marks,
    nodes: Vec<Node>,
}

struct Node {
    member: MemberIndex,
    path: Vec<EdgeIndex>,
    /// The member's markers that lead to other nodes.
    markers: Tally,
}

impl Subtree<'_> {
    /// The node of the edge's member, which is added if there is none.
    fn node_at(&mut self, edge: EdgeIndex) -> usize {
        let member = self.graph.member_of(edge);
        let node = self.places.get_or_insert(member, self.nodes.len());
        if node == self.nodes.len() {
            self.nodes.push(Node { member, path: Vec::new(), markers: Tally::default() });
        }
        node
    }

    /// Climbs from all nodes until they have met. They take turns, so that none overshoots the
    /// meeting point by more steps than another needs to reach it, however far the root is.
    fn connect(&mut self) {
        let mut climbers: VecDeque<usize> = (0..self.nodes.len()).collect();
        while let Some(node) = climbers.pop_front().filter(|_| !climbers.is_empty()) {
            let up = self.graph.members[self.nodes[node].member].up;
            if up == NONE {
                climbers.push_back(node);
                continue;
            }
            let (down, known) = (self.graph.twin(up), self.nodes.len());
            let parent = self.node_at(down);
            self.nodes[node].markers.add(up);
            self.nodes[parent].markers.add(down);
            if parent == known {
                climbers.push_back(parent);
            }
        }
    }

    /// Removes leaves for as long as it can, and returns one that stays, or the only node.
    fn prune(&mut self) -> usize {
        let mut staying = 0;
        let is_leaf = |&node: &usize| self.nodes[node].markers.count == 1;
        let mut leaves: Vec<usize> = (0..self.nodes.len()).filter(is_leaf).collect();
        while let Some(leaf) = leaves.pop() {
            let marker = self.nodes[leaf].markers.xor;
            let twin = self.graph.twin(marker);
            let neighbour = self.node_at(twin);
            if !self.nodes[leaf].path.is_empty() {
                if !self.graph.closes(marker, &self.nodes[leaf].path) {
                    staying = leaf;
                    continue;
                }
                self.nodes[neighbour].path.push(twin);
                if let [edge] = self.nodes[leaf].path[..] {
                    self.shorten(edge, marker);
                }
            }
            self.nodes[neighbour].markers.remove(twin);
            match self.nodes[neighbour].markers.count {
                0 => return neighbour,
                1 => leaves.push(neighbour),
                _ => {}
            }
        }
        staying
    }

    /// A member that passes the path on from one marker to a parallel one holds no set that could
    /// pay for the visit. A run of such members becomes one bond, so it is walked only once.
    fn shorten(&mut self, edge: EdgeIndex, marker: EdgeIndex) {
        let behind = self.graph.twin(edge);
        if behind == NONE {
            return;
        }
        if self.graph.kind_at(edge) == Kind::Rigid {
            self.graph.split_off(&[edge, marker], Kind::Bond);
        }
        if self.graph.kind_at(behind) == Kind::Bond {
            self.graph.merge_at(edge);
        }
    }

    /// Fails at a branch, because a path has only two ends.
    fn walk_from(mut self, mut node: usize) -> Result<Vec<Link>, NoPath> {
        let (mut links, mut entry) = (Vec::new(), None);
        loop {
            let onward = self.nodes[node].markers.without(entry.as_slice());
            if onward.count > 1 {
                return Err(NoPath);
            }
            let path = std::mem::take(&mut self.nodes[node].path);
            links.push(Link { entry, exit: onward.only(), path });
            let Some(exit) = onward.only() else { return Ok(links) };
            let twin = self.graph.twin(exit);
            (node, entry) = (self.node_at(twin), Some(twin));
        }
    }
}
