//! A multicut as a division of the vertices into parts, and the one move that changes it.

use super::min_cut::{MinCut, SINK, SOURCE};
use crate::model::{EdgeId, Instance, VertexId};
use crate::support::{Groups, NONE, UnionFind};

/// Marks a vertex that a ball has reached, and that cannot change its part.
const STAYS: u32 = NONE - 1;

/// The ends of every pair are in different parts. A part need not be connected.
pub(super) struct Partition<'a> {
    graph: &'a Instance,
    adjacency: Groups<(VertexId, EdgeId)>,
    partners: Groups<VertexId>,
    part_of: Vec<u32>,
    unused_part: u32,
    /// The capacity between the parts.
    pub weight: u64,
    /// The vertices that have moved since the last commit, each with the part that it left.
    journal: Vec<(VertexId, u32)>,
    /// The vertices that the ball has reached, and for each its node in `min_cut`, or `STAYS`.
    ball: Vec<VertexId>,
    node_of: Vec<u32>,
    min_cut: MinCut,
    steps: usize,
}

impl<'a> Partition<'a> {
    /// It has no parts until it [adopts](Self::adopt) a cut.
    pub fn new(graph: &'a Instance) -> Self {
        let both_ways = graph.pairs.iter().flat_map(|&[s, t]| [(s.index(), t), (t.index(), s)]);
        Self {
            graph,
            adjacency: graph.adjacency(),
            partners: Groups::new(graph.vertex_count(), both_ways),
            part_of: Vec::new(),
            unused_part: 0,
            weight: 0,
            journal: Vec::new(),
            ball: Vec::new(),
            node_of: vec![NONE; graph.vertex_count()],
            min_cut: MinCut::default(),
            steps: 0,
        }
    }

    /// Takes the pieces that a multicut leaves as its parts. The edges must be in order.
    pub fn adopt(&mut self, cut: &[EdgeId]) {
        let count = self.graph.vertex_count();
        let (mut pieces, mut cut) = (UnionFind::new(count), cut.iter().peekable());
        for (id, edge) in self.graph.edge_ids().zip(&self.graph.edges) {
            if cut.next_if_eq(&&id).is_none() {
                pieces.union(edge.ends[0].index(), edge.ends[1].index());
            }
        }
        self.part_of = (0..count).map(|vertex| pieces.find(vertex) as u32).collect();
        self.unused_part = count as u32;
        self.weight = self.cut().into_iter().map(|edge| self.graph.capacity(edge)).sum();
        self.steps += 4 * self.graph.edges.len();
    }

    /// The edges between parts, in order.
    pub fn cut(&self) -> Vec<EdgeId> {
        let is_cut = |edge: &EdgeId| {
            let [u, v] = self.graph.edges[edge.index()].ends;
            self.part_of[u.index()] != self.part_of[v.index()]
        };
        self.graph.edge_ids().filter(is_cut).collect()
    }

    pub fn take_steps(&mut self) -> usize {
        std::mem::take(&mut self.steps) + std::mem::take(&mut self.min_cut.steps)
    }

    pub fn commit(&mut self) {
        self.journal.clear();
    }

    pub fn undo(&mut self) {
        while let Some((vertex, part)) = self.journal.pop() {
            self.place(vertex, part);
        }
    }

    /// Gives a vertex a new part, and returns its old one.
    pub fn isolate(&mut self, vertex: VertexId) -> u32 {
        let old = self.place(vertex, self.unused_part);
        self.unused_part += 1;
        self.journal.push((vertex, old));
        old
    }

    /// Grows the part of a vertex around it.
    pub fn expand(&mut self, centre: VertexId, arcs: usize) {
        self.grow_part(self.part_of[centre.index()], centre, arcs);
    }

    /// Lets a part take over the best set of vertices from a ball with about this many arcs. That
    /// set is a side of a minimum cut (Boykov, Veksler and Zabih, 2001), so the weight never rises.
    pub fn grow_part(&mut self, part: u32, centre: VertexId, arcs: usize) {
        self.gather_ball(part, centre, arcs);
        for place in 0..self.ball.len() {
            self.add_arcs(self.ball[place], part);
        }
        self.min_cut.solve();
        for place in 0..self.ball.len() {
            let vertex = self.ball[place];
            let node = std::mem::replace(&mut self.node_of[vertex.index()], NONE);
            if node != STAYS && self.min_cut.is_with_source(node) {
                let old = self.place(vertex, part);
                self.journal.push((vertex, old));
            }
        }
    }

    /// Breadth-first search. Of the two ends of a pair, only the first that it reaches may move.
    fn gather_ball(&mut self, part: u32, centre: VertexId, arcs: usize) {
        self.ball.clear();
        self.min_cut.clear();
        let (mut seen_arcs, mut done) = (self.reach(centre, part), 0);
        while let Some(&vertex) = self.ball.get(done) {
            done += 1;
            for place in 0..self.adjacency[vertex.index()].len() {
                let (next, _) = self.adjacency[vertex.index()][place];
                if seen_arcs >= arcs {
                    break;
                }
                if self.node_of[next.index()] == NONE {
                    seen_arcs += self.reach(next, part);
                }
            }
        }
        self.steps += 20 + 3 * seen_arcs;
    }

    /// Adds a vertex to the ball, and returns its number of arcs.
    fn reach(&mut self, vertex: VertexId, part: u32) -> usize {
        let is_or_may_be_in_part = |other: &VertexId| {
            self.part_of[other.index()] == part || self.node_of[other.index()] < STAYS
        };
        let partners = &self.partners[vertex.index()];
        let stays = is_or_may_be_in_part(&vertex) || partners.iter().any(is_or_may_be_in_part);
        self.node_of[vertex.index()] = if stays { STAYS } else { self.min_cut.add_node() };
        self.ball.push(vertex);
        self.steps += partners.len();
        self.adjacency[vertex.index()].len()
    }

    /// States what the edges of a vertex cost, where the source's side joins the part.
    fn add_arcs(&mut self, vertex: VertexId, part: u32) {
        let node = self.node_of[vertex.index()];
        if node == STAYS {
            return;
        }
        let (mut if_it_stays, mut if_it_joins) = (0, 0);
        for &(next, edge) in &self.adjacency[vertex.index()] {
            let (other, capacity) = (self.node_of[next.index()], self.graph.capacity(edge));
            let is_inner = self.part_of[next.index()] == self.part_of[vertex.index()];
            if other >= STAYS {
                if_it_stays += if self.part_of[next.index()] == part { capacity } else { 0 };
                if_it_joins += if is_inner { capacity } else { 0 };
            } else if node < other && is_inner {
                self.min_cut.add_edge([node, other], [capacity, capacity]);
            } else if node < other {
                // The edge is cut unless both ends join.
                if_it_stays += capacity;
                self.min_cut.add_edge([node, other], [capacity, 0]);
            }
        }
        if if_it_stays > if_it_joins {
            self.min_cut.add_edge([SOURCE, node], [if_it_stays - if_it_joins, 0]);
        } else if if_it_joins > if_it_stays {
            self.min_cut.add_edge([node, SINK], [if_it_joins - if_it_stays, 0]);
        }
    }

    /// Moves a vertex, and returns the part that it left.
    fn place(&mut self, vertex: VertexId, part: u32) -> u32 {
        let old = std::mem::replace(&mut self.part_of[vertex.index()], part);
        for &(next, edge) in &self.adjacency[vertex.index()] {
            let (beside, capacity) = (self.part_of[next.index()], self.graph.capacity(edge));
            self.weight += if beside == old { capacity } else { 0 };
            self.weight -= if beside == part { capacity } else { 0 };
        }
        self.steps += self.adjacency[vertex.index()].len();
        old
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::check::check;
    use crate::model::{Multicut, Solution};
    use crate::support::Random;

    /// It may have parallel edges and capacities of 0, but no loop.
    fn random_graph(random: &mut Random) -> Instance {
        let count = 2 + random.below(10);
        let edge = |_| (random.below(count), random.below(count), random.below(6) as u64);
        let edges = Vec::from_iter((0..2 * count).map(edge).filter(|(u, v, _)| u != v));
        let pairs = (0..count / 2).map(|_| (random.below(count), random.below(count)));
        Instance::new(count, edges, pairs.filter(|(s, t)| s != t)).unwrap()
    }

    fn assert_is_multicut_of_its_weight(partition: &Partition) {
        let cut = Multicut::new(partition.graph, partition.cut());
        assert_eq!(cut.weight, partition.weight);
        check(partition.graph, &Solution::default().with_multicut(cut)).unwrap();
    }

    #[test]
    fn an_expansion_keeps_a_multicut_and_never_raises_its_weight_and_undo_restores_it() {
        let (mut random, mut gains, mut undone) = (Random::new(0, 0), 0, 0);
        for _ in 0..300 {
            let graph = random_graph(&mut random);
            let mut partition = Partition::new(&graph);
            partition.adopt(&Vec::from_iter(graph.edge_ids()));
            for _ in 0..8 {
                let committed = (partition.part_of.clone(), partition.weight);
                for _ in 0..3 {
                    let vertex = VertexId::new(random.below(graph.vertex_count()));
                    if random.below(3) == 0 {
                        partition.isolate(vertex);
                    }
                    let before = partition.weight;
                    partition.expand(vertex, random.below(50));
                    assert_is_multicut_of_its_weight(&partition);
                    assert!(partition.weight <= before);
                    gains += usize::from(partition.weight < before);
                }
                if random.below(2) == 0 {
                    partition.commit();
                } else {
                    undone += usize::from(partition.part_of != committed.0);
                    partition.undo();
                    assert_eq!((partition.part_of.clone(), partition.weight), committed);
                }
            }
        }
        assert!(gains > 100 && undone > 100, "{gains} gains, {undone} changes undone");
    }
}
