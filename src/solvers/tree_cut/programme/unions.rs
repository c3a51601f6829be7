//! Sets of edges that share their parts, so that the union of two takes constant time and space.

/// Empty, one edge, or the union of two earlier sets. Position 0 is no edge, and stands for empty.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct EdgeSet(u32);

impl EdgeSet {
    pub const EMPTY: Self = Self(0);
}

pub(super) struct Unions {
    /// The sets from this number on are unions.
    positions: usize,
    parts: Vec<[EdgeSet; 2]>,
}

impl Unions {
    pub fn new(positions: usize) -> Self {
        Self { positions, parts: Vec::new() }
    }

    pub fn len(&self) -> usize {
        self.parts.len()
    }

    pub fn of(&mut self, one: EdgeSet, other: EdgeSet) -> EdgeSet {
        match (one, other) {
            (EdgeSet::EMPTY, set) | (set, EdgeSet::EMPTY) => set,
            _ => {
                self.parts.push([one, other]);
                EdgeSet((self.positions + self.parts.len() - 1) as u32)
            }
        }
    }

    pub fn with_edge(&mut self, set: EdgeSet, edge: usize) -> EdgeSet {
        self.of(set, EdgeSet(edge as u32))
    }

    /// By position, whether the set has that edge.
    pub fn edges_of(&self, set: EdgeSet) -> Vec<bool> {
        let (mut has_edge, mut stack) = (vec![false; self.positions], vec![set]);
        while let Some(set) = stack.pop() {
            match (set.0 as usize).checked_sub(self.positions) {
                Some(union) => stack.extend(self.parts[union]),
                None => has_edge[set.0 as usize] = set != EdgeSet::EMPTY,
            }
        }
        has_edge
    }
}
