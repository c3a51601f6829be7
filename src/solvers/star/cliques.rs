//! A weighted cover by cliques, which bounds the weight of an independent set.
//!
//! The cliques through a vertex weigh as much as the vertex, and an independent set meets each
//! clique at most once, so it weighs at most as much as all cliques.

use super::set::Set;

#[derive(Clone, Copy)]
pub(super) struct Clique<const WORDS: usize> {
    pub members: Set<WORDS>,
    pub weight: u64,
}

impl<const WORDS: usize> Clique<WORDS> {
    /// Its members, if it is an edge.
    pub fn ends(&self) -> Option<(usize, usize)> {
        let mut members = self.members;
        Some((members.next()?, members.sole()?))
    }
}

#[derive(Default)]
pub(super) struct Cliques<const WORDS: usize> {
    /// Those whose weight is used up stay here, so that numbers do not change.
    pub all: Vec<Clique<WORDS>>,
    /// For each vertex, the numbers of its cliques of positive weight.
    pub through: Vec<Vec<u32>>,
    /// The vertices that have such a clique.
    pub covered: Set<WORDS>,
    pub total: u64,
    /// The weight of each vertex that the greedy cover has yet to place.
    unplaced: Vec<u64>,
}

impl<const WORDS: usize> Cliques<WORDS> {
    /// Starts afresh with a greedy cover that serves the vertices in order.
    pub fn cover(&mut self, rows: &[Set<WORDS>], weights: impl Iterator<Item = u64>) {
        self.all.clear();
        self.through.resize(self.through.len().max(rows.len()), Vec::new());
        self.through[..rows.len()].iter_mut().for_each(Vec::clear);
        self.covered = Set::EMPTY;
        self.total = 0;
        self.unplaced.clear();
        self.unplaced.extend(weights);

        // Triangles are scarce in a sparse graph and save the most, so they choose first.
        let mut open = Set::below(rows.len());
        for vertex in 0..rows.len() {
            for second in rows[vertex] & (open - Set::below(vertex)) {
                let edge = Set::of(vertex) | Set::of(second);
                let common = rows[vertex] & rows[second];
                while common.meets(open) && (edge - open).is_empty() {
                    self.place(edge, common, rows, &mut open);
                }
            }
        }
        while let Some(vertex) = open.first() {
            self.place(Set::of(vertex), rows[vertex], rows, &mut open);
        }
    }

    /// Extends a clique by open candidates, and gives it all the weight that its members can spare.
    fn place(
        &mut self,
        mut members: Set<WORDS>,
        mut candidates: Set<WORDS>,
        rows: &[Set<WORDS>],
        open: &mut Set<WORDS>,
    ) {
        while let Some(vertex) = (candidates & *open).first() {
            members |= Set::of(vertex);
            candidates = candidates & rows[vertex];
        }
        let weight = members.map(|vertex| self.unplaced[vertex]).fold(u64::MAX, u64::min);
        for vertex in members {
            self.unplaced[vertex] -= weight;
            if self.unplaced[vertex] == 0 {
                *open -= Set::of(vertex);
            }
        }
        self.push(members, weight);
    }

    fn push(&mut self, members: Set<WORDS>, weight: u64) {
        for vertex in members {
            self.through[vertex].push(self.all.len() as u32);
        }
        self.all.push(Clique { members, weight });
        self.covered |= members;
        self.total += weight;
    }

    /// The number of the clique of positive weight with these members.
    pub fn find(&self, members: Set<WORDS>) -> Option<usize> {
        let mut numbers = self.through[members.first()?].iter().map(|&number| number as usize);
        numbers.find(|&number| self.all[number].members == members)
    }

    /// Gives weight to a clique, which may be new.
    pub fn raise(&mut self, members: Set<WORDS>, amount: u64) {
        if let Some(number) = self.find(members) {
            self.all[number].weight += amount;
            self.total += amount;
        } else {
            self.push(members, amount);
        }
    }

    pub fn lower(&mut self, number: usize, amount: u64) {
        self.total -= amount;
        self.all[number].weight -= amount;
        if self.all[number].weight == 0 {
            for vertex in self.all[number].members {
                self.through[vertex].retain(|&other| other as usize != number);
                if self.through[vertex].is_empty() {
                    self.covered -= Set::of(vertex);
                }
            }
        }
    }
}
