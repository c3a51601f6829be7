//! The pairs as positions, in the order of Pass 1.

use rayon::prelude::*;

use super::ancestors::Ancestors;
use super::{Demand, Tree};
use crate::support::{BATCH, GRAIN, filled};
use crate::{PairId, VertexId};

/// A first sort by the leading bits of the top leaves buckets that fit the cache.
const BUCKET_BITS: u32 = 9;

/// The pairs that a path joins, by falling `top` and then in input order.
pub(super) fn deepest_first(tree: &Tree, pairs: &[[VertexId; 2]]) -> Vec<Demand> {
    let located = locate(tree, pairs);
    let shift = (tree.len().ilog2() + 1).saturating_sub(BUCKET_BITS);
    let in_order = located.iter().zip(0..).map(|(&[a, b, top], pair)| Demand {
        top,
        ends: [a, b],
        pair: PairId(pair),
    });
    let mut demands = filled(pairs.len(), |_| Demand::default());
    let ends = scatter(in_order, &mut demands, (tree.len() >> shift) + 1, |top| top >> shift);
    drop(located);
    if shift > 0 {
        let mut rest = demands.as_mut_slice();
        let mut start = 0;
        let buckets = ends.iter().rev().filter_map(|&end| {
            rest.split_off_mut(..end as usize - std::mem::replace(&mut start, end as usize))
        });
        let grain = ends.len() * GRAIN / pairs.len().max(1);
        Vec::from_iter(buckets).into_par_iter().with_min_len(grain).for_each_init(
            Vec::new,
            |spare, bucket| {
                if !bucket.is_sorted_by_key(|demand| !demand.top) {
                    bucket.clone_into(spare);
                    scatter(spare.iter().copied(), bucket, 1 << shift, |top| {
                        top & ((1 << shift) - 1)
                    });
                }
            },
        );
    }
    // Pairs across two components meet only above the roots.
    demands.truncate(demands.partition_point(|demand| demand.top != 0));
    demands
}

/// The positions of each pair's ends, and of their lowest common ancestor.
fn locate(tree: &Tree, pairs: &[[VertexId; 2]]) -> Vec<[u32; 3]> {
    let (ancestors, mut located) = (Ancestors::new(&tree.parent), vec![[0; 3]; pairs.len()]);
    let batches = located.par_chunks_mut(BATCH).zip(pairs.par_chunks(BATCH));
    batches.with_min_len(GRAIN / BATCH).for_each(|(located, pairs)| {
        for ([a, b, _], [source, sink]) in located.iter_mut().zip(pairs) {
            (*a, *b) = (tree.position[source.index()], tree.position[sink.index()]);
        }
        for [a, b, top] in &mut *located {
            *top = ancestors.at_the_ends((*a).min(*b) as usize, (*a).max(*b) as usize);
        }
        for [a, b, top] in located {
            *top = ancestors.lowest_common((*a).min(*b) as usize, (*a).max(*b) as usize, *top);
        }
    });
    located
}

/// A stable counting sort by falling key. Returns where each key's demands end.
fn scatter(
    demands: impl Iterator<Item = Demand> + Clone,
    sorted: &mut [Demand],
    keys: usize,
    key: impl Fn(u32) -> u32,
) -> Vec<u32> {
    let (mut places, mut total) = (vec![0u32; keys], 0);
    demands.clone().for_each(|demand| places[key(demand.top) as usize] += 1);
    for place in places.iter_mut().rev() {
        (*place, total) = (total, total + *place);
    }
    for demand in demands {
        let place = &mut places[key(demand.top) as usize];
        sorted[*place as usize] = demand;
        *place += 1;
    }
    places
}
