//! Shortest paths that are cheap to find in a graph that is mostly a tree.
//!
//! Removing leaves until none is left splits a graph into its *core* and the trees that hang from
//! it. A path in those trees is unique, so only its part in the core needs a search.

use super::meeting::{Hop, Meeting};
use crate::model::{EdgeId, Instance, VertexId};
use crate::support::Groups;
use crate::tree::stems;

pub(super) struct Router {
    /// As [`stems`] gives them.
    stem: Vec<Option<Hop>>,
    depth: Vec<u32>,
    core: Meeting,
    whole: Meeting,
}

impl Router {
    pub fn new(instance: &Instance) -> Self {
        let (count, adjacency) = (instance.vertex_count(), instance.adjacency());
        let (stem, depth) = stems(&adjacency, count);
        let arcs =
            (0..count).flat_map(|vertex| adjacency[vertex].iter().map(move |&hop| (vertex, hop)));
        let in_core = arcs.filter(|(vertex, hop)| depth[*vertex] == 0 && depth[hop.0.index()] == 0);
        let core = Meeting::new(count, Groups::new(count, in_core));
        Self { stem, depth, core, whole: Meeting::new(count, adjacency) }
    }

    /// As [`Meeting::find`].
    pub fn find(
        &mut self,
        ends: [VertexId; 2],
        is_open: impl Fn(EdgeId) -> bool,
    ) -> Result<Vec<Hop>, &[VertexId]> {
        match self.through_core(ends, &is_open) {
            Some(path) => Ok(path),
            None => self.whole.find(ends, is_open),
        }
    }

    /// How many edge ends all its searches have looked at.
    pub fn work(&self) -> usize {
        self.core.work + self.whole.work
    }

    fn through_core(
        &mut self,
        [mut source, mut sink]: [VertexId; 2],
        is_open: impl Fn(EdgeId) -> bool,
    ) -> Option<Vec<Hop>> {
        let (mut path, mut descent) = (Vec::new(), Vec::new());
        while source != sink {
            let climbs_from_source = self.depth[source.index()] >= self.depth[sink.index()];
            let deeper = if climbs_from_source { source } else { sink };
            let Some((above, edge)) = self.stem[deeper.index()] else { break };
            if !is_open(edge) {
                return None;
            }
            if climbs_from_source {
                path.push((source, edge));
                source = above;
            } else {
                descent.push((above, edge));
                sink = above;
            }
        }
        path.extend(self.core.find([source, sink], is_open).ok()?);
        path.extend(descent.into_iter().rev());
        Some(path)
    }
}

#[cfg(test)]
mod tests {
    use rand::{Rng, SeedableRng};
    use rand_chacha::ChaCha8Rng;

    use super::*;
    use crate::solvers::approximation::saturate::PathSearch;

    #[test]
    fn it_finds_the_path_of_a_plain_search() {
        let mut random = ChaCha8Rng::seed_from_u64(0);
        for _ in 0..3000 {
            let (n, m) = (random.random_range(2..14), random.random_range(0..24));
            let edges = (0..m).map(|_| (random.random_range(0..n), random.random_range(0..n), 1));
            let instance = Instance::new(n, Vec::from_iter(edges), []).unwrap();
            let open = Vec::from_iter((0..m).map(|_| random.random_bool(0.8)));
            let (mut router, mut plain) = (Router::new(&instance), PathSearch::new(&instance));
            for sink in 1..n {
                let ends = [0, sink].map(VertexId::new);
                let expected = plain.find(ends, |_, edge| open[edge.index()]);
                assert_eq!(router.find(ends, |edge| open[edge.index()]).ok(), expected);
            }
        }
    }

    #[test]
    fn a_vertex_of_high_degree_is_not_scanned_for_each_pair() {
        const N: usize = 3000;
        let star = Vec::from_iter((1..N).map(|leaf| (0, leaf)).chain([(1, 2)]));
        let two_stars = Vec::from_iter((2..N).map(|leaf| (leaf % 2, leaf)).chain([(0, 1), (2, 3)]));
        let wheel = Vec::from_iter((1..N).flat_map(|rim| [(0, rim), (rim, rim % (N - 1) + 1)]));
        for edges in [star, two_stars, wheel] {
            let instance = Instance::new(N, edges.iter().map(|&(u, v)| (u, v, 1)), []).unwrap();
            let mut router = Router::new(&instance);
            for source in 4..N / 2 {
                let ends = [source, source + N / 2 - 1].map(VertexId::new);
                assert!(router.find(ends, |_| true).is_ok());
                let avoids_sink =
                    |edge: EdgeId| !instance.edges[edge.index()].ends.contains(&ends[1]);
                assert_eq!(router.find(ends, avoids_sink), Err(&ends[1..]));
            }
            assert!(router.work() < 20 * N);
        }
    }
}
