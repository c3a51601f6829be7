//! Many short lists in one allocation.

/// Items grouped by a small key, each group in the order given.
#[derive(Clone, Debug, Default)]
pub(crate) struct Groups<T> {
    starts: Vec<u32>,
    items: Vec<T>,
}

impl<T: Copy + Default> Groups<T> {
    /// A counting sort of `(key, item)` entries, with keys below `keys`.
    pub fn new(keys: usize, entries: impl Iterator<Item = (usize, T)> + Clone) -> Self {
        let mut starts = vec![0u32; keys + 2];
        entries.clone().for_each(|(key, _)| starts[key + 2] += 1);
        for key in 2..starts.len() {
            starts[key] += starts[key - 1];
        }
        let mut items = vec![T::default(); starts[keys + 1] as usize];
        entries.for_each(|(key, item)| {
            items[starts[key + 1] as usize] = item;
            starts[key + 1] += 1;
        });
        starts.pop();
        Self { starts, items }
    }

    /// All groups in turn.
    pub fn items(&self) -> &[T] {
        &self.items
    }

    /// Where the groups of these keys lie among the items.
    pub fn span(&self, keys: std::ops::Range<usize>) -> std::ops::Range<usize> {
        self.starts[keys.start] as usize..self.starts[keys.end] as usize
    }

    /// Starts fetching where a group lies.
    #[inline]
    pub fn prefetch(&self, key: usize) {
        super::prefetch(&self.starts, key);
    }

    pub fn sort_each(&mut self)
    where
        T: Ord,
    {
        for range in self.starts.windows(2) {
            self.items[range[0] as usize..range[1] as usize].sort_unstable();
        }
    }
}

impl<T> std::ops::Index<usize> for Groups<T> {
    type Output = [T];

    fn index(&self, key: usize) -> &[T] {
        &self.items[self.starts[key] as usize..self.starts[key + 1] as usize]
    }
}
