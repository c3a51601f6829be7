//! Vectors and matrices that are mostly zero.

/// Anything smaller is a rounding error, and is dropped to keep vectors sparse.
pub(super) const NEGLIGIBLE: f64 = 1e-13;

/// The entries of a vector that are not zero, each with its index.
pub(super) type Entries = Vec<(u32, f64)>;

/// The rows or the columns of a matrix, in one allocation.
#[derive(Clone, Default)]
pub(super) struct Lines {
    ends: Vec<u32>,
    pub entries: Entries,
}

impl Lines {
    pub fn clear(&mut self) {
        self.ends.clear();
        self.entries.clear();
    }

    pub fn len(&self) -> usize {
        self.ends.len()
    }

    /// Makes a line of the entries that were pushed since the last one.
    pub fn end_line(&mut self) {
        self.ends.push(self.entries.len() as u32);
    }

    #[inline]
    pub fn line(&self, index: usize) -> &[(u32, f64)] {
        let start = if index == 0 { 0 } else { self.ends[index - 1] };
        &self.entries[start as usize..self.ends[index] as usize]
    }

    /// Becomes the transpose of a square matrix.
    pub fn transpose(&mut self, other: &Self) {
        self.ends.clear();
        self.ends.resize(other.len(), 0);
        for &(index, _) in &other.entries {
            self.ends[index as usize] += 1;
        }
        let mut start = 0;
        for end in &mut self.ends {
            (*end, start) = (start, start + *end);
        }
        self.entries.resize(other.entries.len(), (0, 0.0));
        for line in 0..other.len() {
            for &(index, value) in other.line(line) {
                let end = &mut self.ends[index as usize];
                self.entries[*end as usize] = (line as u32, value);
                *end += 1;
            }
        }
    }
}

/// A vector with a bit for each entry in use, so that a pass in order skips 64 zeros at once.
#[derive(Clone, Default)]
pub(super) struct Accumulator {
    values: Vec<f64>,
    in_use: Vec<u64>,
}

impl Accumulator {
    pub fn grow_to(&mut self, length: usize) {
        if length > self.values.len() {
            self.values.resize(length, 0.0);
            self.in_use.resize(length.div_ceil(64), 0);
        }
    }

    #[inline]
    pub fn get(&self, index: usize) -> f64 {
        self.values[index]
    }

    #[inline]
    pub fn add(&mut self, index: usize, value: f64) {
        self.values[index] += value;
        self.in_use[index / 64] |= 1 << (index % 64);
    }

    #[inline]
    pub fn add_multiple<T: Copy + Into<f64>>(&mut self, entries: &[(u32, T)], factor: f64) {
        let (values, in_use) = (&mut self.values[..], &mut self.in_use[..]);
        for &(index, value) in entries {
            values[index as usize] += factor * value.into();
            in_use[index as usize / 64] |= 1 << (index % 64);
        }
    }

    #[inline]
    pub fn take(&mut self, index: usize) -> f64 {
        std::mem::take(&mut self.values[index])
    }

    /// Takes out the entries by rising index. The visitor may add to later ones.
    #[inline]
    pub fn drain_rising(&mut self, mut visit: impl FnMut(&mut Self, usize, f64)) {
        let mut next = 0;
        while let Some(index) = self.first_from(next) {
            next = index + 1;
            let value = self.take(index);
            if value.abs() > NEGLIGIBLE {
                visit(self, index, value);
            }
        }
    }

    /// Takes out the entries by falling index. The visitor may add to earlier ones.
    #[inline]
    pub fn drain_falling(&mut self, mut visit: impl FnMut(&mut Self, usize, f64)) {
        let mut end = self.values.len();
        while let Some(index) = self.last_before(end) {
            end = index;
            let value = self.take(index);
            if value.abs() > NEGLIGIBLE {
                visit(self, index, value);
            }
        }
    }

    /// Clears and returns the first bit in use. None is set before `start`.
    #[inline]
    fn first_from(&mut self, start: usize) -> Option<usize> {
        let word = (start / 64..self.in_use.len()).find(|&word| self.in_use[word] != 0)?;
        let bit = self.in_use[word].trailing_zeros();
        self.in_use[word] ^= 1 << bit;
        Some(64 * word + bit as usize)
    }

    /// Clears and returns the last bit in use. None is set from `end` on.
    #[inline]
    fn last_before(&mut self, end: usize) -> Option<usize> {
        let word = (0..end.div_ceil(64)).rfind(|&word| self.in_use[word] != 0)?;
        let bit = self.in_use[word].ilog2();
        self.in_use[word] ^= 1 << bit;
        Some(64 * word + bit as usize)
    }

    pub fn drain_into(&mut self, entries: &mut Entries) {
        entries.clear();
        self.drain_rising(|_, index, value| entries.push((index as u32, value)));
    }
}
