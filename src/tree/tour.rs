//! The walk around a tree that passes each edge once in each direction.
//!
//! The walk is a linked list, and following a link is a cache miss. So a long walk is cut at
//! regular landmarks, and many stretches are followed at once, on every core.

use std::hint::select_unpredictable;

use crate::model::Edge;
use crate::support::{BATCH, GRAIN, ahead, filled, parallel, prefetch, prefetch_each};

/// Arcs with a multiple of this as their number start a stretch. It is odd, so that both
/// directions have landmarks whatever the order of the edges.
const LANDMARK: u32 = 509;

/// The stretches that one thread follows in turn.
const LANES: usize = 48;

/// Marks a vertex's number, where an arc's is expected.
const VERTEX: u32 = 1 << 31;

/// Arc 2e leaves the first end of edge e, and arc 2e + 1 the second.
pub(super) struct Tour {
    /// The arcs that each lane met.
    lanes: Vec<Vec<u32>>,
    /// By landmark.
    stretches: Vec<Stretch>,
}

#[derive(Clone, Copy, Default)]
struct Stretch {
    lane: u32,
    start: u32,
    end: u32,
    /// The landmark that it runs into.
    next: u32,
}

impl Tour {
    /// The walk from arc 0, given one edge fewer than vertices, in two lists that are numbered as
    /// one. `None` unless they form a tree.
    pub fn new(vertices: usize, edges: [&[Edge]; 2]) -> Option<Self> {
        let around = rings(vertices, edges)?;
        let tour = if around.len() < GRAIN {
            Self::in_one_go(&around)
        } else {
            Self::in_stretches(&around)
        };
        (tour.pieces().map(<[u32]>::len).sum::<usize>() == around.len()).then_some(tour)
    }

    /// The arcs in order, a slice at a time.
    pub fn pieces(&self) -> impl Iterator<Item = &[u32]> {
        let after = |stretch: &&Stretch| {
            (stretch.next != 0).then(|| &self.stretches[stretch.next as usize])
        };
        let stretches = std::iter::successors(self.stretches.first(), after);
        stretches.map(|stretch| {
            &self.lanes[stretch.lane as usize][stretch.start as usize..stretch.end as usize]
        })
    }

    fn in_one_go(around: &[u32]) -> Self {
        let mut arcs = Vec::with_capacity(around.len());
        arcs.extend(std::iter::successors(Some(0), |&arc| {
            Some(around[arc as usize ^ 1]).filter(|&next| next != 0)
        }));
        Self {
            stretches: vec![Stretch { end: arcs.len() as u32, ..Stretch::default() }],
            lanes: vec![arcs],
        }
    }

    fn in_stretches(around: &[u32]) -> Self {
        let mut stretches = vec![Stretch::default(); around.len().div_ceil(LANDMARK as usize)];
        let share = stretches.len().div_ceil(rayon::current_num_threads());
        let tasks = stretches.chunks_mut(share).enumerate();
        let lanes =
            parallel::map(tasks, |(task, own)| follow(around, own, task * share, task * LANES));
        Self { lanes: lanes.into_iter().flatten().collect(), stretches }
    }
}

/// For each arc, the next one that leaves the same vertex, in a ring. `None` if a vertex has none.
fn rings(vertices: usize, edges: [&[Edge]; 2]) -> Option<Vec<u32>> {
    let mut latest = filled(vertices, |vertex| vertex as u32 | VERTEX);
    let (mut around, mut arc) = (filled(2 * (vertices - 1), |_| 0), 0);
    for edges in edges {
        for (index, edge) in edges.iter().enumerate() {
            if let Some(later) = ahead(edges, index) {
                later.ends.iter().for_each(|end| prefetch(&latest, end.index()));
            }
            for end in edge.ends {
                around[arc] = std::mem::replace(&mut latest[end.index()], arc as u32);
                arc += 1;
            }
        }
    }
    // A vertex's first arc still names the vertex, and closes the ring by way of its last.
    let named = |next: u32| select_unpredictable(next >= VERTEX, next ^ VERTEX, 0) as usize;
    parallel::map_batches(around.chunks_mut(2 * BATCH), |batch| {
        prefetch_each(&latest, batch.iter().map(|&next| named(next)));
        for next in batch {
            *next = select_unpredictable(*next >= VERTEX, latest[named(*next)], *next);
        }
    });
    (latest.iter().fold(0, |all, arc| all | arc) < VERTEX).then_some(around)
}

/// Follows the stretches from landmark `first` on, a step of each lane in turn.
fn follow(
    around: &[u32],
    stretches: &mut [Stretch],
    first: usize,
    first_lane: usize,
) -> Vec<Vec<u32>> {
    let room = stretches.len() * LANDMARK as usize / LANES * 9 / 8;
    let mut lanes: Vec<Vec<u32>> = (0..LANES).map(|_| Vec::with_capacity(room)).collect();
    let start = |stretch: usize| (first + stretch) as u32 * LANDMARK;
    let mut waiting = 0..stretches.len();
    // Each lane at work, with its stretch and the arc that it is at.
    let mut busy: Vec<_> = (0..LANES)
        .zip(waiting.by_ref())
        .map(|(lane, stretch)| (lane, stretch, start(stretch)))
        .collect();
    while !busy.is_empty() {
        busy.retain_mut(|(lane, stretch, arc)| {
            lanes[*lane].push(*arc);
            *arc = around[*arc as usize ^ 1];
            if !arc.is_multiple_of(LANDMARK) {
                prefetch(around, *arc as usize ^ 1);
                return true;
            }
            let (done, end) = (&mut stretches[*stretch], lanes[*lane].len() as u32);
            (done.lane, done.end, done.next) = ((first_lane + *lane) as u32, end, *arc / LANDMARK);
            let Some(next) = waiting.next() else { return false };
            (*stretch, *arc, stretches[next].start) = (next, start(next), end);
            true
        });
    }
    lanes
}
