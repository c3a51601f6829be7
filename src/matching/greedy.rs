//! The greedy matching of Karp and Sipser, which leaves few augmentations to be done.

use crate::support::{Groups, NONE};

#[derive(Default)]
pub(super) struct Greedy {
    /// The number of free neighbours of a free vertex, and 0 at a matched one.
    degrees: Vec<u32>,
    /// Vertices that came down to one free neighbour.
    leaves: Vec<u32>,
}

impl Greedy {
    /// Matches a leaf while there is one, which is never a mistake, and otherwise any vertex.
    pub fn run(&mut self, neighbours: &Groups<u32>, mates: &mut [u32]) {
        self.degrees.clear();
        self.degrees.extend((0..mates.len()).map(|vertex| neighbours[vertex].len() as u32));
        self.leaves.clear();
        self.leaves.extend((0..mates.len() as u32).filter(|&v| self.degrees[v as usize] == 1));
        for vertex in 0..mates.len() as u32 {
            // In order of arrival, so that the memory accesses of successive leaves overlap.
            let mut done = 0;
            while let Some(&leaf) = self.leaves.get(done) {
                self.match_if_possible(leaf, neighbours, mates);
                done += 1;
            }
            self.leaves.clear();
            self.match_if_possible(vertex, neighbours, mates);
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
        if degree == 2 {
            self.leaves.push(vertex);
        }
        degree.wrapping_sub(1)
    }
}
