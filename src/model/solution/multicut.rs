//! A set of edges that is meant to separate every pair.

use crate::model::{EdgeId, Instance, OddSet, Status};
use crate::support::{Bits, UnionFind};

/// A multicut, with a lower bound on the weight of the lightest one.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Multicut {
    pub(crate) edges: Vec<EdgeId>,
    pub(crate) weight: u64,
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
        Self { edges, weight, lower_bound: 0, certified: false, odd_sets: Vec::new() }
    }

    /// As [`new`](Self::new) in linear time, for edges that exist and differ.
    pub(crate) fn of_distinct(instance: &Instance, edges: impl Iterator<Item = EdgeId>) -> Self {
        let mut chosen = Bits::new(instance.edges.len());
        let count = edges.inspect(|edge| chosen.insert(edge.index())).count();
        let mut edges = Vec::with_capacity(count);
        chosen.iter().for_each(|edge| edges.push(EdgeId(edge as u32)));
        let weight = edges.iter().map(|&edge| instance.capacity(edge)).sum();
        Self { edges, weight, lower_bound: 0, certified: false, odd_sets: Vec::new() }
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
        let count = instance.vertex_count();
        let (mut pieces, mut cut) = (UnionFind::new(count), self.edges.as_slice());
        for (id, edge) in instance.edge_ids().zip(&instance.edges) {
            let repeats = cut.iter().take_while(|&&next| next == id).count();
            if repeats == 0 {
                pieces.union(edge.ends[0].index(), edge.ends[1].index());
            }
            cut = &cut[repeats..];
        }
        let (mut numbers, mut unused) = (vec![None; count], 0..);
        let part_of = |vertex| {
            let number = &mut numbers[pieces.find(vertex)];
            *number = number.or_else(|| unused.next());
            number.unwrap_or_default()
        };
        (0..count).map(part_of).collect()
    }

    /// The sum of their capacities.
    pub fn weight(&self) -> u64 {
        self.weight
    }

    /// No multicut is lighter than this.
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

    /// Optimal if the weight meets the bound.
    pub fn status(&self) -> Status {
        Status::optimal_if(self.weight == self.lower_bound)
    }

    pub(crate) fn tighten(&mut self, bound: u64) {
        self.lower_bound = self.lower_bound.max(bound);
    }

    /// Takes the other cut's edges if they are lighter, and keeps this one's bound.
    pub(crate) fn improve(&mut self, other: Self) {
        if other.weight < self.weight {
            (self.edges, self.weight) = (other.edges, other.weight);
        }
    }
}
