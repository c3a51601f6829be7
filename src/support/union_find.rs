//! Disjoint sets, with union by size and path halving.

#[derive(Clone, Debug)]
pub(crate) struct UnionFind {
    /// The parent, or minus the set's size at a representative.
    links: Vec<i32>,
}

impl UnionFind {
    pub fn new(items: usize) -> Self {
        Self { links: vec![-1; items] }
    }

    pub fn find(&mut self, mut item: usize) -> usize {
        while let Ok(parent) = usize::try_from(self.links[item]) {
            let Ok(grandparent) = usize::try_from(self.links[parent]) else { return parent };
            self.links[item] = grandparent as i32;
            item = grandparent;
        }
        item
    }

    /// Joins two sets and returns the new representative, or `None` if they were one already.
    pub fn union(&mut self, a: usize, b: usize) -> Option<usize> {
        let (a, b) = (self.find(a), self.find(b));
        if a == b {
            return None;
        }
        let (large, small) = if self.links[a] <= self.links[b] { (a, b) } else { (b, a) };
        self.links[large] += self.links[small];
        self.links[small] = large as i32;
        Some(large)
    }
}
