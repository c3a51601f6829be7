//! Folds edges in series and in parallel into one, which changes none of the three optima.
//!
//! | Rule | The new edge has | It is cut by cutting |
//! |---|---|---|
//! | Two edges with the same ends | both capacities | both |
//! | The two edges of a vertex that is in no pair | the smaller capacity | the lighter |
//!
//! Loops go, and so do edges of capacity 0 and leaves that are in no pair.

use std::collections::HashMap;
use std::collections::hash_map::Entry;

use crate::model::{Edge, EdgeId, Instance, Names, VertexId};
use crate::solvers::engine::{Findings, Objective, Reduction, Shipment, UNIT};
use crate::support::sort_by_number;

/// A piece of the graph that stands for one edge. The numbers are those of smaller pieces.
enum Piece {
    Edge(EdgeId),
    /// The lighter comes first.
    Series([u32; 2]),
    Parallel(Vec<u32>),
}

pub(super) struct Folding {
    /// It has the vertices and pairs of the original.
    instance: Instance,
    /// By edge of the folded graph.
    piece_of: Vec<u32>,
    /// Each with its capacity.
    pieces: Vec<(Piece, u64)>,
    /// The edges of capacity 0, which are always cut.
    free: Vec<EdgeId>,
}

impl Folding {
    /// Takes O(n + m) expected time.
    pub fn new(instance: &Instance) -> Self {
        let (mut graph, mut free) = (Folded::new(instance), Vec::new());
        for (id, &Edge { ends, capacity }) in instance.edge_ids().zip(&instance.edges) {
            if capacity == 0 {
                free.push(id);
            } else if ends[0] != ends[1] {
                let piece = graph.add_piece(Piece::Edge(id), capacity);
                graph.connect(ends, piece);
            }
        }
        let mut is_end = vec![false; instance.vertex_count()];
        instance.pairs.as_flattened().iter().for_each(|end| is_end[end.index()] = true);
        let mut waiting = Vec::from_iter((0..is_end.len()).map(VertexId::new));
        while let Some(vertex) = waiting.pop() {
            if !is_end[vertex.index()] && matches!(graph.degrees[vertex.index()], 1 | 2) {
                graph.bypass(vertex, &mut waiting);
            }
        }
        let Folded { links, pieces, .. } = graph;
        let as_edge =
            |link: &Link| Edge { ends: link.ends, capacity: pieces[link.piece as usize].1 };
        let edges = links.iter().flatten().map(as_edge).collect();
        let instance =
            Instance::plain(Names::Numbered(is_end.len()), edges, instance.pairs.clone());
        let piece_of = links.iter().flatten().map(|link| link.piece).collect();
        Self { instance, piece_of, pieces, free }
    }

    /// One way through these edges' pieces that has room: the pieces on it, large and small.
    /// `full` counts the branches of each parallel piece that are known to have none.
    fn way(&self, edges: &[EdgeId], room: &[u128], full: &mut [usize]) -> Vec<usize> {
        let mut way = Vec::from_iter(edges.iter().map(|edge| self.piece_of[edge.index()] as usize));
        let mut done = 0;
        while let Some(&piece) = way.get(done) {
            done += 1;
            match &self.pieces[piece].0 {
                Piece::Edge(_) => {}
                Piece::Series(both) => way.extend(both.map(|inner| inner as usize)),
                Piece::Parallel(branches) => {
                    let is_full = |branch: &&u32| room[**branch as usize] == 0;
                    full[piece] += branches[full[piece]..].iter().take_while(is_full).count();
                    way.extend(branches.get(full[piece]).map(|&inner| inner as usize));
                }
            }
        }
        way
    }

    fn lift_lengths(&self, lengths: Vec<(EdgeId, f64)>) -> Vec<(EdgeId, f64)> {
        let mut lifted = Vec::from_iter(self.free.iter().map(|&edge| (edge, 1.0)));
        let mut waiting = Vec::new();
        for (edge, length) in lengths {
            waiting.push(self.piece_of[edge.index()]);
            while let Some(piece) = waiting.pop() {
                match &self.pieces[piece as usize].0 {
                    Piece::Edge(edge) => lifted.push((*edge, length)),
                    Piece::Series([lighter, _]) => waiting.push(*lighter),
                    Piece::Parallel(branches) => waiting.extend(branches),
                }
            }
        }
        lifted
    }

    /// A shipment splits wherever it fills a branch.
    fn lift_shipments(&self, shipments: Vec<Shipment>) -> Vec<Shipment> {
        let mut room = Vec::from_iter(self.pieces.iter().map(|piece| u128::from(piece.1) * UNIT));
        let (mut full, mut lifted) = (vec![0; self.pieces.len()], Vec::new());
        let as_edge = |piece: usize| match self.pieces[piece].0 {
            Piece::Edge(edge) => Some(edge),
            _ => None,
        };
        for Shipment { pair, amount: mut left, edges } in shipments {
            while left > 0 {
                let way = self.way(&edges, &room, &mut full);
                let amount = way.iter().map(|&piece| room[piece]).fold(left, u128::min);
                if amount == 0 {
                    break;
                }
                way.iter().for_each(|&piece| room[piece] -= amount);
                left -= amount;
                let edges = way.into_iter().filter_map(as_edge).collect();
                lifted.push(Shipment { pair, amount, edges });
            }
        }
        lifted
    }
}

impl Reduction for Folding {
    fn holds_for() -> &'static [Objective] {
        &[Objective::Cut, Objective::Flow]
    }

    fn reduced(&self) -> &Instance {
        &self.instance
    }

    fn lift(&self, findings: Findings) -> Findings {
        findings.map(|lengths| self.lift_lengths(lengths), |flow| self.lift_shipments(flow))
    }
}

/// An edge of the graph as far as it is folded.
struct Link {
    ends: [VertexId; 2],
    piece: u32,
}

struct Folded {
    pieces: Vec<(Piece, u64)>,
    /// `None` for one that has gone.
    links: Vec<Option<Link>>,
    /// By its ends in order. An entry of a link that has gone is never asked for again.
    link_between: HashMap<[VertexId; 2], u32>,
    /// By vertex, with those that have gone.
    links_at: Vec<Vec<u32>>,
    degrees: Vec<u32>,
}

impl Folded {
    fn new(instance: &Instance) -> Self {
        Self {
            pieces: Vec::new(),
            links: Vec::new(),
            link_between: HashMap::with_capacity(instance.edges.len()),
            links_at: vec![Vec::new(); instance.vertex_count()],
            degrees: vec![0; instance.vertex_count()],
        }
    }

    fn add_piece(&mut self, piece: Piece, capacity: u64) -> u32 {
        self.pieces.push((piece, capacity));
        self.pieces.len() as u32 - 1
    }

    fn capacity(&self, piece: u32) -> u64 {
        self.pieces[piece as usize].1
    }

    /// Puts a piece between two vertices, beside any that is there.
    fn connect(&mut self, ends @ [u, v]: [VertexId; 2], piece: u32) {
        let place = match self.link_between.entry([u.min(v), u.max(v)]) {
            Entry::Occupied(known) => *known.get() as usize,
            Entry::Vacant(new) => {
                let place = *new.insert(self.links.len() as u32);
                for end in ends {
                    self.links_at[end.index()].push(place);
                    self.degrees[end.index()] += 1;
                }
                return self.links.push(Some(Link { ends, piece }));
            }
        };
        let beside = self.links[place].as_ref().expect("both its ends are still there").piece;
        let capacity = self.capacity(beside) + self.capacity(piece);
        if let (Piece::Parallel(branches), total) = &mut self.pieces[beside as usize] {
            branches.push(piece);
            *total = capacity;
        } else {
            let piece = self.add_piece(Piece::Parallel(vec![beside, piece]), capacity);
            self.links[place] = Some(Link { ends, piece });
        }
    }

    /// Removes a vertex with one or two neighbours, and adds those to `changed`.
    fn bypass(&mut self, vertex: VertexId, changed: &mut Vec<VertexId>) {
        let mut sides = Vec::with_capacity(2);
        for place in std::mem::take(&mut self.links_at[vertex.index()]) {
            if let Some(Link { ends: [u, v], piece }) = self.links[place as usize].take() {
                self.degrees[u.index()] -= 1;
                self.degrees[v.index()] -= 1;
                sides.push((if u == vertex { v } else { u }, piece));
            }
        }
        changed.extend(sides.iter().map(|&(neighbour, _)| neighbour));
        sort_by_number(&mut sides, |&(_, piece)| self.capacity(piece));
        if let [(u, lighter), (v, heavier)] = sides[..] {
            let piece = self.add_piece(Piece::Series([lighter, heavier]), self.capacity(lighter));
            self.connect([u, v], piece);
        }
    }
}
