//! A set of edges that is meant to separate every pair.

use crate::model::{EdgeId, Instance, OddSet, PairId, Status, UNLIMITED};
use crate::support::{Bits, UnionFind};

/// A multicut, with a lower bound on the [cost](Self::cost) of the cheapest one.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Multicut {
    pub(crate) edges: Vec<EdgeId>,
    pub(crate) weight: u64,
    /// The pairs that penalties or a quota let it leave connected, and the sum of their penalties.
    pub(crate) connected: Vec<PairId>,
    pub(crate) paid: u64,
    pub(crate) lower_bound: u64,
    pub(crate) certified: bool,
    /// Evidence for the bound that needs no other part of the solution.
    pub(crate) odd_sets: Vec<OddSet>,
}

impl Multicut {
    /// The cut made of these edges. [`check`](crate::check) says whether it is a multicut.
    pub fn new(instance: &Instance, edges: impl IntoIterator<Item = EdgeId>) -> Self {
        let mut edges: Vec<EdgeId> = edges.into_iter().collect();
        edges.sort_unstable();
        let known = edges.iter().filter_map(|edge| instance.edges.get(edge.index()));
        let weight = known.fold(0u64, |sum, edge| sum.saturating_add(edge.capacity));
        let cut = Self::weighing(edges, weight);
        if !instance.terms.may_leave_pairs() {
            return cut;
        }
        let connected = instance.pairs_within(&mut cut.pieces(instance));
        cut.leaving(instance, connected)
    }

    pub(crate) fn weighing(edges: Vec<EdgeId>, weight: u64) -> Self {
        let (connected, odd_sets) = (Vec::new(), Vec::new());
        Self { edges, weight, connected, paid: 0, lower_bound: 0, certified: false, odd_sets }
    }

    pub(crate) fn leaving(self, instance: &Instance, connected: Vec<PairId>) -> Self {
        let penalty = |pair: &PairId| Some(instance.terms.penalties.as_ref()?[pair.index()]);
        let paid = connected.iter().filter_map(penalty).filter(|&it| it != UNLIMITED).sum();
        Self { connected, paid, ..self }
    }

    /// As [`new`](Self::new) in linear time, for edges that exist and differ.
    pub(crate) fn of_distinct(instance: &Instance, edges: impl Iterator<Item = EdgeId>) -> Self {
        let mut chosen = Bits::new(instance.edges.len());
        let count = edges.inspect(|edge| chosen.insert(edge.index())).count();
        let mut edges = Vec::with_capacity(count);
        chosen.iter().for_each(|edge| edges.push(EdgeId(edge as u32)));
        let weight = edges.iter().map(|&edge| instance.capacity(edge)).sum();
        Self::weighing(edges, weight)
    }

    /// The edges, in the order of the input.
    pub fn edges(&self) -> &[EdgeId] {
        &self.edges
    }

    /// For each vertex, the piece that the cut leaves it in. Pieces are numbered from 0, in the
    /// order of their first vertices.
    ///
    /// ```
    /// use treecut::{EdgeId, Instance, Multicut};
    ///
    /// let path = Instance::new(3, [(0, 1, 5), (1, 2, 7)], [(0, 2)])?;
    /// assert_eq!(Multicut::new(&path, [EdgeId::new(0)]).parts(&path), [0, 1, 1]);
    /// # Ok::<(), treecut::InstanceError>(())
    /// ```
    pub fn parts(&self, instance: &Instance) -> Vec<usize> {
        let (count, mut pieces) = (instance.vertex_count(), self.pieces(instance));
        let (mut numbers, mut unused) = (vec![None; count], 0..);
        let part_of = |vertex| {
            let number = &mut numbers[pieces.find(vertex)];
            *number = number.or_else(|| unused.next());
            number.unwrap_or_default()
        };
        (0..count).map(part_of).collect()
    }

    pub(crate) fn pieces(&self, instance: &Instance) -> UnionFind {
        let (mut pieces, mut cut) = (UnionFind::new(instance.vertex_count()), &self.edges[..]);
        for (id, edge) in instance.edge_ids().zip(&instance.edges) {
            let repeats = cut.iter().take_while(|&&next| next == id).count();
            if repeats == 0 {
                pieces.union(edge.ends[0].index(), edge.ends[1].index());
            }
            cut = &cut[repeats..];
        }
        pieces
    }

    /// The sum of their capacities.
    pub fn weight(&self) -> u64 {
        self.weight
    }

    /// Its weight, plus the penalties of the pairs that it leaves connected.
    pub fn cost(&self) -> u64 {
        self.weight.saturating_add(self.paid)
    }

    /// The pairs that it leaves connected, where penalties or a quota allow that.
    pub fn connected(&self) -> &[PairId] {
        &self.connected
    }

    /// No multicut costs less than this.
    pub fn lower_bound(&self) -> u64 {
        self.lower_bound
    }

    /// The evidence for the bound, where that goes beyond the solution's flow and fractional part.
    pub fn odd_sets(&self) -> &[OddSet] {
        &self.odd_sets
    }

    /// Whether the solution itself proves the bound, so that the checker confirms it.
    pub fn is_certified(&self) -> bool {
        self.certified
    }

    /// Optimal if the cost meets the bound.
    pub fn status(&self) -> Status {
        Status::optimal_if(self.cost() == self.lower_bound)
    }

    pub(crate) fn tighten(&mut self, bound: u64) {
        self.lower_bound = self.lower_bound.max(bound);
    }

    /// Takes the other cut's edges if they cost less, and keeps this one's bound.
    pub(crate) fn improve(&mut self, other: Self) {
        if other.cost() < self.cost() {
            (self.edges, self.weight) = (other.edges, other.weight);
            (self.connected, self.paid) = (other.connected, other.paid);
        }
    }
}
