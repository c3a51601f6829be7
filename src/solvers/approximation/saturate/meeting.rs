//! Breadth-first search from both ends of a pair.

use crate::model::{EdgeId, VertexId};
use crate::support::{Groups, NONE};

/// A vertex of a path, with the edge by which the path leaves it.
pub(crate) type Hop = (VertexId, EdgeId);

/// What the search has reached from one end.
struct Ball {
    /// In the order of their discovery.
    vertices: Vec<VertexId>,
    /// Where the outermost layer starts among them.
    rim: usize,
    /// The edge ends at all its vertices: what it will have cost once it grows again.
    volume: usize,
    distance: Vec<u32>,
    /// For each vertex in it, the neighbour one step nearer to its centre, and the edge between them.
    inward: Vec<Hop>,
}

pub(super) struct Meeting {
    adjacency: Groups<Hop>,
    /// Around the source and around the sink.
    balls: [Ball; 2],
    /// How many edge ends all searches have looked at.
    pub work: usize,
}

const SOURCE: usize = 0;
const SINK: usize = 1;

impl Meeting {
    /// Each vertex's edges must be in ascending order.
    pub fn new(vertex_count: usize, adjacency: Groups<Hop>) -> Self {
        let ball = |_| Ball {
            vertices: Vec::new(),
            rim: 0,
            volume: 0,
            distance: vec![NONE; vertex_count],
            inward: vec![Hop::default(); vertex_count],
        };
        Self { adjacency, balls: [SOURCE, SINK].map(ball), work: 0 }
    }

    /// The shortest path over open edges that takes the lowest edge wherever it has a choice. If
    /// there is none, it gives all that can be reached from one end: the one that reaches less.
    pub fn find(
        &mut self,
        ends: [VertexId; 2],
        is_open: impl Fn(EdgeId) -> bool,
    ) -> Result<Vec<Hop>, &[VertexId]> {
        for (ball, end) in self.balls.iter_mut().zip(ends) {
            for vertex in ball.vertices.drain(..) {
                ball.distance[vertex.index()] = NONE;
            }
            ball.vertices.push(end);
            (ball.rim, ball.volume) = (0, self.adjacency[end.index()].len());
            ball.distance[end.index()] = 0;
        }
        let mut has_met = ends[SOURCE] == ends[SINK];
        while !has_met {
            let side =
                if self.balls[SOURCE].volume <= self.balls[SINK].volume { SOURCE } else { SINK };
            self.grow(side, &is_open);
            let (ball, other) = (&self.balls[side], &self.balls[1 - side]);
            let rim = &ball.vertices[ball.rim..];
            if rim.is_empty() {
                return Err(&self.balls[side].vertices);
            }
            has_met = rim.iter().any(|vertex| other.distance[vertex.index()] != NONE);
        }
        Ok(self.path(ends))
    }

    /// Adds a layer to one ball.
    fn grow(&mut self, side: usize, is_open: impl Fn(EdgeId) -> bool) {
        let ball = &mut self.balls[side];
        let rim = ball.rim..ball.vertices.len();
        ball.rim = rim.end;
        for place in rim {
            let vertex = ball.vertices[place];
            let distance = ball.distance[vertex.index()] + 1;
            self.work += self.adjacency[vertex.index()].len();
            for &(next, edge) in self.adjacency[vertex.index()].iter().filter(|hop| is_open(hop.1))
            {
                let (known, inward) =
                    (&mut ball.distance[next.index()], &mut ball.inward[next.index()]);
                if *known == NONE {
                    (*known, *inward) = (distance, (vertex, edge));
                    ball.vertices.push(next);
                    ball.volume += self.adjacency[next.index()].len();
                } else if side == SINK && *known == distance && edge < inward.1 {
                    // The path runs inward on this side, so `next` is where it chooses.
                    *inward = (vertex, edge);
                }
            }
        }
    }

    /// Through the first vertex on the source's rim that the sink's ball has too.
    fn path(&self, [source, sink]: [VertexId; 2]) -> Vec<Hop> {
        let [near, far] = &self.balls;
        let is_shared = |vertex: &&VertexId| far.distance[vertex.index()] != NONE;
        let middle = *near.vertices[near.rim..].iter().find(is_shared).expect("the balls have met");
        let (mut path, mut vertex) = (Vec::new(), middle);
        while vertex != source {
            path.push(near.inward[vertex.index()]);
            vertex = near.inward[vertex.index()].0;
        }
        path.reverse();
        vertex = middle;
        while vertex != sink {
            let (next, edge) = far.inward[vertex.index()];
            path.push((vertex, edge));
            vertex = next;
        }
        path
    }
}
