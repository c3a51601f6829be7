//! A set of small numbers, one bit each, which stays in the cache where an array would not.

#[derive(Clone, Debug)]
pub(crate) struct Bits(Vec<u64>);

impl Bits {
    pub fn new(items: usize) -> Self {
        Self(vec![0; items.div_ceil(64)])
    }

    #[inline]
    pub fn contains(&self, item: usize) -> bool {
        self.0[item / 64] >> (item % 64) & 1 == 1
    }

    #[inline]
    pub fn insert(&mut self, item: usize) {
        self.0[item / 64] |= 1 << (item % 64);
    }

    #[inline]
    pub fn prefetch(&self, item: usize) {
        super::prefetch(&self.0, item / 64);
    }

    /// The members in order.
    pub fn iter(&self) -> impl Iterator<Item = usize> {
        self.0.iter().enumerate().flat_map(|(index, &word)| {
            let mut rest = word;
            (0..word.count_ones()).map(move |_| {
                let bit = rest.trailing_zeros() as usize;
                rest &= rest - 1;
                64 * index + bit
            })
        })
    }

    /// A function that gives the number of members below an item.
    pub fn ranks(&self) -> impl Fn(usize) -> usize {
        let mut count = 0;
        let before = self.0.iter().map(|word| {
            count += word.count_ones();
            count - word.count_ones()
        });
        let before: Vec<u32> = before.collect();
        move |item| {
            (before[item / 64] + (self.0[item / 64] & ((1 << (item % 64)) - 1)).count_ones())
                as usize
        }
    }
}
