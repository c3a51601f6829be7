//! Lowest common ancestors in constant time.
//!
//! For positions a < b in a preorder, the lowest common ancestor is the least parent among
//! a + 1 ..= b. That is a range minimum: whole blocks come from a sparse table, which is small
//! enough for the cache, and the two ragged ends from minima stored with each position.

use crate::support::{GRAIN, parallel, prefetch};

pub(crate) struct Ancestors<'a> {
    parent: &'a [u32],
    /// A block has 2 to this power positions. Larger trees get larger blocks.
    shift: u32,
    /// The least parent from the start of the block up to here, and after here in the block.
    within: Vec<[u32; 2]>,
    blocks: usize,
    /// Entry `j * blocks + i` is the least parent in the 2^j blocks from block i on.
    table: Vec<u32>,
}

impl<'a> Ancestors<'a> {
    pub fn new(parent: &'a [u32]) -> Self {
        let shift = (parent.len().ilog2() / 3).max(2);
        let (block, mut within) = (1 << shift, vec![[0; 2]; parent.len()]);
        let blocks = parent.len().div_ceil(block);
        let mut table = vec![0; blocks * (blocks.ilog2() as usize + 1)];
        let shares = parent.chunks(GRAIN).zip(within.chunks_mut(GRAIN));
        parallel::map(shares.zip(table.chunks_mut(GRAIN / block)), |((parents, minima), least)| {
            let blocks = parents.chunks(block).zip(minima.chunks_mut(block));
            for ((parents, minima), least) in blocks.zip(least) {
                let (mut up_to, mut after) = (u32::MAX, u32::MAX);
                for (i, j) in (0..parents.len()).zip((0..parents.len()).rev()) {
                    up_to = up_to.min(parents[i]);
                    (minima[i][0], minima[j][1]) = (up_to, after);
                    after = after.min(parents[j]);
                }
                *least = up_to;
            }
        });
        for level in 1..=blocks.ilog2() as usize {
            let (below, row) = table[(level - 1) * blocks..].split_at_mut(blocks);
            let halves = below.iter().zip(&below[1 << (level - 1)..]);
            row.iter_mut().zip(halves).for_each(|(entry, (left, right))| *entry = *left.min(right));
        }
        Self { parent, shift, within, blocks, table }
    }

    /// The lowest common ancestor of any two positions.
    #[inline]
    pub fn of(&self, a: u32, b: u32) -> u32 {
        if a == b { a } else { self.lowest_common(a.min(b) as usize, a.max(b) as usize) }
    }

    /// Starts fetching what [`lowest_common`](Self::lowest_common) will need for these positions.
    #[inline]
    pub fn prefetch(&self, a: usize, b: usize) {
        prefetch(&self.within, a);
        prefetch(&self.within, b);
        for entry in self.entries(a, b).unwrap_or_default() {
            prefetch(&self.table, entry);
        }
    }

    /// The lowest common ancestor of positions a < b.
    #[inline]
    pub fn lowest_common(&self, a: usize, b: usize) -> u32 {
        if a >> self.shift == b >> self.shift {
            let between = self.parent[a + 1..=b].iter();
            return between.fold(u32::MAX, |least, &parent| least.min(parent));
        }
        let ends = self.within[a][1].min(self.within[b][0]);
        self.entries(a, b).map_or(ends, |[i, j]| ends.min(self.table[i]).min(self.table[j]))
    }

    /// Two entries of the table that cover the whole blocks between a and b, if there are any.
    #[inline]
    fn entries(&self, a: usize, b: usize) -> Option<[usize; 2]> {
        let (first, last) = ((a >> self.shift) + 1, b >> self.shift);
        let level = last.saturating_sub(first).checked_ilog2()? as usize;
        Some([first, last - (1 << level)].map(|block| level * self.blocks + block))
    }
}
