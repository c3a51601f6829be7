//! Theorem 4.1: maximum integral flow in trees with unit capacities, by two passes.
//!
//! An edge is *spare* if some maximum flow within the subtree of its upper end leaves it unused.
//! A pair that leaves a subtree is worth routing only along spare edges, so those are contracted,
//! and a pair is looked at once, at its top.

use super::Answer;
use super::junction::{Candidate, Junction};
use super::pieces::Pieces;
use crate::model::{Deadline, OddSetCover, Route};
use crate::solvers::matching::blossoms::Part;
use crate::support::NONE;
use crate::tree::{Demand, Tree};

/// Routes nothing if the deadline comes first, since each pass rests on maximum matchings.
pub(super) fn route(tree: &Tree, pieces: &Pieces, deadline: &Deadline, answer: &mut Answer) {
    if pieces.in_unit_trees.is_empty() {
        return;
    }
    let mut passes = Passes {
        tree,
        used: &pieces.used,
        junction: Junction::new(tree.len(), deadline),
        shortcuts: tree.parent.clone(),
        is_needed: vec![false; tree.len()],
        candidates: Vec::new(),
    };
    for demands in pieces.in_unit_trees.chunk_by(|a, b| a.top == b.top) {
        passes.match_at(demands, &mut answer.cover);
        if passes.junction.matcher.was_stopped() {
            break;
        }
    }
    if !passes.junction.matcher.was_stopped() {
        passes.route_downward(&mut answer.routes);
    }
    if passes.junction.matcher.was_stopped() {
        answer.routes.clear();
        answer.was_stopped = true;
    }
}

struct Passes<'a> {
    tree: &'a Tree,
    used: &'a [bool],
    junction: Junction,
    /// By position: an ancestor that it reaches along spare edges, if its own edge is spare.
    shortcuts: Vec<u32>,
    /// By position: whether its edge is known not to be spare.
    is_needed: Vec<bool>,
    /// Deepest top first.
    candidates: Vec<Candidate>,
}

impl Passes<'_> {
    /// One step of the upward pass: solves the problem of height 1 at these pairs' common top.
    fn match_at(&mut self, demands: &[Demand], cover: &mut OddSetCover) {
        let first = self.candidates.len();
        for &demand in demands {
            if let [Some(s), Some(t)] = demand.ends.map(|end| self.arrival(end, demand.top)) {
                self.candidates.push(Candidate { demand, arrivals: [s, t], is_taken: false });
            }
        }
        let (top, candidates) = (demands[0].top, &mut self.candidates[first..]);
        for candidate in candidates.iter_mut() {
            // A pair that ends at the top needs one child alone, so taking it is never a mistake.
            let [s, t] = candidate.arrivals;
            let child = s.max(t) as usize;
            if s.min(t) == top && !self.is_needed[child] {
                (candidate.is_taken, self.is_needed[child]) = (true, true);
                cover.edges.push(self.tree.edge[child]);
            }
        }
        self.junction.choose(candidates, |child| !self.is_needed[child as usize]);
        if !self.junction.matcher.was_stopped() {
            self.record_parts(top as usize, cover);
        }
    }

    /// The child of `top` that `end` reaches along spare edges, or `top` if that is the end.
    fn arrival(&mut self, end: u32, top: u32) -> Option<u32> {
        let mut last = end;
        while self.shortcuts[last as usize] > top && !self.is_needed[last as usize] {
            last = self.shortcuts[last as usize];
        }
        // Tops come in falling order, so every edge that was passed is spare for good.
        let mut position = end;
        while position != last {
            position = std::mem::replace(&mut self.shortcuts[position as usize], last);
        }
        (last == top || self.tree.parent[last as usize] == top).then_some(last)
    }

    /// Notes which children are spare, and adds the Gallai–Edmonds decomposition to the cover.
    fn record_parts(&mut self, top: usize, cover: &mut OddSetCover) {
        let Junction { matcher, children, .. } = &mut self.junction;
        let (mut perfect, mut blossoms) = (Vec::new(), Vec::new());
        for (&child, vertex) in children.iter().zip(0..) {
            let (edge, part) = (self.tree.edge[child as usize], matcher.part(vertex));
            self.is_needed[child as usize] = part != Part::Exposable;
            match part {
                Part::Barrier => cover.edges.push(edge),
                Part::Perfect => perfect.push(edge),
                Part::Exposable => blossoms.push((matcher.component(vertex), edge)),
            }
        }
        blossoms.sort_unstable();
        let sets = blossoms.chunk_by(|a, b| a.0 == b.0).filter(|set| set.len() > 1);
        cover.sets.extend(sets.map(|set| set.iter().map(|&(_, edge)| edge).collect()));
        if !perfect.is_empty() {
            // Their number is even, so the edge above joins for free. It covers the pairs that
            // leave through one of them.
            perfect.extend(self.used[top].then(|| self.tree.edge[top]));
            cover.sets.push(perfect);
        }
    }

    /// The downward pass: each vertex makes way for the path from above, then fixes its own.
    fn route_downward(&mut self, routes: &mut Vec<Route>) {
        // By position: the child into which a path from above goes on.
        let mut onward = vec![NONE; self.tree.len()];
        for candidates in self.candidates.chunk_by_mut(|a, b| a.demand.top == b.demand.top).rev() {
            let top = candidates[0].demand.top;
            let reserved = onward[top as usize];
            if candidates.iter().any(|other| other.is_taken && other.arrivals.contains(&reserved)) {
                // The reserved child is spare, so the matching is as large without it. Children
                // that a pair to the top itself has taken are out as before.
                let ending = candidates.iter().filter(|other| other.arrivals.contains(&top));
                let mut out: Vec<u32> = ending.flat_map(|other| other.arrivals).collect();
                out.push(reserved);
                out.sort_unstable();
                self.junction.choose(candidates, |child| out.binary_search(&child).is_err());
            }
            for Candidate { demand, .. } in candidates.iter().filter(|other| other.is_taken) {
                routes.push(Route::new(demand.pair, 1));
                // The paths share no edge, so all these walks together take O(n) time.
                for position in self.tree.path(demand) {
                    onward[self.tree.parent[position] as usize] = position as u32;
                }
            }
        }
    }
}
