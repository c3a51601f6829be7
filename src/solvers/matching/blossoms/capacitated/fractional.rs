//! The largest fractional b-matching, as a maximum flow in the bipartite double cover.
//!
//! Each vertex v has a *sender* with a supply of b(v) and a *receiver* that absorbs b(v). Each edge
//! joins either end's sender to the other's receiver, without limit. Half the sum of those two
//! flows is an optimum. The method is push–relabel in waves. A wave runs from the
//! highest node down, so that excesses on a long path merge and travel together. A node that must
//! rise waits for the next wave, so that an excess with no way out does not hold up the others.

use std::collections::{BinaryHeap, VecDeque};

use super::Arcs;
use crate::model::{Deadline, Turn};

/// The height of a node from which no receiver with room can be reached.
const CUT_OFF: u32 = u32::MAX;

/// Twice the multiplicity of each edge, in a largest fractional b-matching, or in the largest
/// that was found by the deadline.
pub(super) fn halves(b: &[u64], edges: &[[u32; 2]], arcs: &Arcs, deadline: &Deadline) -> Vec<u64> {
    let mut preflow = Preflow {
        arcs,
        flows: vec![[0; 2]; edges.len()],
        room: b.to_vec(),
        excess: b.iter().flat_map(|&b| [b, 0]).collect(),
        heights: vec![0; 2 * b.len()],
        cursors: vec![0; 2 * b.len()],
        wave: BinaryHeap::new(),
        next_wave: Vec::new(),
        work: 0,
        turn: Turn::until(deadline),
    };
    preflow.measure_heights();
    while !preflow.next_wave.is_empty() && !deadline.has_passed() {
        preflow.wave.extend(preflow.next_wave.drain(..));
        while let Some((_, node)) = preflow.wave.pop().filter(|_| preflow.turn.spend(1)) {
            preflow.discharge(node as usize);
        }
        if preflow.work > b.len() + edges.len() {
            preflow.measure_heights();
        }
    }
    preflow.return_excess();
    preflow.flows.iter().map(|[forth, back]| forth + back).collect()
}

fn sender(vertex: usize) -> usize {
    2 * vertex
}

fn receiver(vertex: usize) -> usize {
    2 * vertex + 1
}

fn is_sender(node: usize) -> bool {
    node.is_multiple_of(2)
}

/// The node of a neighbouring vertex that `node` is joined to.
fn opposite(node: usize, neighbour: u32) -> usize {
    if is_sender(node) { receiver(neighbour as usize) } else { sender(neighbour as usize) }
}

struct Preflow<'a> {
    arcs: &'a Arcs,
    /// By edge: the flow from its larger end's sender, and from its smaller end's.
    flows: Vec<[u64; 2]>,
    /// By vertex: what its receiver can still absorb. The other arrays are by node.
    room: Vec<u64>,
    excess: Vec<u64>,
    /// A lower bound on the distance to a receiver with room.
    heights: Vec<u32>,
    /// The first arc that may lead downhill.
    cursors: Vec<u32>,
    /// The nodes that have an excess, each after its height.
    wave: BinaryHeap<(u32, u32)>,
    next_wave: Vec<(u32, u32)>,
    /// The arcs that relabelling has looked at since the heights were measured.
    work: usize,
    turn: Turn,
}

impl Preflow<'_> {
    /// The flow between two adjacent nodes.
    fn flow(&mut self, node: usize, other: usize, edge: u32) -> &mut u64 {
        &mut self.flows[edge as usize][usize::from(is_sender(node) == (node < other))]
    }

    fn can_push(&mut self, node: usize, other: usize, edge: u32) -> bool {
        is_sender(node) || *self.flow(node, other, edge) > 0
    }

    fn discharge(&mut self, node: usize) {
        let arcs = &self.arcs[node / 2];
        while self.excess[node] > 0 {
            let Some(&(neighbour, edge)) = arcs.get(self.cursors[node] as usize) else {
                return self.relabel(node);
            };
            let other = opposite(node, neighbour);
            if self.heights[other] < self.heights[node] && self.can_push(node, other, edge) {
                self.push(node, other, edge);
            } else {
                self.cursors[node] += 1;
            }
        }
    }

    fn push(&mut self, node: usize, other: usize, edge: u32) {
        let mut amount = self.excess[node];
        let mut absorbed = 0;
        if is_sender(node) {
            *self.flow(node, other, edge) += amount;
            absorbed = amount.min(self.room[other / 2]);
            self.room[other / 2] -= absorbed;
        } else {
            amount = amount.min(*self.flow(node, other, edge));
            *self.flow(node, other, edge) -= amount;
        }
        if self.excess[other] == 0 && amount > absorbed {
            self.wave.push((self.heights[other], other as u32));
        }
        self.excess[node] -= amount;
        self.excess[other] += amount - absorbed;
    }

    fn relabel(&mut self, node: usize) {
        let (arcs, mut lowest) = (&self.arcs[node / 2], CUT_OFF);
        for (&(neighbour, edge), cursor) in arcs.iter().zip(0..) {
            let other = opposite(node, neighbour);
            if self.heights[other] < lowest && self.can_push(node, other, edge) {
                (lowest, self.cursors[node]) = (self.heights[other], cursor);
            }
        }
        self.heights[node] =
            if lowest as usize >= self.heights.len() { CUT_OFF } else { lowest + 1 };
        if self.heights[node] != CUT_OFF {
            self.next_wave.push((self.heights[node], node as u32));
        }
        self.work += arcs.len() + 1;
    }

    /// Sets every height to the true distance, by a breadth-first search backwards. If time runs
    /// out first, the heights mean nothing.
    fn measure_heights(&mut self) {
        self.heights.fill(CUT_OFF);
        self.cursors.fill(0);
        self.next_wave.clear();
        self.work = 0;
        let with_room = (0..self.room.len()).filter(|&vertex| self.room[vertex] > 0);
        let mut queue: VecDeque<usize> = with_room.map(receiver).collect();
        queue.iter().for_each(|&node| self.heights[node] = 0);
        while let Some(node) = queue.pop_front().filter(|_| self.turn.spend(1)) {
            if self.excess[node] > 0 {
                self.next_wave.push((self.heights[node], node as u32));
            }
            for &(neighbour, edge) in &self.arcs[node / 2] {
                let other = opposite(node, neighbour);
                if self.heights[other] == CUT_OFF && self.can_push(other, node, edge) {
                    self.heights[other] = self.heights[node] + 1;
                    queue.push_back(other);
                }
            }
        }
    }

    /// Takes back what was sent to receivers that could not absorb it.
    fn return_excess(&mut self) {
        for node in (0..self.room.len()).map(receiver) {
            for &(neighbour, edge) in &self.arcs[node / 2] {
                if self.excess[node] > 0 {
                    self.push(node, opposite(node, neighbour), edge);
                }
            }
        }
    }
}
