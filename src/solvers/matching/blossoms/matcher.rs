//! Maximum matching on a bare list of edges, with the Gallai–Edmonds decomposition.

use super::forest::{Forest, Label};
use super::greedy::{Greedy, first_fit};
use crate::model::{Deadline, Turn, VertexId};
use crate::support::{Groups, NONE};

/// The edges for each vertex in a sample: enough for a perfect matching in most dense graphs.
const SAMPLE: usize = 6;

/// The part of the Gallai–Edmonds decomposition that a vertex is in.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Part {
    /// D: some maximum matching leaves it free.
    Exposable,
    /// A: it is not in D, but has a neighbour there.
    Barrier,
    /// C: every maximum matching pairs it with another such vertex.
    Perfect,
}

/// Solves one graph after another in the same memory. Edges may repeat, but are no self-loops.
#[derive(Default)]
pub(crate) struct Matcher {
    greedy: Greedy,
    forest: Forest,
}

/// An edge in any form that gives its two vertices.
pub(crate) trait Ends: Copy {
    fn ends(self) -> [u32; 2];
}

impl Ends for [u32; 2] {
    fn ends(self) -> [u32; 2] {
        self
    }
}

impl Ends for [VertexId; 2] {
    fn ends(self) -> [u32; 2] {
        self.map(|vertex| vertex.0)
    }
}

impl Matcher {
    /// A matcher that gives up at the deadline.
    pub fn until(deadline: &Deadline) -> Self {
        let mut matcher = Self::default();
        matcher.forest.deadline = deadline.clone();
        matcher
    }

    /// Whether it gave up. Its matching may then be too small, and its parts mean nothing.
    pub fn was_stopped(&self) -> bool {
        self.forest.was_stopped
    }

    /// Finds a maximum matching.
    pub fn solve(&mut self, vertices: usize, edges: &[impl Ends]) {
        let stride = edges.len() / (SAMPLE * vertices).max(1);
        if stride >= 3 {
            // An irregular place in each stretch, so that no pattern in the order is kept.
            let places = edges.chunks_exact(stride).zip(0..);
            let sample = places.map(|(stretch, index)| stretch[scatter(index, stride)]);
            self.solve_from_nothing(vertices, &sample.collect::<Vec<_>>());
            if self.was_stopped() || self.is_final_for(edges) {
                return;
            }
        }
        self.solve_from_nothing(vertices, edges);
    }

    /// Augments a matching to a maximum one, so that every matched vertex stays matched.
    pub fn complete(&mut self, mates: Vec<u32>, edges: &[[u32; 2]]) {
        let neighbours = adjacency(mates.len(), edges);
        self.forest.mates = mates;
        self.forest.maximise(&neighbours);
    }

    fn solve_from_nothing(&mut self, vertices: usize, edges: &[impl Ends]) {
        self.forest.mates.clear();
        self.forest.mates.resize(vertices, NONE);
        if first_fit(edges.iter().map(|edge| edge.ends()), &mut self.forest.mates) {
            // With no free vertex, the search looks at no edge.
            return self.forest.maximise(&Groups::default());
        }
        self.forest.mates.fill(NONE);
        let neighbours = adjacency(vertices, edges);
        self.greedy.run(&neighbours, &mut self.forest.mates, Turn::until(&self.forest.deadline));
        self.forest.maximise(&neighbours);
    }

    /// Whether none of these edges would let the search go on.
    fn is_final_for(&mut self, edges: &[impl Ends]) -> bool {
        !self.forest.mates.contains(&NONE)
            || edges.iter().map(|edge| edge.ends()).all(|[u, v]| {
                match [self.part(u), self.part(v)] {
                    [Part::Exposable, Part::Exposable] => self.component(u) == self.component(v),
                    [Part::Exposable, other] | [other, Part::Exposable] => other == Part::Barrier,
                    _ => true,
                }
            })
    }

    /// The matching, each edge with its smaller end first, in order.
    pub fn pairs(&self) -> impl Iterator<Item = [u32; 2]> {
        (0..).zip(&self.forest.mates).filter(|&(u, &v)| u < v && v != NONE).map(|(u, &v)| [u, v])
    }

    /// Takes the matching out, as places in `edges`: of repeated edges, the first.
    pub fn take_places(&mut self, edges: &[impl Ends]) -> impl Iterator<Item = usize> {
        let mates = &mut self.forest.mates;
        (0..edges.len()).filter(move |&place| {
            let [u, v] = edges[place].ends();
            let matched = mates[u as usize] == v;
            if matched {
                (mates[u as usize], mates[v as usize]) = (NONE, NONE);
            }
            matched
        })
    }

    pub fn part(&self, vertex: u32) -> Part {
        match self.forest.labels[vertex as usize] {
            Label::Even | Label::Bridged => Part::Exposable,
            Label::Odd => Part::Barrier,
            Label::Unreached => Part::Perfect,
        }
    }

    /// For an exposable vertex, the one vertex that stands for its component of D.
    pub fn component(&mut self, vertex: u32) -> u32 {
        self.forest.base(vertex)
    }
}

fn adjacency(vertices: usize, edges: &[impl Ends]) -> Groups<u32> {
    let ends = edges.iter().map(|edge| edge.ends());
    Groups::new(vertices, ends.flat_map(|[u, v]| [(u as usize, v), (v as usize, u)]))
}

/// A number below `limit` that looks unrelated to `index`.
pub(super) fn scatter(index: u64, limit: usize) -> usize {
    const ODD: u64 = 0x9E37_79B9_7F4A_7C15;
    let mixed = index.wrapping_mul(ODD);
    let mixed = (mixed ^ (mixed >> 32)).wrapping_mul(ODD);
    ((u128::from(mixed) * limit as u128) >> 64) as usize
}
