//! The capacity that is left during Pass 1, kept so that no path is ever walked.
//!
//! The tree is split into heavy paths. Pass 1 moves upward, so it only ever uses a heavy path
//! from some edge up to the highest edge opened so far. All that matters about an edge is
//! therefore the least residual capacity from it upward. That minimum falls as one goes down the
//! path; call its drop after each edge that edge's *supply*. Then
//!
//! - the minimum from an edge upward is the sum of the supplies from that edge downward, and
//! - sending flow up from an edge uses those supplies, nearest first.
//!
//! A used-up supply never comes back, so union-find skips it for good.

use std::hint::select_unpredictable;

use crate::support::{BATCH, Bits, GRAIN, NONE, filled, prefetch};
use crate::tree::{Demand, Tree};

pub(super) struct Residual<'a> {
    tree: &'a Tree,
    edges: Vec<Edge>,
    /// By position, the top of the route that filled it, if it was the highest on its stretch.
    pub saturated_at: Vec<u32>,
    /// The positions below a saturated edge.
    blocked: Bits,
    /// The edges from this position on are open.
    opened: usize,
    /// The sum of the supplies on each heavy path that is partly open, innermost last.
    totals: Vec<u64>,
    stretches: Vec<Stretch>,
}

/// All that a route needs of an edge, in one cache line.
#[derive(Clone, Copy)]
struct Edge {
    /// Its capacity until it is open.
    supply: u64,
    /// Once it is open and while it has supply, itself. Else a lower edge of its heavy path, or `NONE`.
    next: u32,
    /// The position just above its heavy path, with the mark `LONE`.
    above: u32,
}

/// Marks a heavy path that is a single leaf, for which the tree need not be read.
const LONE: u32 = 1 << 31;

/// The heavy paths that are fetched ahead from each end. Higher ones tend to be in the cache.
const CLIMB: usize = 6;

impl Edge {
    fn above(self) -> u32 {
        self.above & !LONE
    }
}

/// The part of a route that lies on one heavy path.
#[derive(Clone, Copy)]
struct Stretch {
    lowest: u32,
    /// The position just above its highest edge.
    above: u32,
    /// The edge whose supply it is using, or `NONE` once it is full.
    source: u32,
}

impl<'a> Residual<'a> {
    pub fn new(tree: &'a Tree, capacities: &[u64]) -> Self {
        let mut edges = filled(tree.len(), |position| {
            let mark = if tree.size[position] == 1 { LONE } else { 0 };
            Edge { supply: capacities[position], next: NONE, above: tree.parent[position] | mark }
        });
        for (position, (&parent, &size)) in tree.parent.iter().zip(&tree.size).enumerate().skip(1) {
            // At most one child has about half the vertices, so a route has O(log n) stretches.
            let (own, upper) = (edges[position].above, edges[parent as usize]);
            let is_heavy =
                (2 * size + 1 >= tree.size[parent as usize]) & (upper.next == NONE) & (parent != 0);
            edges[parent as usize].next =
                select_unpredictable(is_heavy, position as u32, upper.next);
            edges[position].above = select_unpredictable(is_heavy, upper.above, own);
        }
        let (blocked, opened) = (Bits::new(tree.len()), tree.len());
        Self {
            tree,
            edges,
            saturated_at: vec![0; tree.len()],
            blocked,
            opened,
            totals: Vec::with_capacity(32),
            stretches: Vec::with_capacity(32),
        }
    }

    /// Whether the demand's path has a saturated edge.
    #[inline]
    pub fn is_blocked(&self, demand: &Demand) -> bool {
        self.blocked.contains(demand.ends[0] as usize)
            | self.blocked.contains(demand.ends[1] as usize)
    }

    /// Lists those of up to `BATCH` demands that are not blocked yet, and starts fetching what
    /// routing them will need.
    pub fn shortlist(&self, demands: &[Demand], list: &mut Vec<Demand>) {
        demands.clone_into(list);
        if self.edges.len() < GRAIN {
            return;
        }
        demands
            .iter()
            .flat_map(|demand| demand.ends)
            .for_each(|end| self.blocked.prefetch(end as usize));
        let mut count = 0;
        for demand in demands {
            list[count] = *demand;
            count += usize::from(!self.is_blocked(demand));
        }
        list.truncate(count);
        self.prefetch(list);
    }

    /// All ends climb together, a heavy path at a time, so that their misses overlap.
    fn prefetch(&self, demands: &[Demand]) {
        let (mut climbers, mut count) = ([[0; 2]; 2 * BATCH], 2 * demands.len());
        for (both, demand) in climbers.chunks_exact_mut(2).zip(demands) {
            both.copy_from_slice(&demand.ends.map(|end| [end, demand.top]));
            demand.ends.iter().for_each(|&end| prefetch(&self.saturated_at, end as usize));
        }
        // Both lists are packed without branches, which would be guessed wrong.
        let mut inner = [[0; 2]; 2 * BATCH];
        for _ in 0..CLIMB {
            climbers[..count]
                .iter()
                .for_each(|&[lowest, _]| prefetch(&self.edges, lowest as usize));
            let mut inner_count = 0;
            for index in 0..std::mem::take(&mut count) {
                let [lowest, top] = climbers[index];
                let edge = self.edges[lowest as usize];
                (climbers[count], inner[inner_count]) = ([edge.above(), top], [lowest, edge.next]);
                count += usize::from(edge.above() > top);
                inner_count += usize::from(edge.above < LONE);
            }
            for &[lowest, next] in &inner[..inner_count] {
                prefetch(&self.edges, next.min(self.edges.len() as u32 - 1) as usize);
                prefetch(&self.tree.parent, lowest as usize);
                prefetch(&self.tree.size, lowest as usize);
            }
        }
    }

    /// Sends all that fits along an unblocked demand's path and returns the amount. Demands must
    /// come in upward order.
    pub fn fill(&mut self, demand: &Demand) -> u64 {
        while self.opened > demand.top as usize + 1 {
            self.opened -= 1;
            self.open(self.opened);
        }
        let mut stretches = std::mem::take(&mut self.stretches);
        let (mut step, is_on_open_path) = self.split(demand, &mut stretches);
        let mut sent = 0;
        while step > 0 {
            sent += step;
            let taken = std::mem::replace(&mut step, u64::MAX);
            for stretch in &mut stretches {
                stretch.source = self.take(stretch.source, taken);
                step = step.min(self.supply(stretch.source));
            }
        }
        if is_on_open_path {
            *self.totals.last_mut().expect("the top's heavy path is partly open") -= sent;
        }
        for stretch in stretches.iter().filter(|stretch| stretch.source == NONE) {
            if self.edges[stretch.lowest as usize].above >= LONE {
                self.blocked.insert(stretch.lowest as usize);
                self.saturated_at[stretch.lowest as usize] = demand.top;
            } else {
                let edge = self.highest_full(stretch);
                self.block(edge);
                self.saturated_at[edge] = demand.top;
            }
        }
        self.stretches = stretches;
        sent
    }

    /// Returns the least supply at hand, and whether a stretch lies on the top's own heavy path.
    fn split(&mut self, demand: &Demand, stretches: &mut Vec<Stretch>) -> (u64, bool) {
        let (mut least, mut is_on_open_path) = (u64::MAX, false);
        stretches.clear();
        for mut lowest in demand.ends {
            while lowest != demand.top {
                let (above, source) =
                    (self.edges[lowest as usize].above(), self.nearest_supply(lowest));
                is_on_open_path |= above < demand.top;
                least = least.min(self.supply(source));
                stretches.push(Stretch { lowest, above: above.max(demand.top), source });
                lowest = above.max(demand.top);
            }
        }
        (least, is_on_open_path)
    }

    /// Puts an edge on top of the open part of its heavy path.
    fn open(&mut self, index: usize) {
        let Edge { supply: capacity, next: below, above } = self.edges[index];
        let total = if below == NONE { 0 } else { self.totals.pop().expect("the path is open") };
        if capacity > total {
            self.edges[index] = Edge { supply: capacity - total, next: index as u32, above };
        } else {
            self.edges[index].supply = 0;
            let (mut excess, mut source) = (total - capacity, self.nearest_supply(below));
            while excess > 0 {
                let step = excess.min(self.supply(source));
                excess -= step;
                source = self.take(source, step);
            }
        }
        if above & !LONE != self.tree.parent[index] {
            self.totals.push(capacity);
        }
    }

    #[inline]
    fn supply(&self, source: u32) -> u64 {
        self.edges.get(source as usize).map_or(0, |edge| edge.supply)
    }

    /// Uses some of an edge's supply, and returns the edge to use next.
    #[inline]
    fn take(&mut self, source: u32, amount: u64) -> u32 {
        self.edges[source as usize].supply -= amount;
        if self.edges[source as usize].supply > 0 {
            return source;
        }
        let is_lone = self.edges[source as usize].above >= LONE;
        self.edges[source as usize].next =
            if is_lone { NONE } else { self.heavy_child(source as usize) };
        self.nearest_supply(source)
    }

    fn heavy_child(&self, position: usize) -> u32 {
        let (end, mut child) = (self.tree.subtree(position).end, position + 1);
        while child < end && self.edges[child].above() as usize == position {
            child = self.tree.subtree(child).end;
        }
        if child < end { child as u32 } else { NONE }
    }

    #[inline]
    fn nearest_supply(&mut self, mut edge: u32) -> u32 {
        while edge != NONE && self.edges[edge as usize].next != edge {
            let lower = self.edges[edge as usize].next;
            if lower != NONE {
                self.edges[edge as usize].next = self.edges[lower as usize].next;
            }
            edge = self.edges[edge as usize].next;
        }
        edge
    }

    /// The climb is paid for by blocking, which covers each edge once.
    fn highest_full(&self, stretch: &Stretch) -> usize {
        let mut edge = stretch.lowest as usize;
        loop {
            let parent = self.tree.parent[edge];
            if parent == stretch.above || self.edges[parent as usize].supply > 0 {
                return edge;
            }
            edge = parent as usize;
        }
    }

    /// Every later pair with an end below this edge must cross it, so the whole subtree is blocked.
    fn block(&mut self, edge: usize) {
        let (mut position, end) = (edge, self.tree.subtree(edge).end);
        while position < end {
            if self.blocked.contains(position) {
                position = self.tree.subtree(position).end;
            } else {
                self.blocked.insert(position);
                position += 1;
            }
        }
    }
}
