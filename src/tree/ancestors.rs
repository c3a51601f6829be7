//! Lowest common ancestors in constant time.
//!
//! For positions a < b in a preorder, the lowest common ancestor is the least parent among
//! a + 1 ..= b. That is a range minimum: whole blocks come from a sparse table, and the two
//! ragged ends from minima stored with each position.

const BLOCK: usize = 32;

pub(super) struct Ancestors<'a> {
    parent: &'a [u32],
    /// The least parent from the start of the block up to here, and after here in the block.
    within: Vec<[u32; 2]>,
    /// `levels[j][i]` is the least parent in the 2^j blocks from block i on.
    levels: Vec<Vec<u32>>,
}

impl<'a> Ancestors<'a> {
    pub fn new(parent: &'a [u32]) -> Self {
        let mut within = vec![[0; 2]; parent.len()];
        let mut blocks = Vec::with_capacity(parent.len().div_ceil(BLOCK));
        for (parents, minima) in parent.chunks(BLOCK).zip(within.chunks_mut(BLOCK)) {
            let (mut up_to, mut after) = (u32::MAX, u32::MAX);
            for (i, j) in (0..parents.len()).zip((0..parents.len()).rev()) {
                up_to = up_to.min(parents[i]);
                (minima[i][0], minima[j][1]) = (up_to, after);
                after = after.min(parents[j]);
            }
            blocks.push(up_to);
        }
        let mut levels = vec![blocks];
        let mut width = 1;
        while let Some(below) = levels.last().filter(|below| below.len() > width) {
            levels.push(below.iter().zip(&below[width..]).map(|(a, b)| *a.min(b)).collect());
            width *= 2;
        }
        Self { parent, within, levels }
    }

    /// The lowest common ancestor of two different positions.
    pub fn lowest_common(&self, [x, y]: [u32; 2]) -> u32 {
        let (a, b) = (x.min(y) as usize, x.max(y) as usize);
        let (first, last) = (a / BLOCK + 1, b / BLOCK);
        if first > last {
            return self.parent[a + 1..=b].iter().fold(u32::MAX, |least, &p| least.min(p));
        }
        let ragged = self.within[a][1].min(self.within[b][0]);
        let Some(level) = (last - first).checked_ilog2() else { return ragged };
        let blocks = &self.levels[level as usize];
        ragged.min(blocks[first]).min(blocks[last - (1 << level)])
    }
}
