//! Reductions that look at one vertex and its neighbours, and keep the optimum.

use super::graph::{Graph, HUB_DEGREE};
use super::set::Set;
use crate::model::Turn;

/// The highest degree at which the rules can look at a vertex: its neighbours fit in a word.
pub(super) const WIDEST: usize = 64;

/// A funnel may add this many edges, so that the graph stays near its size.
const MOST_NEW_EDGES: usize = 128;

/// What a rule's changes to the graph cost for each neighbour.
const STEPS_PER_NEIGHBOUR: usize = 10;

/// A reduction at a vertex v. Neighbours are named by their place in its list.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Rule {
    /// v outweighs all its neighbours together, so it is taken.
    Heavy,
    /// The neighbours form a clique, so a set has one of them or has room for v. It is banked,
    /// and each of them pays its weight.
    Simplicial,
    /// v outweighs any set of its neighbours that has this one, which therefore goes.
    Dominated(usize),
    /// The neighbours but this one form a clique, and none in it outweighs v. A member of the
    /// clique is then only worth taking together with this one. At degree 2 this is folding.
    Funnel(usize),
}

#[derive(Default)]
pub(super) struct Rules {
    neighbours: Vec<u32>,
    /// For each neighbour, the others that are not known to be adjacent to it.
    apart: Vec<Set<1>>,
    /// For each vertex, its place among the neighbours as a set, which is empty if it has none.
    places: Vec<Set<1>>,
}

impl Rules {
    /// Applies rules at touched vertices of at most this degree, and says whether none is left.
    pub fn reduce(&mut self, graph: &mut Graph, widest: usize, turn: &mut Turn) -> bool {
        while let Some(vertex) = graph.next_touched() {
            let mut steps = 1;
            if graph.contains(vertex) && graph.degree(vertex) <= widest {
                steps += self.survey(graph, vertex);
                if let Some(rule) = self.find(graph, vertex) {
                    steps += self.apply(graph, vertex, rule);
                }
            }
            if !turn.spend(steps) {
                return false;
            }
        }
        true
    }

    /// Finds the edges among the neighbours, but for those between hubs. Returns the steps taken.
    pub fn survey(&mut self, graph: &Graph, vertex: u32) -> usize {
        self.places.resize(graph.size(), Set::EMPTY);
        self.neighbours.clear();
        self.neighbours.extend(graph.neighbours(vertex));
        self.apart.clear();
        let all = Set::below(self.neighbours.len());
        for (place, &neighbour) in self.neighbours.iter().enumerate() {
            self.places[neighbour as usize] = Set::of(place);
            self.apart.push(all - Set::of(place));
        }
        let mut steps = 0;
        for (place, &neighbour) in self.neighbours.iter().enumerate() {
            if graph.degree(neighbour) > HUB_DEGREE {
                continue;
            }
            steps += 1 + graph.degree(neighbour) / 2;
            let places = graph.neighbours(neighbour).map(|other| self.places[other as usize]);
            let adjacent = places.fold(Set::EMPTY, |set, place| set | place);
            self.apart[place] -= adjacent;
            for other in adjacent {
                self.apart[other] -= Set::of(place);
            }
        }
        for &neighbour in &self.neighbours {
            self.places[neighbour as usize] = Set::EMPTY;
        }
        steps
    }

    /// The first rule that holds at the vertex just surveyed.
    pub fn find(&self, graph: &Graph, vertex: u32) -> Option<Rule> {
        let own = graph.weight(vertex);
        let weight = |place: usize| graph.weight(self.neighbours[place]);
        let degree = |place: usize| graph.degree(self.neighbours[place]);
        let count = self.neighbours.len();
        if (0..count).map(weight).sum::<u64>() <= own {
            return Some(Rule::Heavy);
        }
        if self.apart.iter().all(|others| others.is_empty()) {
            return Some(Rule::Simplicial);
        }
        let is_dominated = |&place: &usize| {
            weight(place) <= own
                && weight(place) + self.apart[place].map(weight).sum::<u64>() <= own
        };
        if let Some(place) = (0..count).find(is_dominated) {
            return Some(Rule::Dominated(place));
        }
        // A light member of the clique that is adjacent to the spout would have been dominated.
        let is_spout = |&spout: &usize| {
            let mut clique = (0..count).filter(|&place| place != spout);
            clique.all(|place| self.apart[place] == Set::of(spout) && weight(place) <= own)
                && degree(spout) * (count - 1) <= MOST_NEW_EDGES
        };
        (0..count).filter(is_spout).min_by_key(|&spout| degree(spout)).map(Rule::Funnel)
    }

    /// Returns the steps taken.
    pub fn apply(&self, graph: &mut Graph, vertex: u32, rule: Rule) -> usize {
        let own = graph.weight(vertex);
        let mut steps = STEPS_PER_NEIGHBOUR * self.neighbours.len();
        match rule {
            Rule::Heavy => graph.take(vertex),
            Rule::Simplicial => {
                graph.bank(vertex);
                for &neighbour in &self.neighbours {
                    graph.lighten(neighbour, own);
                }
            }
            Rule::Dominated(place) => graph.remove(self.neighbours[place]),
            Rule::Funnel(place) => {
                // The spout pays for v as far as it can, and the clique pays the rest.
                let spout = self.neighbours[place];
                let rest = own.saturating_sub(graph.weight(spout));
                graph.bank(vertex);
                for &member in self.neighbours.iter().filter(|&&other| other != spout) {
                    graph.lighten(member, rest);
                    if graph.contains(member) {
                        steps += graph.imply(spout, member);
                    }
                }
                graph.lighten(spout, own);
            }
        }
        steps
    }
}
