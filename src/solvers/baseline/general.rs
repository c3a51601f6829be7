//! Programs for graphs with cycles, which allow every path: a flow on each edge for each pair,
//! and a distance to each vertex from each source.

use std::collections::BTreeMap;

use super::formulation::{Formulation, NOISE, with_lengths};
use super::model::{Model, Relation, Sense};
use crate::model::{EdgeId, Flow, Instance, PairId, Route, VertexId};
use crate::solvers::approximation::saturate::PathSearch;
use crate::support::UnionFind;

pub(super) struct General<'a>(pub &'a Instance);

impl General<'_> {
    fn sinks_by_source(&self) -> BTreeMap<VertexId, Vec<VertexId>> {
        let mut sinks = BTreeMap::<_, Vec<_>>::new();
        self.0.pairs.iter().for_each(|&[source, sink]| sinks.entry(source).or_default().push(sink));
        sinks
    }

    /// The flow model's variable for a pair's flow along an edge, away from one of its ends.
    fn arc(&self, pair: usize, edge: EdgeId, from: VertexId) -> usize {
        let backward = self.0.edges[edge.index()].ends[0] != from;
        self.0.pairs.len() + 2 * (pair * self.0.edges.len() + edge.index()) + usize::from(backward)
    }
}

impl Formulation for General<'_> {
    fn size(&self) -> u64 {
        // For each pair: a row for each vertex, and two variables with three coefficients for each edge.
        self.0.pairs.len() as u64 * (self.0.vertex_count() + 8 * self.0.edges.len()) as u64
    }

    fn cut_model(&self, costs: &[f64]) -> Model {
        let mut model = with_lengths(costs);
        for (source, sinks) in self.sinks_by_source() {
            let distance: Vec<usize> = (0..self.0.vertex_count())
                .map(|vertex| model.auxiliary(if vertex == source.index() { 0.0 } else { 1.0 }))
                .collect();
            for (length, edge) in self.0.edges.iter().enumerate() {
                let [u, v] = edge.ends.map(|vertex| distance[vertex.index()]);
                model.require([(u, 1.0), (v, -1.0), (length, -1.0)], Relation::AtMost, 0.0);
                model.require([(v, 1.0), (u, -1.0), (length, -1.0)], Relation::AtMost, 0.0);
            }
            for sink in sinks {
                model.require([(distance[sink.index()], 1.0)], Relation::AtLeast, 1.0);
            }
        }
        model
    }

    fn cut_extras(&self, lengths: &[f64]) -> Vec<f64> {
        let n = self.0.vertex_count();
        let mut parts = UnionFind::new(n);
        for (edge, _) in self.0.edges.iter().zip(lengths).filter(|(_, length)| **length == 0.0) {
            parts.union(edge.ends[0].index(), edge.ends[1].index());
        }
        let part: Vec<usize> = (0..n).map(|vertex| parts.find(vertex)).collect();
        let homes = self.sinks_by_source().into_keys().map(|source| part[source.index()]);
        homes.flat_map(|home| part.iter().map(move |&p| f64::from(p != home))).collect()
    }

    fn flow_model(&self, capacities: &[f64], most: f64) -> Model {
        let (instance, mut model) = (self.0, Model::new(Sense::Maximise));
        instance.pairs.iter().for_each(|_| _ = model.decision(1.0, most));
        let mut usage = vec![Vec::new(); capacities.len()];
        for (pair, &[source, sink]) in instance.pairs.iter().enumerate() {
            let mut balance = vec![Vec::new(); instance.vertex_count()];
            balance[source.index()].push((pair, -1.0));
            for (index, edge) in instance.edges.iter().enumerate() {
                for [from, to] in [edge.ends, [edge.ends[1], edge.ends[0]]] {
                    let useful = from != to && from != sink && to != source;
                    let arc = model.decision(0.0, if useful { capacities[index] } else { 0.0 });
                    balance[from.index()].push((arc, 1.0));
                    balance[to.index()].push((arc, -1.0));
                    usage[index].push((arc, 1.0));
                }
            }
            // The sink's balance follows from the others.
            balance.swap_remove(sink.index());
            balance.into_iter().for_each(|terms| model.require(terms, Relation::Equal, 0.0));
        }
        for (arcs, &capacity) in usage.into_iter().zip(capacities) {
            model.require(arcs, Relation::AtMost, capacity);
        }
        model
    }

    fn flow_extras(&self, flow: &Flow) -> Vec<f64> {
        let (instance, k) = (self.0, self.0.pairs.len());
        let adjacency = instance.adjacency();
        let mut left: Vec<u64> = instance.edges.iter().map(|edge| edge.capacity).collect();
        let mut values = vec![0.0; 2 * k * instance.edges.len()];
        for route in &flow.routes {
            for hop in route.path().unwrap_or_default().windows(2) {
                let mut due = route.amount;
                for &(_, edge) in adjacency[hop[0].index()].iter().filter(|arc| arc.0 == hop[1]) {
                    let share = due.min(left[edge.index()]);
                    (due, left[edge.index()]) = (due - share, left[edge.index()] - share);
                    values[self.arc(route.pair.index(), edge, hop[0]) - k] += share as f64;
                }
            }
        }
        values
    }

    /// Splits each pair's flow into paths. What is left over runs in circles and is dropped.
    fn routes(&self, instance: &Instance, values: &[f64]) -> Vec<Route<f64>> {
        let (mut search, mut left, mut routes) =
            (PathSearch::new(instance), values.to_vec(), Vec::new());
        for (pair, &ends) in instance.pairs.iter().enumerate() {
            let arc = |from, edge| self.arc(pair, edge, from);
            while let Some(path) = search.find(ends, |from, edge| left[arc(from, edge)] > NOISE) {
                let arcs = path.iter().map(|&(from, edge)| arc(from, edge));
                let amount = arcs.clone().map(|arc| left[arc]).fold(f64::INFINITY, f64::min);
                arcs.for_each(|arc| left[arc] -= amount);
                let vertices = path.iter().map(|hop| hop.0).chain([ends[1]]).collect();
                routes.push(Route::along(PairId::new(pair), amount, vertices));
            }
        }
        routes
    }
}
