//! The least value on every pair's path, in almost linear time for all of them.

use super::{Demand, Tree};

/// What a climb along one demand's path found.
pub(crate) struct Climb<K> {
    pub least: K,
    /// For each end, the highest edge between it and the top; the top itself if it is that end.
    pub branches: [u32; 2],
}

impl Tree {
    /// Climbs each path. `keys` is by position, and the demands come deepest first.
    ///
    /// Later climbs go at least as high, so each one leaves shortcuts for the rest.
    pub fn climbs<'d, K: Copy + Ord>(
        &self,
        demands: impl IntoIterator<Item = &'d Demand>,
        keys: impl IntoIterator<Item = K>,
    ) -> impl Iterator<Item = Climb<K>> {
        let mut links: Vec<(u32, K)> = self.parent.iter().copied().zip(keys).collect();
        demands.into_iter().map(move |&Demand { top, ends, .. }| {
            let mut least = links[ends[0].max(ends[1]) as usize].1;
            let branches = ends.map(|mut here| {
                while here != top {
                    let (mut above, mut key) = links[here as usize];
                    if above > top && links[above as usize].0 > top {
                        (above, key) = (links[above as usize].0, key.min(links[above as usize].1));
                        links[here as usize] = (above, key);
                    }
                    least = least.min(key);
                    if above == top {
                        break;
                    }
                    here = above;
                }
                here
            });
            Climb { least, branches }
        })
    }

    /// For each position, the highest top among the demands that end there.
    pub fn highest_tops<'d>(&self, demands: impl IntoIterator<Item = &'d Demand>) -> Vec<u32> {
        let mut tops = vec![crate::support::NONE; self.len()];
        for demand in demands {
            demand.ends.iter().for_each(|&end| tops[end as usize] = demand.top);
        }
        tops
    }

    /// For each position, the highest top among the demands that end in its subtree. Some path
    /// has both an edge and the one above it exactly if the lower edge reaches past its parent.
    pub fn reaches<'d>(&self, demands: impl IntoIterator<Item = &'d Demand>) -> Vec<u32> {
        let mut reach = self.highest_tops(demands);
        for position in (1..self.len()).rev() {
            let parent = self.parent[position] as usize;
            reach[parent] = reach[parent].min(reach[position]);
        }
        reach
    }
}
