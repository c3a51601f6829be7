//! Finds violated odd sets, by Dijkstra's search for short odd cycles from one node after another.
//!
//! Two ways from the source close an odd cycle where they *meet* with different parities. A search
//! takes a few meetings for each arc of its source. A ball of twice the size holds four times as
//! many, so hubs give cycles far more cheaply than other nodes, and go first.

use std::cmp::Reverse;
use std::collections::{BinaryHeap, HashSet};

use super::Separator;
use super::graph::{Arc, Graph, ONE};
use crate::model::Turn;
use crate::solvers::lp::first_order::{Inequality, Point, fingerprint};
use crate::solvers::reductions::core::Core;
use crate::support::{Bits, NONE, Random, prefetch_each, sort_by_float, sort_by_number};
use crate::tree::Ancestors;

/// A search looks for cycles up to this length, which leaves room for the tolls.
const LONGEST_CYCLE: u32 = ONE + ONE / 10;

/// It gives up after looking at this many arcs, and so many more for each of its source's. A cycle
/// that takes more is long, and so weak.
const MOST_LOOKS: usize = 8000;
const LOOKS_PER_SOURCE_ARC: usize = 50;

/// It ends once it has so many meetings.
const MEETINGS_PER_SOURCE_ARC: usize = 3;

/// It looks at only so many of another node's, or a hub would use up all its looks.
const MOST_LOOKS_AT_A_NODE: usize = 400;

/// A high [toll](Graph::new) finds the strong sets first. It falls by this factor whenever the new sets
/// are no more than this share of the LP's.
const FIRST_TOLL: f64 = 0.035;
const LEAST_TOLL: f64 = 0.005;
const TOLL_FALL: f64 = 0.7;
const SCARCE: f64 = 0.03;

/// A set that is violated by less would hardly move the LP.
const LEAST_VIOLATION_IN_TOLLS: f64 = 1.5;

/// What a look at an arc, a search, and a pair of a new set cost, in a budget's steps.
const LOOK_COST: usize = 4;
const SEARCH_COST: usize = 10;
const PAIR_COST: usize = 20;

/// What making the graph costs, for each edge and pair.
const GRAPH_COST: usize = 4;

/// How a search reached a node.
#[derive(Clone, Copy, Default)]
#[repr(align(16))]
struct Label {
    /// The search that it belongs to, counted from 1.
    search: u32,
    parent: u32,
    /// The pair of the arc from the parent, or `NONE`.
    pair: u32,
    distance: u16,
    /// The tolls keep it small.
    hops: u8,
    /// Whether the way from the source has an odd number of pairs.
    is_odd: bool,
}

struct Meeting {
    /// Of both ways and the arc between them.
    length: u32,
    tail: u32,
    arc: Arc,
}

pub(crate) struct CycleSearch<'a> {
    core: &'a Core<'a>,
    ancestors: Ancestors<'a>,
    random: Random,
    labels: Vec<Label>,
    searches: u32,
    toll: f64,
    queue: BinaryHeap<Reverse<u64>>,
    /// The pairs that are in one new set, and those that are in two. Searches avoid the latter, which
    /// spreads the sets over the tree.
    used: Bits,
    used_up: Bits,
    steps: usize,
}

impl<'a> CycleSearch<'a> {
    pub fn new(core: &'a Core<'a>, random: Random) -> Self {
        Self {
            core,
            ancestors: Ancestors::new(&core.tree().parent),
            random,
            labels: vec![Label::default(); core.tree().len()],
            searches: 0,
            toll: FIRST_TOLL,
            queue: BinaryHeap::new(),
            used: Bits::new(0),
            used_up: Bits::new(0),
            steps: 0,
        }
    }

    /// The shortest first.
    fn meetings_from(&mut self, source: u32, graph: &Graph) -> Vec<Meeting> {
        self.searches += 1;
        self.labels[source as usize] = Label { search: self.searches, ..Label::default() };
        self.queue.clear();
        self.queue.push(Reverse(u64::from(source)));
        let (degree, mut meetings, mut looks) = (graph.arcs[source as usize].len(), Vec::new(), 0);
        let margin = (self.toll * f64::from(ONE)) as u32;
        while let Some(Reverse(entry)) = self.queue.pop()
            && meetings.len() < MEETINGS_PER_SOURCE_ARC * degree
            && looks < MOST_LOOKS + LOOKS_PER_SOURCE_ARC * degree
        {
            let (distance, node) = ((entry >> 32) as u32, entry as u32);
            let here = self.labels[node as usize];
            if distance > here.distance.into() {
                continue;
            }
            let most_looks = if node == source { degree } else { MOST_LOOKS_AT_A_NODE };
            // A closed walk from the source has no node further away than half its length.
            let arcs = graph.arcs[node as usize].iter().take(most_looks);
            let arcs = arcs.take_while(|arc| 2 * distance + arc.length < LONGEST_CYCLE);
            prefetch_each(&self.labels, arcs.clone().map(|arc| arc.head as usize));
            for &arc in arcs {
                looks += 1;
                let is_pair = arc.pair != NONE;
                if is_pair && self.used_up.contains(arc.pair as usize) {
                    continue;
                }
                let (reach, is_odd) = (distance + arc.length, here.is_odd != is_pair);
                let there = self.labels[arc.head as usize];
                if there.search != self.searches || reach < there.distance.into() {
                    self.labels[arc.head as usize] = Label {
                        search: self.searches,
                        parent: node,
                        pair: arc.pair,
                        distance: reach as u16,
                        hops: here.hops + 1,
                        is_odd,
                    };
                    if 2 * reach + margin < LONGEST_CYCLE {
                        graph.arcs.prefetch(arc.head as usize);
                        self.queue.push(Reverse(u64::from(reach) << 32 | u64::from(arc.head)));
                    }
                } else if let length = reach + u32::from(there.distance)
                    && there.is_odd != is_odd
                    && length < LONGEST_CYCLE
                {
                    meetings.push(Meeting { length, tail: node, arc });
                }
            }
        }
        self.steps += LOOK_COST * looks + SEARCH_COST;
        sort_by_number(&mut meetings, |meeting| meeting.length.into());
        meetings
    }

    /// The pairs on the meeting's arc, and on the ways back from its ends to where those join.
    fn trace_cycle(&self, Meeting { tail, arc, .. }: Meeting, cycle: &mut Vec<u32>) {
        cycle.clear();
        cycle.push(arc.pair);
        let (mut deeper, mut other) = (tail as usize, arc.head as usize);
        while deeper != other {
            if self.labels[deeper].hops < self.labels[other].hops {
                std::mem::swap(&mut deeper, &mut other);
            }
            cycle.push(self.labels[deeper].pair);
            deeper = self.labels[deeper].parent as usize;
        }
        cycle.retain(|&pair| pair != NONE);
    }

    fn note_use(&mut self, pair: usize) {
        if self.used.contains(pair) { &mut self.used_up } else { &mut self.used }.insert(pair);
    }

    /// The nodes that a cycle can pass, in a random order that favours hubs.
    fn sources(&mut self, graph: &Graph) -> Vec<u32> {
        let degrees = (0..graph.nodes).map(|node| (node as u32, graph.arcs[node].len() as f64));
        let mut ranked = Vec::from_iter(degrees.filter(|&(_, degree)| degree >= 2.0));
        ranked.iter_mut().for_each(|(_, rank)| *rank *= self.random.fraction());
        sort_by_float(&mut ranked, |(_, rank)| -rank);
        ranked.into_iter().map(|(node, _)| node).collect()
    }
}

impl Separator for CycleSearch<'_> {
    fn violated(&mut self, point: &Point, turn: &mut Turn) -> Vec<Inequality> {
        let graph = Graph::new(self.core, point, self.toll);
        turn.spend(GRAPH_COST * self.core.size());
        [self.used, self.used_up] = [(); 2].map(|()| Bits::new(self.core.demands().len()));
        let (mut found, mut cycle) = (Vec::new(), Vec::new());
        let mut known: HashSet<u64> = point.sets.iter().map(|it| it.set.fingerprint()).collect();
        for source in self.sources(&graph) {
            for meeting in self.meetings_from(source, &graph) {
                self.trace_cycle(meeting, &mut cycle);
                self.steps += LOOK_COST * cycle.len();
                // A shorter way to one end, found after the meeting, may have made the cycle even.
                let is_fresh = cycle.iter().all(|&pair| !self.used_up.contains(pair as usize));
                if cycle.len() % 2 == 1 && is_fresh && known.insert(fingerprint(&cycle)) {
                    let set = Inequality::odd_set(&cycle, self.core.demands(), &self.ancestors);
                    self.steps += PAIR_COST * cycle.len();
                    if f64::from(set.right_side()) - set.length(&graph.depths)
                        > LEAST_VIOLATION_IN_TOLLS * self.toll
                    {
                        cycle.iter().for_each(|&pair| self.note_use(pair as usize));
                        found.push(set);
                    }
                }
            }
            if !turn.spend(std::mem::take(&mut self.steps)) {
                break;
            }
        }
        if found.len() as f64 <= SCARCE * point.sets.len() as f64 {
            self.toll = (self.toll * TOLL_FALL).max(LEAST_TOLL);
        }
        found
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::model::Instance;

    /// The sizes of the sets found in a star whose leaves form rings of pairs.
    fn violated_in(rings: &[usize], length: f64) -> Vec<usize> {
        let (mut pairs, mut first) = (Vec::new(), 1);
        for &size in rings {
            pairs.extend((0..size).map(|leaf| (first + leaf, first + (leaf + 1) % size)));
            first += size;
        }
        let star = Instance::new(first, (1..first).map(|leaf| (0, leaf, 1)), pairs).unwrap();
        let core = Core::new(&star);
        let point = Point { lengths: vec![length; first + 1], ..Point::new(&core) };
        let mut search = CycleSearch::new(&core, Random::new(0, 0));
        let found = search.violated(&point, &mut Turn::of(u64::MAX));
        let mut sizes = Vec::from_iter(found.iter().map(|set| set.pairs().len()));
        sizes.sort_unstable();
        sizes
    }

    #[test]
    fn each_odd_ring_is_found_once_while_it_is_violated() {
        assert_eq!(violated_in(&[3, 4, 5, 6], 0.5), [3, 5]);
        assert_eq!(violated_in(&[3, 4, 7, 6], 0.6), [3]);
    }
}
