//! A graph of linear size that has an augmenting path exactly if a b-matching has one.
//!
//! A b-matching is a matching among b(v) *copies* of each vertex v. A shortest augmenting path
//! meets each vertex at most twice, so two units of each used edge and two free copies of each
//! vertex are enough. Joining all copies of adjacent vertices could still take quadratic space, so
//! a vertex with more than two copies reaches its neighbours through two *ports*. A port is a
//! matched edge, with one end joined to the copies and the other to the neighbours' ports.

use std::ops::Range;

use super::{loads, room};
use crate::solvers::matching::blossoms::matcher::scatter;
use crate::solvers::matching::blossoms::{Matcher, Part};
use crate::support::NONE;

/// How often a shortest augmenting path can meet a vertex.
const VISITS: u32 = 2;

/// How many times the last round's traffic the next one has room for.
const GROWTH: u64 = 4;

#[derive(Default)]
pub(super) struct Expansion {
    /// For each vertex of the graph, its copies.
    copies: Vec<Range<u32>>,
    mates: Vec<u32>,
    links: Vec<[u32; 2]>,
    /// For each link, the edge of the graph that it is a unit of; `NONE` inside a vertex.
    origins: Vec<u32>,
    /// For each edge of the graph, how many of its units are here.
    kept: Vec<u64>,
}

impl Expansion {
    /// `traffic` tells how much the last round changed each edge. A busy edge gets more units, and
    /// a busy vertex gets ways past its ports, so that a hub does not take one round for every
    /// two paths.
    pub fn new(b: &[u64], edges: &[[u32; 2]], amounts: &[u64], traffic: &[u64]) -> Self {
        let width = |traffic: u64| u64::from(VISITS).max(GROWTH * traffic);
        let kept =
            amounts.iter().zip(traffic).map(|(&amount, &traffic)| amount.min(width(traffic)));
        let mut expansion = Self { kept: kept.collect(), ..Self::default() };
        let through = loads(b.len(), edges, traffic);
        let free = room(b, edges, amounts).into_iter().map(|room| room.min(VISITS.into()));
        expansion.add_copies(edges, free.collect());
        let ports: Vec<_> = (0..b.len()).map(|vertex| expansion.add_ports(vertex)).collect();
        for (&[u, v], edge) in edges.iter().zip(0..) {
            for from in ports[u as usize].clone() {
                ports[v as usize].clone().for_each(|to| expansion.link([from, to], edge));
            }
            if through[u as usize].max(through[v as usize]) > u64::from(VISITS) {
                // More than there are units, because random ones miss some copies.
                expansion.add_bypasses([u, v], edge, 1 + GROWTH * GROWTH * traffic[edge as usize]);
            }
        }
        expansion
    }

    /// Adds the free copies, and a matched pair of copies for each unit that is kept.
    fn add_copies(&mut self, edges: &[[u32; 2]], free: Vec<u64>) {
        let matched = loads(free.len(), edges, &self.kept);
        let counts = free.iter().zip(matched).map(|(free, matched)| free + matched);
        self.copies = counts.map(|count| self.add_nodes(count as u32)).collect();
        let mut next: Vec<u32> = self.copies.iter().map(|copies| copies.start).collect();
        for (ends, edge) in edges.iter().zip(0..) {
            for _ in 0..self.kept[edge as usize] {
                self.pair(ends.map(|end| next[end as usize]), edge);
                ends.iter().for_each(|&end| next[end as usize] += 1);
            }
        }
    }

    /// Returns the nodes by which the vertex is joined to its neighbours.
    fn add_ports(&mut self, vertex: usize) -> Range<u32> {
        let copies = self.copies[vertex].clone();
        if copies.len() <= VISITS as usize {
            return copies;
        }
        let (inner, outer) = (self.add_nodes(VISITS), self.add_nodes(VISITS));
        for (inside, outside) in inner.zip(outer.clone()) {
            self.pair([inside, outside], NONE);
            copies.clone().for_each(|copy| self.link([copy, inside], NONE));
        }
        outer
    }

    /// Joins some copies of an edge's ends directly.
    fn add_bypasses(&mut self, ends: [u32; 2], edge: u32, most: u64) {
        let [from, to] = ends.map(|end| self.copies[end as usize].clone());
        for _ in 0..most.min(from.len() as u64 * to.len() as u64) {
            let draw = 2 * self.links.len() as u64;
            let pick =
                |copies: &Range<u32>, draw| copies.start + scatter(draw, copies.len()) as u32;
            self.link([pick(&from, draw), pick(&to, draw + 1)], edge);
        }
    }

    fn add_nodes(&mut self, count: u32) -> Range<u32> {
        let first = self.mates.len() as u32;
        self.mates.resize((first + count) as usize, NONE);
        first..first + count
    }

    fn link(&mut self, ends: [u32; 2], origin: u32) {
        self.links.push(ends);
        self.origins.push(origin);
    }

    fn pair(&mut self, [u, v]: [u32; 2], origin: u32) {
        (self.mates[u as usize], self.mates[v as usize]) = (v, u);
        self.link([u, v], origin);
    }

    /// The multiplicities after all augmentations that fit in this graph.
    pub fn augment(&mut self, matcher: &mut Matcher, amounts: &[u64]) -> Vec<u64> {
        matcher.complete(std::mem::take(&mut self.mates), &self.links);
        let mut amounts: Vec<u64> = amounts.iter().zip(&self.kept).map(|(a, k)| a - k).collect();
        let origins = matcher.take_places(&self.links).map(|place| self.origins[place]);
        origins.filter(|&edge| edge != NONE).for_each(|edge| amounts[edge as usize] += 1);
        amounts
    }

    /// After a round that gained nothing: the vertices that have an exposable copy.
    pub fn exposable(&self, matcher: &Matcher) -> Vec<bool> {
        let is_exposable = |copy| matcher.part(copy) == Part::Exposable;
        self.copies.iter().map(|copies| copies.clone().any(is_exposable)).collect()
    }
}
