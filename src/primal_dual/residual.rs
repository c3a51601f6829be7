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

use crate::support::NONE;
use crate::tree::{Demand, Tree};

pub(super) struct Residual<'a> {
    tree: &'a Tree,
    /// The capacity of an edge that is not open yet, and the supply of one that is.
    supply: Vec<u64>,
    /// An edge itself while it has supply; else a lower edge of its heavy path, or `NONE`.
    next: Vec<u32>,
    /// The top of each position's heavy path, and the position above that.
    head: Vec<[u32; 2]>,
    /// One bit for each position below a saturated edge.
    blocked: Vec<u64>,
    /// The edges from this position on are open.
    opened: usize,
    /// The sum of the supplies on each heavy path that is partly open, innermost last.
    totals: Vec<(u32, u64)>,
    stretches: Vec<Stretch>,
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
    pub fn new(tree: &'a Tree, capacities: Vec<u64>) -> Self {
        let (mut next, mut head) = (vec![NONE; tree.len()], vec![[0; 2]; tree.len()]);
        for position in 1..tree.len() {
            let parent = tree.parent[position] as usize;
            // A light child has at most half its parent's vertices, so a route has O(log n) stretches.
            if parent != 0 && 2 * tree.size[position] >= tree.size[parent] {
                (next[parent], head[position]) = (position as u32, head[parent]);
            } else {
                head[position] = [position as u32, parent as u32];
            }
        }
        Self {
            tree,
            supply: capacities,
            next,
            head,
            blocked: vec![0; tree.len().div_ceil(64)],
            opened: tree.len(),
            totals: Vec::new(),
            stretches: Vec::new(),
        }
    }

    /// Whether the demand's path has a saturated edge.
    pub fn is_blocked(&self, demand: &Demand) -> bool {
        demand.ends.iter().any(|&end| self.is_below_saturated(end as usize))
    }

    /// Sends all that fits along an unblocked demand's path and returns the amount. Reports the
    /// highest edge that is now full on each stretch. Demands must come in upward order.
    pub fn fill(&mut self, demand: &Demand, mut saturated: impl FnMut(usize)) -> u64 {
        while self.opened > demand.top as usize + 1 {
            self.opened -= 1;
            self.open(self.opened);
        }
        let mut stretches = std::mem::take(&mut self.stretches);
        self.split(demand, &mut stretches);
        let mut sent = 0;
        while stretches.iter().all(|stretch| stretch.source != NONE) {
            let supplies = stretches.iter().map(|stretch| self.supply[stretch.source as usize]);
            let step = supplies.min().expect("the ends of a pair differ");
            sent += step;
            stretches.iter_mut().for_each(|s| s.source = self.take(s.source, step));
        }
        for stretch in &stretches {
            if let Some((head, total)) = self.totals.last_mut()
                && *head == self.head[stretch.lowest as usize][0]
            {
                *total -= sent;
            }
            if stretch.source == NONE {
                let edge = self.highest_full(stretch);
                self.block(edge);
                saturated(edge);
            }
        }
        self.stretches = stretches;
        sent
    }

    fn split(&mut self, demand: &Demand, stretches: &mut Vec<Stretch>) {
        stretches.clear();
        for mut lowest in demand.ends {
            while lowest != demand.top {
                let above = self.head[lowest as usize][1].max(demand.top);
                stretches.push(Stretch { lowest, above, source: self.nearest_supply(lowest) });
                lowest = above;
            }
        }
    }

    /// Puts an edge on top of the open part of its heavy path.
    fn open(&mut self, edge: usize) {
        let (capacity, below, [head, _]) = (self.supply[edge], self.next[edge], self.head[edge]);
        let total = if below == NONE { 0 } else { self.totals.pop().expect("the path is open").1 };
        if capacity > total {
            (self.supply[edge], self.next[edge]) = (capacity - total, edge as u32);
        } else {
            self.supply[edge] = 0;
            let (mut excess, mut source) = (total - capacity, self.nearest_supply(below));
            while excess > 0 {
                let step = excess.min(self.supply[source as usize]);
                excess -= step;
                source = self.take(source, step);
            }
        }
        if head as usize != edge {
            self.totals.push((head, capacity));
        }
    }

    /// Uses some of an edge's supply, and returns the edge to use next.
    fn take(&mut self, source: u32, amount: u64) -> u32 {
        self.supply[source as usize] -= amount;
        if self.supply[source as usize] > 0 {
            return source;
        }
        self.next[source as usize] = self.heavy_child(source as usize);
        self.nearest_supply(source)
    }

    fn heavy_child(&self, position: usize) -> u32 {
        let subtree = self.tree.subtree(position);
        let mut child = position + 1;
        while child < subtree.end && self.head[child][0] as usize == child {
            child = self.tree.subtree(child).end;
        }
        if child < subtree.end { child as u32 } else { NONE }
    }

    fn nearest_supply(&mut self, mut edge: u32) -> u32 {
        while edge != NONE && self.next[edge as usize] != edge {
            let lower = self.next[edge as usize];
            if lower != NONE {
                self.next[edge as usize] = self.next[lower as usize];
            }
            edge = self.next[edge as usize];
        }
        edge
    }

    /// The climb is paid for by blocking, which covers each edge once.
    fn highest_full(&self, stretch: &Stretch) -> usize {
        let mut edge = stretch.lowest as usize;
        loop {
            let parent = self.tree.parent[edge];
            if parent == stretch.above || self.supply[parent as usize] > 0 {
                return edge;
            }
            edge = parent as usize;
        }
    }

    fn is_below_saturated(&self, position: usize) -> bool {
        self.blocked[position / 64] >> (position % 64) & 1 == 1
    }

    /// Every later pair with an end below this edge must cross it, so the whole subtree is blocked.
    fn block(&mut self, edge: usize) {
        let (mut position, end) = (edge, self.tree.subtree(edge).end);
        while position < end {
            if self.is_below_saturated(position) {
                position = self.tree.subtree(position).end;
            } else {
                self.blocked[position / 64] |= 1 << (position % 64);
                position += 1;
            }
        }
    }
}
