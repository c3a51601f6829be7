//! A graph, cut at its separations of two vertices into small graphs called members.
//!
//! Each cut leaves a *marker* edge on both sides, and the two are *twins*. Gluing all twins
//! together, either way round, and deleting them gives back a graph with the same cycles.
//! The members of a 2-connected component form a rooted tree, with twins as its links.
//!
//! Two polygons are never neighbours, for that would hide some orders of their edges. Two bonds
//! may be, and a rigid member may have parallel edges: either is put right when a path meets it.

use super::journal::{Journal, Partition, Snapshot};
use super::marks::Marks;
use crate::support::NONE;

/// Edge i is set i. The later ones are markers, or close an element's path.
pub(super) type EdgeIndex = u32;
pub(super) type MemberIndex = u32;
pub(super) type Vertex = u32;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Kind {
    /// A cycle of three or more edges, in any order.
    Polygon,
    /// Three or more parallel edges.
    Bond,
    /// A 3-connected graph, which has one arrangement only. No other kind has vertices.
    Rigid,
}

#[derive(Clone, Copy)]
pub(super) struct Edge {
    /// `NONE` for a set that no path has met, and for a marker that was glued away.
    pub member: MemberIndex,
    /// `NONE` unless the edge is a marker.
    pub twin: EdgeIndex,
    pub ends: [Vertex; 2],
}

const LOOSE: Edge = Edge { member: NONE, twin: NONE, ends: [NONE; 2] };

/// A member keeps no list of its edges, so no step can take time in proportion to its size.
#[derive(Clone, Copy)]
pub(super) struct Member {
    pub kind: Kind,
    /// The marker whose twin is in the parent; `NONE` at the root.
    pub up: EdgeIndex,
    pub edges: Tally,
}

/// The size and the exclusive or of a set of edges: enough to name the last one left.
#[derive(Clone, Copy, Default)]
pub(super) struct Tally {
    pub count: u32,
    pub xor: EdgeIndex,
}

impl Tally {
    pub fn add(&mut self, edge: EdgeIndex) {
        *self = Self { count: self.count + 1, xor: self.xor ^ edge };
    }

    pub fn remove(&mut self, edge: EdgeIndex) {
        *self = Self { count: self.count - 1, xor: self.xor ^ edge };
    }

    pub fn without(mut self, edges: &[EdgeIndex]) -> Self {
        edges.iter().for_each(|&edge| self.remove(edge));
        self
    }

    /// The edge, if there is exactly one.
    pub fn only(self) -> Option<EdgeIndex> {
        (self.count == 1).then_some(self.xor)
    }
}

pub(super) struct Decomposition {
    pub edges: Journal<Edge>,
    pub members: Journal<Member>,
    /// The members that have become one.
    pub merged: Partition,
    /// The vertices that have become one.
    pub vertices: Partition,
    /// The sets, by 2-connected component.
    pub components: Partition,
    /// Scratch space for counting degrees.
    pub degrees: Marks,
}

/// An earlier state of a decomposition.
#[derive(Clone, Copy)]
pub(in crate::problems::set_cover) struct Checkpoint([Snapshot; 5]);

impl Decomposition {
    pub fn new(sets: usize) -> Self {
        Self {
            edges: Journal::new(vec![LOOSE; sets]),
            members: Journal::new(Vec::new()),
            merged: Partition::singletons(0),
            vertices: Partition::singletons(0),
            components: Partition::singletons(sets),
            degrees: Marks::default(),
        }
    }

    pub fn member_of(&mut self, edge: EdgeIndex) -> MemberIndex {
        self.merged.find(self.edges[edge].member)
    }

    /// The kind of the edge's member.
    pub fn kind_at(&mut self, edge: EdgeIndex) -> Kind {
        let member = self.member_of(edge);
        self.members[member].kind
    }

    /// The edges of the member that holds these, other than these.
    pub fn others(&mut self, edges: &[EdgeIndex]) -> Tally {
        let member = self.member_of(edges[0]);
        self.members[member].edges.without(edges)
    }

    pub fn twin(&self, marker: EdgeIndex) -> EdgeIndex {
        self.edges[marker].twin
    }

    /// The two vertices of an edge in a rigid member, the lesser first.
    pub fn ends(&mut self, edge: EdgeIndex) -> [Vertex; 2] {
        let [u, v] = self.edges[edge].ends.map(|vertex| self.vertices.find(vertex));
        [u.min(v), u.max(v)]
    }

    pub fn add_member(&mut self, kind: Kind) -> MemberIndex {
        self.merged.add_singleton();
        self.members.push(Member { kind, up: NONE, edges: Tally::default() })
    }

    pub fn add_edge(&mut self, member: MemberIndex) -> EdgeIndex {
        let edge = self.edges.push(LOOSE);
        self.insert(edge, member);
        edge
    }

    /// Makes `edge` a marker, and returns its new twin in `member`.
    pub fn add_twin(&mut self, edge: EdgeIndex, member: MemberIndex) -> EdgeIndex {
        let twin = self.add_edge(member);
        (self.edges[edge].twin, self.edges[twin].twin) = (twin, edge);
        twin
    }

    pub fn insert(&mut self, edge: EdgeIndex, member: MemberIndex) {
        self.edges[edge].member = member;
        self.members[member].edges.add(edge);
    }

    pub fn checkpoint(&mut self) -> Checkpoint {
        Checkpoint([
            self.edges.snapshot(),
            self.members.snapshot(),
            self.merged.snapshot(),
            self.vertices.snapshot(),
            self.components.snapshot(),
        ])
    }

    pub fn roll_back(&mut self, Checkpoint(snapshots): Checkpoint) {
        let [edges, members, merged, vertices, components] = snapshots;
        self.edges.restore(edges);
        self.members.restore(members);
        self.merged.restore(merged);
        self.vertices.restore(vertices);
        self.components.restore(components);
    }
}
