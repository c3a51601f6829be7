//! Rounds edge lengths to a multicut, by cutting out one ball after another.
//!
//! A ball's *volume* is the capacity × length inside it, plus the whole volume ÷ k for its centre.
//! Its boundary is the rate at which that grows with the radius. It can grow only (k + 1)-fold, so
//! at some radius below 1/2 the boundary is at most 2 ln(k + 1) times the volume. Such a ball holds
//! no pair, and all the balls' volumes add up to at most twice the whole.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use crate::model::{EdgeId, Instance, VertexId};
use crate::solvers::lp::packing::volume;
use crate::support::Groups;

/// Just below 1/2, so that rounding errors in the lengths put no pair in one ball.
const LARGEST_RADIUS: f64 = 0.499;

/// Any radius that meets the bound will do, and the one with the least boundary for its volume does
/// best. The search for it goes on to this many times the arcs of the best ball so far, or to an
/// even share of this many times the graph's, so that all searches take almost linear time.
const BEYOND_THE_BEST: usize = 4;
const GRAPHS_IN_ALL: usize = 100;

/// The boundaries of balls around the first end of each pair, in turn, unless an end is gone.
/// It is a multicut if the lengths put the ends of every pair at least 1 apart.
pub(crate) fn grow_regions(
    graph: &Instance,
    lengths: &[f64],
    pairs: impl ExactSizeIterator<Item = [VertexId; 2]>,
) -> Vec<EdgeId> {
    let mut regions = Regions {
        graph,
        lengths,
        adjacency: graph.adjacency(),
        states: vec![State::Outside; graph.vertex_count()],
        seed: volume(graph, lengths) / pairs.len() as f64,
        good_ratio: 2.0 * (pairs.len() as f64).ln_1p(),
        free_arcs: GRAPHS_IN_ALL * 2 * graph.edges.len() / pairs.len().max(1),
        cut: Vec::new(),
    };
    for ends in pairs {
        if ends.iter().all(|end| regions.states[end.index()] != State::Gone) {
            let ball = regions.best_ball(ends[0]);
            regions.cut_out(&ball);
        }
    }
    regions.cut
}

#[derive(Clone, Copy, PartialEq)]
enum State {
    Outside,
    Inside,
    Gone,
}

/// A ball's boundary for its volume. The lesser is the better.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Merit {
    /// It meets the bound. The centre's volume is left out, since it flatters the smallest balls.
    Good(f64),
    Poor(f64),
}

struct Regions<'a> {
    graph: &'a Instance,
    lengths: &'a [f64],
    adjacency: Groups<(VertexId, EdgeId)>,
    states: Vec<State>,
    /// The volume of a ball of radius 0.
    seed: f64,
    good_ratio: f64,
    free_arcs: usize,
    cut: Vec<EdgeId>,
}

impl Regions<'_> {
    /// The vertices of the ball with the least boundary for its volume, by Dijkstra's search.
    fn best_ball(&mut self, centre: VertexId) -> Vec<VertexId> {
        let (mut ball, mut frontier) = (Vec::new(), BinaryHeap::from([Reverse((0, centre))]));
        let (mut radius, mut volume, mut boundary, mut arcs) = (0.0, 0.0, 0u64, 0);
        let (mut best, mut best_size, mut best_arcs) = (Merit::Poor(f64::INFINITY), 1, 0);
        loop {
            let next = frontier.pop().map(|Reverse((bits, vertex))| (f64::from_bits(bits), vertex));
            if next.is_some_and(|(_, vertex)| self.states[vertex.index()] != State::Outside) {
                continue;
            }
            // The ball stays as it is up to the next vertex, and has the most volume just before it.
            let reach = next.map_or(LARGEST_RADIUS, |(distance, _)| distance.min(LARGEST_RADIUS));
            volume += boundary as f64 * (reach - radius);
            let merit = self.merit(boundary as f64, volume);
            if reach > radius && merit < best {
                (best, best_size, best_arcs) = (merit, ball.len(), arcs);
            }
            radius = reach;
            let is_enough = matches!(best, Merit::Good(_))
                && arcs > self.free_arcs.max(BEYOND_THE_BEST * best_arcs);
            let Some((_, vertex)) = next.filter(|_| radius < LARGEST_RADIUS && !is_enough) else {
                break;
            };
            ball.push(vertex);
            self.states[vertex.index()] = State::Inside;
            arcs += self.adjacency[vertex.index()].len();
            for &(other, edge) in &self.adjacency[vertex.index()] {
                match self.states[other.index()] {
                    State::Inside => boundary -= self.graph.capacity(edge),
                    State::Outside => {
                        boundary += self.graph.capacity(edge);
                        let distance = radius + self.lengths[edge.index()];
                        frontier.push(Reverse((distance.to_bits(), other)));
                    }
                    State::Gone => {}
                }
            }
        }
        ball.iter().for_each(|vertex| self.states[vertex.index()] = State::Outside);
        ball.truncate(best_size);
        ball
    }

    /// `volume` is that of the edges alone.
    fn merit(&self, boundary: f64, volume: f64) -> Merit {
        match boundary <= self.good_ratio * (volume + self.seed) {
            true => Merit::Good(boundary / volume.max(f64::MIN_POSITIVE)),
            false => Merit::Poor(boundary / (volume + self.seed)),
        }
    }

    fn cut_out(&mut self, ball: &[VertexId]) {
        ball.iter().for_each(|vertex| self.states[vertex.index()] = State::Gone);
        let arcs = ball.iter().flat_map(|vertex| &self.adjacency[vertex.index()]);
        let leaving = arcs.filter(|(other, _)| self.states[other.index()] == State::Outside);
        self.cut.extend(leaving.map(|&(_, edge)| edge));
    }
}
