//! The graph G_v of Theorem 4.1: the children of one vertex, and the pairs that join them there.

use crate::model::Deadline;
use crate::solvers::matching::blossoms::Matcher;
use crate::support::NONE;
use crate::tree::Demand;

/// A pair whose ends can both reach its top without any loss below.
#[derive(Clone, Copy)]
pub(super) struct Candidate {
    pub demand: Demand,
    /// The children of the top through which the ends arrive; the top itself for an end there.
    pub arrivals: [u32; 2],
    /// Whether the upward pass took it.
    pub is_taken: bool,
}

/// One G_v after another, with the children numbered from 0 so that each costs its own size.
pub(super) struct Junction {
    pub matcher: Matcher,
    /// The position of each vertex of the graph.
    pub children: Vec<u32>,
    /// By position: its vertex in the graph, or `NONE`.
    numbers: Vec<u32>,
    edges: Vec<[u32; 2]>,
    /// The place of each edge among the candidates.
    places: Vec<usize>,
}

impl Junction {
    pub fn new(positions: usize, deadline: &Deadline) -> Self {
        Self {
            matcher: Matcher::until(deadline),
            children: Vec::new(),
            numbers: vec![NONE; positions],
            edges: Vec::new(),
            places: Vec::new(),
        }
    }

    /// Takes a maximum matching among the candidates that join two available children.
    pub fn choose(&mut self, candidates: &mut [Candidate], is_available: impl Fn(u32) -> bool) {
        self.children.drain(..).for_each(|child| self.numbers[child as usize] = NONE);
        self.edges.clear();
        self.places.clear();
        for (place, candidate) in candidates.iter_mut().enumerate() {
            let top = candidate.demand.top;
            if !candidate.arrivals.contains(&top) {
                candidate.is_taken = false;
                if candidate.arrivals.into_iter().all(&is_available) {
                    let edge = candidate.arrivals.map(|child| self.number(child));
                    self.edges.push(edge);
                    self.places.push(place);
                }
            }
        }
        self.matcher.solve(self.children.len(), &self.edges);
        for edge in self.matcher.take_places(&self.edges) {
            candidates[self.places[edge]].is_taken = true;
        }
    }

    fn number(&mut self, child: u32) -> u32 {
        if self.numbers[child as usize] == NONE {
            self.numbers[child as usize] = self.children.len() as u32;
            self.children.push(child);
        }
        self.numbers[child as usize]
    }
}
