//! Edge loads and pair distances, on a forest or along explicit paths.

use std::collections::{BTreeMap, HashSet};
use std::hint::select_unpredictable;
use std::sync::OnceLock;

use super::forest::{Forest, NOTHING};
use super::{Violation, distances, opened_cycles};
use crate::model::{Instance, Route, VertexId};
use crate::support::{AHEAD, GRAIN, parallel, prefetch};

/// An instance, prepared for checking flows.
pub(super) struct Prepared<'a> {
    pub(super) instance: &'a Instance,
    pub(super) forest: Option<Forest>,
    /// For a graph with cycles, made when evidence first needs it.
    opened: OnceLock<Result<Forest, String>>,
}

/// An edge that carries more than its capacity.
#[derive(Clone, Copy)]
pub(super) struct Overload {
    pub ends: [VertexId; 2],
    pub load: u128,
    pub capacity: u64,
}

/// The load and the capacity between two vertices. Parallel edges pool their capacity.
type Links = BTreeMap<[VertexId; 2], (u128, u64)>;

impl<'a> Prepared<'a> {
    /// Saves the work of numbering if `hint` turns out to be a preorder, by vertex and from 0.
    pub(super) fn with_hint(instance: &'a Instance, hint: Option<Vec<u32>>) -> Self {
        let forest = hint.and_then(|hint| Forest::numbered(instance, hint));
        Self { instance, forest: forest.or_else(|| Forest::new(instance)), opened: OnceLock::new() }
    }

    /// A forest in which each pair has the same paths as in the instance, or why there is none.
    pub(super) fn forest_of_paths(&self) -> Result<&Forest, String> {
        let open = || opened_cycles::forest(self.instance);
        match &self.forest {
            Some(forest) => Ok(forest),
            None => self.opened.get_or_init(open).as_ref().map_err(String::clone),
        }
    }

    /// Checks that each route joins its pair, and returns the edges that carry too much. A unit of
    /// capacity holds 2^`bits` units of amount, and the amounts must add up to less than 2^127.
    pub(super) fn overloads<A: Copy + Sync>(
        &self,
        routes: &[Route<A>],
        units: impl Fn(A) -> u128 + Sync,
        bits: u32,
    ) -> Result<Vec<Overload>, Violation> {
        let overload = |ends, load, capacity| {
            (load > u128::from(capacity) << bits).then_some(Overload { ends, load, capacity })
        };
        let instance = self.instance;
        let fault = |route: &Route<A>, fault| Violation::bad_route(instance, route.pair, fault);
        if let Some(route) = routes.iter().find(|route| route.pair.index() >= instance.pairs.len())
        {
            return Err(fault(route, "has no pair"));
        }
        let links = self.walk_paths(routes, &units)?;
        let Some(forest) = &self.forest else {
            if let Some(route) = routes.iter().find(|route| route.path.is_none()) {
                return Err(fault(route, "has no path, which a graph with cycles needs"));
            }
            return Ok(links
                .into_iter()
                .filter_map(|(ends, (load, capacity))| overload(ends, load, capacity))
                .collect());
        };
        let paths = forest.paths(routes.len(), |index| instance.pairs[routes[index].pair.index()]);
        if let Some(index) =
            paths.iter().filter(|path| path.top == NOTHING).map(|path| path.index).min()
        {
            return Err(fault(&routes[index as usize], "joins two components of the forest"));
        }
        let loads = forest.loads(&paths, routes, |route| units(route.amount));
        // Edge 0 stands in where there is no load, which saves a cache miss without a branch.
        let loaded =
            |vertex: usize| select_unpredictable(loads[vertex] > 0, forest.edge(vertex), 0);
        let overload_at = |vertex: usize| {
            if vertex + AHEAD < loads.len() {
                prefetch(&instance.edges, loaded(vertex + AHEAD));
            }
            let edge = instance.edges.get(loaded(vertex))?;
            overload(edge.ends, loads[vertex], edge.capacity)
        };
        let overloads = parallel::map((0..loads.len()).step_by(GRAIN), |first| {
            Vec::from_iter((first..loads.len().min(first + GRAIN)).filter_map(overload_at))
        });
        Ok(overloads.into_iter().flatten().collect())
    }

    fn walk_paths<A: Copy>(
        &self,
        routes: &[Route<A>],
        units: impl Fn(A) -> u128,
    ) -> Result<Links, Violation> {
        let (instance, mut links) = (self.instance, Links::new());
        let key = |u: VertexId, v: VertexId| [u.min(v), u.max(v)];
        if routes.iter().any(|route| route.path.is_some()) {
            for edge in &instance.edges {
                links.entry(key(edge.ends[0], edge.ends[1])).or_default().1 += edge.capacity;
            }
        }
        for (route, path) in routes.iter().filter_map(|route| Some((route, route.path()?))) {
            let fault = |fault: &str| Violation::bad_route(instance, route.pair, fault);
            let [s, t] = instance.pairs[route.pair.index()];
            if !matches!(path, [first, .., last] if key(*first, *last) == key(s, t)) {
                return Err(fault("does not run from one end of the pair to the other"));
            }
            let mut seen = HashSet::new();
            if path.iter().any(|v| v.index() >= instance.vertex_count() || !seen.insert(v)) {
                return Err(fault("repeats a vertex, or has one that does not exist"));
            }
            for hop in path.windows(2) {
                let missing = || {
                    fault(&format!(
                        "uses {}, which is no edge",
                        instance.describe([hop[0], hop[1]])
                    ))
                };
                links.get_mut(&key(hop[0], hop[1])).ok_or_else(missing)?.0 += units(route.amount);
            }
        }
        Ok(links)
    }

    /// The least distance between the ends of a pair; `None` if no pair is connected.
    pub(super) fn least_distance(&self, lengths: &[u64]) -> Option<u128> {
        let instance = self.instance;
        if let Some(forest) = &self.forest {
            return forest.distances(&instance.pairs, lengths).map(|(_, length)| length).min();
        }
        distances::least(instance, lengths)
    }
}
