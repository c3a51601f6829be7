//! Sharpens a cover by cliques with sets of cliques that no independent set meets all of.
//!
//! Suppose that a vertex is in the set. Its neighbours are out, and a clique with one member left
//! can only be met there, so suppose that member too. If some clique loses all its members, the
//! first vertex is in conflict with the cliques on the way: it adds nothing to what they allow,
//! and its weight is covered for free. This is unit propagation, as MaxSAT solvers use it for
//! bounds. It finds augmenting paths and odd cycles alike.

use super::cliques::Cliques;
use super::graph::Graph;
use super::set::Set;

/// Splitting edges seldom saves more than one part in this many of their weight, so it stops when
/// the goal is further away than that.
const EDGE_WEIGHT_PER_SAVING: u64 = 12;

/// What it costs to cover a vertex, to look at a clique, and to move weight through one.
const STEPS_PER_VERTEX: usize = 10;
const STEPS_PER_LOOK: usize = 2;
const STEPS_PER_LINK: usize = 10;

/// Sets of this many words make all of that twice as slow.
const WORDS_PER_DOUBLING: usize = 4;

/// A vertex that is supposed to be in the set.
#[derive(Clone, Copy)]
struct Supposed<const WORDS: usize> {
    vertex: usize,
    /// The clique in which it was the last member left.
    reason: usize,
    /// The neighbours that it was the first to rule out.
    ruled_out: Set<WORDS>,
}

/// A clique on the way back from a conflict.
#[derive(Clone, Copy)]
struct Link<const WORDS: usize> {
    clique: usize,
    /// Its members that were ruled out.
    lost: Set<WORDS>,
    /// The one vertex that accounts for all losses so far, if there is one. It ends a stretch.
    cause: Option<usize>,
}

#[derive(Default)]
pub(super) struct Conflicts<const WORDS: usize> {
    rows: Vec<Set<WORDS>>,
    cliques: Cliques<WORDS>,
    /// What the cliques that are used up in conflicts allow.
    spent: u64,
    /// Vertices that are known to lead to no conflict.
    harmless: Set<WORDS>,
    supposed: Vec<Supposed<WORDS>>,
    chain: Vec<Link<WORDS>>,
    /// The cliques of two vertices, with the weights that they had when they were listed.
    edges: Vec<(usize, u64)>,
    steps: usize,
}

impl<const WORDS: usize> Conflicts<WORDS> {
    /// A bound on the independent sets among these vertices, and the steps that it took. `place`
    /// finds a vertex in the list. The work stops once the bound is down to `goal`.
    pub fn bound(
        &mut self,
        graph: &Graph,
        vertices: &[u32],
        place: impl Fn(u32) -> Option<usize>,
        goal: u64,
    ) -> (u64, usize) {
        (self.spent, self.harmless, self.steps) = (0, Set::EMPTY, 0);
        self.rows.clear();
        for &vertex in vertices {
            let places = graph.neighbours(vertex).filter_map(&place);
            self.rows.push(places.fold(Set::EMPTY, |row, place| row | Set::of(place)));
            self.steps += STEPS_PER_VERTEX + graph.degree(vertex);
        }
        self.cliques.cover(&self.rows, vertices.iter().map(|&vertex| graph.weight(vertex)));
        self.sharpen(goal);
        (self.total(), self.steps + self.steps * WORDS / WORDS_PER_DOUBLING)
    }

    fn total(&self) -> u64 {
        self.cliques.total + self.spent
    }

    /// Tries the cliques of one vertex and then those of two.
    fn sharpen(&mut self, goal: u64) {
        for vertex in 0..self.rows.len() {
            if self.total() <= goal {
                return;
            }
            self.absorb(vertex);
        }
        self.edges.clear();
        for (number, clique) in self.cliques.all.iter().enumerate() {
            if clique.weight > 0 && clique.ends().is_some() {
                self.edges.push((number, clique.weight));
            }
        }
        let mut untried: u64 = self.edges.iter().map(|&(_, weight)| weight).sum();
        for index in 0..self.edges.len() {
            if self.total() <= goal || self.total() - goal > untried / EDGE_WEIGHT_PER_SAVING + 1 {
                return;
            }
            let (number, weight) = self.edges[index];
            untried -= weight;
            self.split(number);
        }
    }

    /// An edge gives way in two moves: one end is released from it, and the other is then alone.
    fn split(&mut self, number: usize) {
        let Some((first, second)) = self.cliques.all[number].ends() else { return };
        if !self.harmless.meets(Set::of(second)) && self.release(first, number) {
            self.absorb(second);
        }
    }

    /// Covers for free as much as it can of the weight that the vertex has in a clique of its own.
    fn absorb(&mut self, vertex: usize) {
        if let Some(number) = self.cliques.find(Set::of(vertex)) {
            self.release(vertex, number);
        }
    }

    /// Looks for a conflict that takes over some of the weight that this clique covers at this
    /// member, and says whether there was one.
    fn release(&mut self, vertex: usize, number: usize) -> bool {
        if self.cliques.all[number].weight == 0 || self.harmless.meets(Set::of(vertex)) {
            return false;
        }
        let Some(emptied) = self.propagate(vertex, number) else { return false };
        self.trace(emptied);
        let own = self.cliques.all[number];
        let weights = self.chain.iter().map(|link| self.cliques.all[link.clique].weight);
        let amount = weights.fold(own.weight, u64::min);
        self.cliques.lower(number, amount);
        if own.members != Set::of(vertex) {
            self.cliques.raise(own.members - Set::of(vertex), amount);
        }
        self.shift(amount);
        true
    }

    /// Supposes the vertex, breadth first, and returns a clique that loses all its members.
    fn propagate(&mut self, vertex: usize, reason: usize) -> Option<usize> {
        let mut left = self.cliques.covered;
        let mut inside = Set::of(vertex);
        self.supposed.clear();
        self.supposed.push(Supposed { vertex, reason, ruled_out: Set::EMPTY });
        let mut next = 0;
        while let Some(supposed) = self.supposed.get_mut(next) {
            next += 1;
            let ruled_out = self.rows[supposed.vertex] & left;
            supposed.ruled_out = ruled_out;
            left -= ruled_out;
            for neighbour in ruled_out {
                for &number in &self.cliques.through[neighbour] {
                    self.steps += STEPS_PER_LOOK;
                    let reason = number as usize;
                    let rest = self.cliques.all[reason].members & left;
                    if rest.is_empty() {
                        return Some(reason);
                    }
                    if let Some(vertex) = rest.sole().filter(|_| !rest.meets(inside)) {
                        inside |= rest;
                        self.supposed.push(Supposed { vertex, reason, ruled_out: Set::EMPTY });
                    }
                }
            }
        }
        self.harmless |= inside;
        None
    }

    /// Lists the cliques that led to the emptied one, backwards.
    fn trace(&mut self, emptied: usize) {
        let mut unexplained = self.cliques.all[emptied].members;
        let mut link = Link { clique: emptied, lost: unexplained, cause: None };
        self.chain.clear();
        for supposed in self.supposed.iter().rev() {
            if unexplained.meets(supposed.ruled_out) {
                unexplained -= supposed.ruled_out;
                link.cause = unexplained.is_empty().then_some(supposed.vertex);
                self.chain.push(link);
                let lost = self.cliques.all[supposed.reason].members - Set::of(supposed.vertex);
                link = Link { clique: supposed.reason, lost, cause: None };
                unexplained |= lost;
            }
        }
        self.steps += STEPS_PER_LINK * self.chain.len();
    }

    /// Moves weight along the chain. Each stretch takes its cause in and lets go of the cause of
    /// the stretch before, and still allows one vertex for each of its cliques. A stretch of one
    /// clique is a clique again, and can serve in later conflicts.
    fn shift(&mut self, amount: u64) {
        for stretch in self.chain.split_inclusive(|link| link.cause.is_some()) {
            for link in stretch {
                self.cliques.lower(link.clique, amount);
            }
            if let [Link { lost, cause: Some(cause), .. }] = *stretch {
                self.cliques.raise(lost | Set::of(cause), amount);
            } else {
                self.spent += amount * stretch.len() as u64;
            }
        }
    }
}
