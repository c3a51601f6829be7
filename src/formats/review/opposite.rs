//! Edges that a file lists in both directions, as directed graphs and adjacency tables do.

use std::collections::HashMap;

use crate::model::Edge;

/// How a list of edges uses the two directions. Self-loops have none.
pub enum Opposites {
    None,
    /// Every edge comes once each way, with one capacity. This says of each whether it is the second.
    All(Vec<bool>),
    /// Only some do. This is the place of the first that reverses an earlier one.
    Some(usize),
}

impl Opposites {
    pub fn of(edges: &[Edge]) -> Self {
        let mut capacities = HashMap::with_capacity(edges.len());
        let mut is_second = vec![false; edges.len()];
        let (mut is_regular, mut unanswered) = (true, 0isize);
        for (place, &Edge { ends: [u, v], capacity }) in edges.iter().enumerate() {
            if u == v {
                continue;
            }
            is_regular &= capacities.insert([u, v], capacity).is_none();
            if let Some(&other) = capacities.get(&[v, u]) {
                is_regular &= other == capacity;
                is_second[place] = true;
            }
            unanswered += if is_second[place] { -1 } else { 1 };
        }
        match is_second.iter().position(|&second| second) {
            None => Self::None,
            Some(_) if is_regular && unanswered == 0 => Self::All(is_second),
            Some(place) => Self::Some(place),
        }
    }
}
