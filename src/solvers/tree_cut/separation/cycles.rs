//! Finds violated odd sets, by Dijkstra's search for a short odd cycle from one node after another.

use std::cmp::Reverse;
use std::collections::{BinaryHeap, HashSet};

use super::Separator;
use super::graph::{Arc, Graph, ONE};
use crate::model::Turn;
use crate::solvers::lp::first_order::{Inequality, Point, fingerprint};
use crate::solvers::reductions::core::Core;
use crate::support::{NONE, Random};
use crate::tree::Ancestors;

/// A search looks for cycles up to this length, which leaves room for the tolls.
const LONGEST_CYCLE: u32 = ONE + ONE / 10;

/// It gives up after looking at this many arcs. A cycle that takes more is long, and so weak.
const MOST_LOOKS: usize = 4000;

/// It looks at only so many of one node's, or a hub would use up all its looks.
const MOST_LOOKS_AT_A_NODE: usize = 400;

/// A pair's arc grows by this for each cycle that has it, which sends later searches to other pairs.
const WEAR: u16 = (ONE / 20) as u16;

/// A set that is violated by less would hardly move the LP.
const LEAST_VIOLATION: f64 = 0.01;

/// What a look at an arc, a search, and a pair of a new set cost, in a budget's steps.
const LOOK_COST: usize = 4;
const SEARCH_COST: usize = 10;
const PAIR_COST: usize = 20;

/// What making the graph costs, for each edge and pair.
const GRAPH_COST: usize = 3;

/// Once it has a cycle, a search goes on only while it could find one shorter by this much.
const WORTH_GOING_ON: u32 = 2 * ONE / 5;

/// How a search reached a node.
#[derive(Clone, Copy, Default)]
struct Label {
    /// The search that it belongs to, counted from 1.
    search: u32,
    distance: u32,
    parent: u32,
    /// The pair of the arc from the parent, or `NONE`.
    pair: u32,
    hops: u16,
    /// Whether the way from the source has an odd number of pairs.
    is_odd: bool,
}

pub(crate) struct CycleSearch<'a> {
    core: &'a Core<'a>,
    ancestors: Ancestors<'a>,
    random: Random,
    labels: Vec<Label>,
    searches: u32,
    queue: BinaryHeap<Reverse<u64>>,
    /// What each pair's arc is lengthened by, for the cycles that already have it.
    wear: Vec<u16>,
    /// The pairs of the shortest odd cycle that the present search has seen.
    cycle: Vec<u32>,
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
            queue: BinaryHeap::new(),
            wear: vec![0; core.demands().len()],
            cycle: Vec::new(),
            steps: 0,
        }
    }

    /// Says whether it found a short odd cycle, and leaves that in `cycle`.
    fn search_from(&mut self, source: u32, graph: &Graph) -> bool {
        self.searches += 1;
        self.labels[source as usize] =
            Label { search: self.searches, pair: NONE, ..Label::default() };
        self.queue.clear();
        self.queue.push(Reverse(u64::from(source)));
        let (mut shortest, mut looks) = (LONGEST_CYCLE, 0);
        while let Some(Reverse(entry)) = self.queue.pop() {
            let (distance, node) = ((entry >> 32) as u32, entry as u32);
            let here = self.labels[node as usize];
            if distance > here.distance {
                continue;
            }
            // A closed walk from the source has no node further away than half its length.
            let margin = if shortest < LONGEST_CYCLE { WORTH_GOING_ON } else { 0 };
            if 2 * distance + margin >= shortest || looks > MOST_LOOKS {
                break;
            }
            for arc in graph.arcs[node as usize].iter().take(MOST_LOOKS_AT_A_NODE) {
                if 2 * distance + arc.length >= shortest {
                    break;
                }
                looks += 1;
                let is_pair = arc.pair != NONE;
                let wear = if is_pair { u32::from(self.wear[arc.pair as usize]) } else { 0 };
                let (reach, is_odd) = (distance + arc.length + wear, here.is_odd != is_pair);
                let there = self.labels[arc.head as usize];
                let is_seen = there.search == self.searches;
                if is_seen && there.is_odd != is_odd && reach + there.distance < shortest {
                    shortest = reach + there.distance;
                    self.trace_cycle(node, arc);
                }
                if !is_seen || reach < there.distance {
                    self.labels[arc.head as usize] = Label {
                        search: self.searches,
                        distance: reach,
                        parent: node,
                        pair: arc.pair,
                        hops: here.hops + 1,
                        is_odd,
                    };
                    if 2 * reach < shortest {
                        self.queue.push(Reverse(u64::from(reach) << 32 | u64::from(arc.head)));
                    }
                }
            }
        }
        self.steps += LOOK_COST * looks + SEARCH_COST;
        shortest < LONGEST_CYCLE
    }

    /// The pairs on this arc, and on the ways back from its ends to where those meet.
    fn trace_cycle(&mut self, tail: u32, arc: &Arc) {
        self.cycle.clear();
        self.cycle.push(arc.pair);
        let (mut deeper, mut other) = (tail as usize, arc.head as usize);
        while deeper != other {
            if self.labels[deeper].hops < self.labels[other].hops {
                std::mem::swap(&mut deeper, &mut other);
            }
            self.cycle.push(self.labels[deeper].pair);
            deeper = self.labels[deeper].parent as usize;
        }
        self.cycle.retain(|&pair| pair != NONE);
    }
}

impl Separator for CycleSearch<'_> {
    /// Searches from the sources in random order.
    fn violated(&mut self, point: &Point, turn: &mut Turn) -> Vec<Inequality> {
        let graph = Graph::new(self.core, point);
        turn.spend(GRAPH_COST * self.core.size());
        self.wear.fill(0);
        let (mut found, mut sources) = (Vec::new(), Vec::from_iter(0..graph.nodes as u32));
        let mut known: HashSet<u64> = point.sets.iter().map(|it| it.set.fingerprint()).collect();
        while !sources.is_empty() {
            let source = sources.swap_remove(self.random.below(sources.len()));
            if self.search_from(source, &graph) {
                for &pair in &self.cycle {
                    let wear = &mut self.wear[pair as usize];
                    *wear = wear.saturating_add(WEAR);
                }
                if known.insert(fingerprint(&self.cycle)) {
                    let set =
                        Inequality::odd_set(&self.cycle, self.core.demands(), &self.ancestors);
                    self.steps += PAIR_COST * self.cycle.len();
                    if f64::from(set.right_side()) - set.length(&graph.depths) > LEAST_VIOLATION {
                        found.push(set);
                    }
                }
            }
            if !turn.spend(std::mem::take(&mut self.steps)) {
                break;
            }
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
