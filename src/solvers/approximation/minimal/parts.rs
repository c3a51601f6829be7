//! The components that a cut leaves, as its edges are put back.

use crate::model::EdgeId;
use crate::support::{Groups, UnionFind};

/// A cut edge between two parts.
pub(super) struct Link {
    pub edge: EdgeId,
    /// The highest goes back first.
    pub priority: u64,
    pub parts: [u32; 2],
}

/// Puts back each link in turn, unless that would join two parts that must stay apart.
/// Returns the edges that are left.
pub(super) fn needed(count: usize, mut links: Vec<Link>, apart: &[[u32; 2]]) -> Vec<EdgeId> {
    let enemies =
        Groups::new(count, apart.iter().flat_map(|&[a, b]| [(a as usize, b), (b as usize, a)]));
    let cost = (0..count).map(|part| 1 + enemies[part].len() as u32).collect();
    let mut parts =
        Parts { merged: UnionFind::new(count), ring: (0..count as u32).collect(), cost, enemies };
    links.sort_unstable_by_key(|link| (!link.priority, link.edge));
    links.into_iter().filter(|link| !parts.try_join(link.parts)).map(|link| link.edge).collect()
}

struct Parts {
    merged: UnionFind,
    enemies: Groups<u32>,
    /// The original parts of each merged one form a ring.
    ring: Vec<u32>,
    /// The cost of scanning a merged part's enemies.
    cost: Vec<u32>,
}

impl Parts {
    /// Joins two parts unless a pair has one end in each.
    fn try_join(&mut self, parts: [u32; 2]) -> bool {
        let [a, b] = parts.map(|part| self.merged.find(part as usize));
        if a == b {
            return true;
        }
        let (small, large) = if self.cost[a] <= self.cost[b] { (a, b) } else { (b, a) };
        let mut part = small;
        loop {
            if self.enemies[part].iter().any(|&enemy| self.merged.find(enemy as usize) == large) {
                return false;
            }
            part = self.ring[part] as usize;
            if part == small {
                break;
            }
        }
        self.ring.swap(a, b);
        let joined = self.merged.union(a, b).expect("the parts differ");
        self.cost[joined] = self.cost[a] + self.cost[b];
        true
    }
}
