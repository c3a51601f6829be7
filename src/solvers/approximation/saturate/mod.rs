//! The primal-dual rule on any graph, where it has no guarantee.

mod meeting;
mod router;

use std::time::Instant;

use meeting::Hop;
use router::Router;

use crate::model::{Deadline, EdgeId, Flow, Instance, PairId, Route, Solution, VertexId};
use crate::solvers::approximation::minimal::{drop_unneeded, minimal};
use crate::support::{Groups, NONE};
use crate::tree::TreeInstance;

/// Pruning a cut of all edges takes up to this many times as long as preparing the search.
const PRUNING_COST: u32 = 4;

/// Preparing and pruning together take up to this many times as long as rooting a forest.
const FIXED_COST: u32 = 16;

/// Routes pair after pair along shortest unsaturated paths, cuts the saturated edges, and drops
/// those that no pair needs. Takes O(m (m + n) + k) time.
///
/// If time runs out, the flow so far stands, and the cut is pruned from all edges. If there is too
/// little time even for that, [`minimal`] stands in on a forest.
pub(crate) fn saturate(instance: &Instance, deadline: &Deadline) -> Solution {
    let began = Instant::now();
    let has_cycle = match TreeInstance::new(instance) {
        Ok(forest) if deadline.earlier_by(FIXED_COST * began.elapsed()).has_passed() => {
            let (cut, flow) = minimal(&forest).into_parts();
            return Solution::of_both("saturate", cut, flow);
        }
        rooted => rooted.is_err(),
    };
    let mut left: Vec<u64> = instance.edges.iter().map(|edge| edge.capacity).collect();
    let mut routes = Vec::new();
    let (finished, _) = fill(instance, &mut left, deadline, |pair, amount, path| {
        let [_, sink] = instance.pairs[pair.index()];
        routes.push(match has_cycle {
            true => {
                Route::along(pair, amount, path.iter().map(|hop| hop.0).chain([sink]).collect())
            }
            false => Route::new(pair, amount),
        });
    });
    let cut = instance.edge_ids().filter(|edge| !finished || left[edge.index()] == 0);
    Solution::of_both("saturate", drop_unneeded(instance, cut.collect()), Flow::new(routes))
}

/// Sends all that it can for pair after pair, along shortest paths that have room left, and tells
/// `route` of each. Says whether it finished, and how many edge ends its searches looked at. If it
/// does not finish, it leaves time to prune a cut.
pub(crate) fn fill(
    instance: &Instance,
    left: &mut [u64],
    deadline: &Deadline,
    mut route: impl FnMut(PairId, u64, &[Hop]),
) -> (bool, usize) {
    let began = Instant::now();
    let mut router = Router::new(instance);
    // A failed search marks the region it saw. Pairs with one end in it need no search.
    let mut region = vec![NONE; instance.vertex_count()];
    let deadline = deadline.earlier_by(PRUNING_COST * began.elapsed());
    for (&[source, sink], pair) in instance.pairs.iter().zip((0..).map(PairId)) {
        while region[source.index()] == region[sink.index()] {
            if deadline.has_passed() {
                return (false, router.work());
            }
            match router.find([source, sink], |edge| left[edge.index()] > 0) {
                Ok(path) => {
                    let amount =
                        path.iter().map(|(_, e)| left[e.index()]).min().expect("ends differ");
                    path.iter().for_each(|(_, edge)| left[edge.index()] -= amount);
                    route(pair, amount, &path);
                }
                Err(reached) => reached.iter().for_each(|vertex| region[vertex.index()] = pair.0),
            }
        }
    }
    (true, router.work())
}

/// Breadth-first search that costs only as much as it sees.
pub(crate) struct PathSearch {
    adjacency: Groups<(VertexId, EdgeId)>,
    came_from: Vec<Option<(VertexId, EdgeId)>>,
    seen: Vec<VertexId>,
}

impl PathSearch {
    pub fn new(instance: &Instance) -> Self {
        let came_from = vec![None; instance.vertex_count()];
        Self { adjacency: instance.adjacency(), came_from, seen: Vec::new() }
    }

    /// A shortest path, as each vertex but the last with the edge that leaves it. `is_open`
    /// says whether an edge may be left from a vertex.
    pub fn find(
        &mut self,
        [source, sink]: [VertexId; 2],
        is_open: impl Fn(VertexId, EdgeId) -> bool,
    ) -> Option<Vec<(VertexId, EdgeId)>> {
        self.seen.drain(..).for_each(|vertex| self.came_from[vertex.index()] = None);
        self.seen.push(source);
        let mut done = 0;
        while self.came_from[sink.index()].is_none() {
            let vertex = *self.seen.get(done)?;
            done += 1;
            for &(next, edge) in &self.adjacency[vertex.index()] {
                if next != source && self.came_from[next.index()].is_none() && is_open(vertex, edge)
                {
                    self.came_from[next.index()] = Some((vertex, edge));
                    self.seen.push(next);
                }
            }
        }
        let back = |&(vertex, _): &(VertexId, EdgeId)| self.came_from[vertex.index()];
        let mut path: Vec<_> = std::iter::successors(self.came_from[sink.index()], back).collect();
        path.reverse();
        Some(path)
    }
}
