//! The greedy matching of Karp and Sipser, which leaves few augmentations to be done.

use crate::model::Turn;
use crate::support::{Groups, NONE};

#[derive(Default)]
pub(super) struct Greedy {
    /// The number of free neighbours of a free vertex, and 0 at a matched one.
    degrees: Vec<u32>,
    /// Vertices that came down to one free neighbour.
    leaves: Vec<u32>,
    /// Vertices that came down to two, and to three.
    frontier: [Vec<u32>; 2],
}

impl Greedy {
    /// Matches a leaf while there is one, which is never a mistake, and otherwise a vertex that
    /// has just come down to few choices. So the matched part grows in one piece, with few gaps.
    /// If the turn ends first, the matching is only smaller.
    pub fn run(&mut self, neighbours: &Groups<u32>, mates: &mut [u32], mut turn: Turn) {
        self.degrees.clear();
        self.degrees.extend((0..mates.len()).map(|vertex| neighbours[vertex].len() as u32));
        self.leaves.clear();
        self.leaves.extend((0..mates.len() as u32).filter(|&v| self.degrees[v as usize] == 1));
        let mut others = 0..mates.len() as u32;
        self.frontier.iter_mut().for_each(Vec::clear);
        while turn.spend(1) {
            // In order of arrival, so that the memory accesses of successive leaves overlap.
            let mut done = 0;
            while let Some(&leaf) = self.leaves.get(done).filter(|_| turn.spend(1)) {
                self.match_if_possible(leaf, neighbours, mates);
                done += 1;
            }
            self.leaves.clear();
            let near = self.frontier.iter_mut().find_map(Vec::pop);
            let Some(vertex) = near.or_else(|| others.next()) else { return };
            if self.degrees[vertex as usize] > 2 {
                self.serve_poorer_neighbour(vertex, neighbours, mates);
                if self.degrees[vertex as usize] < 3 {
                    // It is matched, or is now a leaf or on the frontier.
                    continue;
                }
            }
            self.match_if_possible(vertex, neighbours, mates);
        }
    }

    /// Lets a neighbour that has only two choices go first.
    fn serve_poorer_neighbour(&mut self, vertex: u32, neighbours: &Groups<u32>, mates: &mut [u32]) {
        let mut others = neighbours[vertex as usize].iter();
        if let Some(&poorer) = others.find(|&&other| self.degrees[other as usize] == 2) {
            self.match_if_possible(poorer, neighbours, mates);
        }
    }

    /// Matches a vertex with the neighbour that has the fewest other choices.
    #[inline]
    fn match_if_possible(&mut self, vertex: u32, neighbours: &Groups<u32>, mates: &mut [u32]) {
        if self.degrees[vertex as usize] == 0 {
            return;
        }
        self.degrees[vertex as usize] = 0;
        let (mut least, mut mate) = (u32::MAX, NONE);
        for &other in &neighbours[vertex as usize] {
            let left = self.lose_neighbour(other);
            if left < least {
                (least, mate) = (left, other);
            }
        }
        (mates[vertex as usize], mates[mate as usize]) = (mate, vertex);
        if std::mem::take(&mut self.degrees[mate as usize]) > 0 {
            neighbours[mate as usize].iter().for_each(|&other| _ = self.lose_neighbour(other));
        }
    }

    /// Returns the choices that are left, or `u32::MAX` for a matched vertex.
    #[inline]
    fn lose_neighbour(&mut self, vertex: u32) -> u32 {
        let degree = self.degrees[vertex as usize];
        self.degrees[vertex as usize] = degree.saturating_sub(1);
        match degree {
            2 => self.leaves.push(vertex),
            3 | 4 => self.frontier[degree as usize - 3].push(vertex),
            _ => {}
        }
        degree.wrapping_sub(1)
    }
}

/// Matches each free vertex in turn with its first free neighbour, and tells whether that gives
/// a perfect matching. It needs no adjacency lists, and stops at the first failure. On sorted
/// edges it settles many paths, grids and other graphs that are numbered along their structure.
pub(super) fn first_fit(edges: impl Iterator<Item = [u32; 2]>, mates: &mut [u32]) -> bool {
    let mut first_free = 0;
    for [u, v] in edges {
        if u > first_free {
            break;
        }
        if u == first_free && mates[v as usize] == NONE {
            (mates[u as usize], mates[v as usize]) = (v, u);
            while mates.get(first_free as usize).is_some_and(|&mate| mate != NONE) {
                first_free += 1;
            }
        }
    }
    first_free as usize == mates.len()
}
