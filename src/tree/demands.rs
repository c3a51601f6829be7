//! The pairs as positions, in the order of Pass 1.

use super::ancestors::Ancestors;
use super::{Demand, Tree};
use crate::model::{PairId, VertexId};
use crate::support::{BATCH, GRAIN, filled, parallel, prefetch_each};

/// A first sort by the leading bits of the top leaves buckets that fit the cache.
const BUCKET_BITS: u32 = 9;

/// The pairs that a path joins, by falling `top` and then in input order.
pub(super) fn deepest_first(tree: &Tree, pairs: &[[VertexId; 2]]) -> Vec<Demand> {
    let located = locate(tree, pairs);
    let shift = (tree.len().ilog2() + 1).saturating_sub(BUCKET_BITS);
    let mut demands = filled(pairs.len(), |_| Demand::default());
    if shift == 0 {
        scatter(numbered(&located, 0), &mut demands, tree.len() + 1, |top| top);
    } else {
        let sizes = into_buckets(&located, &mut demands, shift);
        drop(located);
        let mut rest = demands.as_mut_slice();
        let buckets =
            Vec::from_iter(sizes.into_iter().filter_map(|size| rest.split_off_mut(..size)));
        let grain = buckets.len() * GRAIN / pairs.len().max(1);
        parallel::map_in_tasks(grain, buckets, |bucket| {
            if !bucket.is_sorted_by_key(|demand| !demand.top) {
                let unsorted = bucket.to_vec();
                scatter(unsorted.iter().copied(), bucket, 1 << shift, |top| {
                    top & ((1 << shift) - 1)
                });
            }
        });
    }
    // Pairs across two components meet only above the roots.
    demands.truncate(demands.partition_point(|demand| demand.top != 0));
    demands
}

/// The positions of each pair's ends, and of their lowest common ancestor.
fn locate(tree: &Tree, pairs: &[[VertexId; 2]]) -> Vec<[u32; 3]> {
    let (ancestors, mut located) = (Ancestors::new(&tree.parent), vec![[0; 3]; pairs.len()]);
    let batches = located.chunks_mut(BATCH).zip(pairs.chunks(BATCH));
    parallel::map_batches(batches, |(located, pairs)| {
        prefetch_each(&tree.position, pairs.as_flattened().iter().map(|end| end.index()));
        for ([a, b, _], [source, sink]) in located.iter_mut().zip(pairs) {
            (*a, *b) = (tree.position[source.index()], tree.position[sink.index()]);
            if tree.len() >= GRAIN {
                ancestors.prefetch((*a).min(*b) as usize, (*a).max(*b) as usize);
            }
        }
        for [a, b, top] in located {
            *top = ancestors.lowest_common((*a).min(*b) as usize, (*a).max(*b) as usize);
        }
    });
    located
}

/// The demands of consecutive pairs, from pair `first` on.
fn numbered(located: &[[u32; 3]], first: usize) -> impl Iterator<Item = Demand> + Clone {
    let pairs = (first as u32..).map(PairId);
    located.iter().zip(pairs).map(|(&[a, b, top], pair)| Demand { top, ends: [a, b], pair })
}

/// A stable sort by falling `top >> shift`, for which each thread takes a share of the pairs.
/// Returns the sizes of the buckets, in their order.
fn into_buckets(located: &[[u32; 3]], mut sorted: &mut [Demand], shift: u32) -> Vec<usize> {
    const BUCKETS: usize = 1 << BUCKET_BITS;
    let bucket = |top: u32| BUCKETS - 1 - (top >> shift) as usize;
    let share = located.len().div_ceil(rayon::current_num_threads()).max(GRAIN);
    let count = |located: &[[u32; 3]]| {
        let mut counts = vec![0; BUCKETS];
        located.iter().for_each(|&[.., top]| counts[bucket(top)] += 1);
        counts
    };
    let counts: Vec<Vec<usize>> = parallel::map(located.chunks(share), count);
    let mut rooms = Vec::from_iter(counts.iter().map(|_| Vec::with_capacity(BUCKETS)));
    for bucket in 0..BUCKETS {
        for (own, counts) in rooms.iter_mut().zip(&counts) {
            own.extend(sorted.split_off_mut(..counts[bucket]).map(<[Demand]>::iter_mut));
        }
    }
    parallel::map(located.chunks(share).zip(rooms).enumerate(), |(index, (located, mut own))| {
        for demand in numbered(located, index * share) {
            *own[bucket(demand.top)].next().expect("each demand was counted") = demand;
        }
    });
    (0..BUCKETS).map(|bucket| counts.iter().map(|counts| counts[bucket]).sum()).collect()
}

/// A stable counting sort by falling key.
fn scatter(
    demands: impl Iterator<Item = Demand> + Clone,
    sorted: &mut [Demand],
    keys: usize,
    key: impl Fn(u32) -> u32,
) {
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
}
