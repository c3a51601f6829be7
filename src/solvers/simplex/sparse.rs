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
    pub fn add_multiple(&mut self, entries: &[(u32, f64)], factor: f64) {
        for &(index, value) in entries {
            self.add(index as usize, factor * value);
        }
    }

    #[inline]
    pub fn take(&mut self, index: usize) -> f64 {
        std::mem::take(&mut self.values[index])
    }

    /// Takes out the entries by rising index. The visitor may add to later ones.
    #[inline]
    pub fn drain_rising(&mut self, mut visit: impl FnMut(&mut Self, usize, f64)) {
        for word in 0..self.in_use.len() {
            while self.in_use[word] != 0 {
                let index = 64 * word + self.in_use[word].trailing_zeros() as usize;
                self.in_use[word] &= self.in_use[word] - 1;
                let value = self.take(index);
                if value.abs() > NEGLIGIBLE {
                    visit(self, index, value);
                }
            }
        }
    }

    /// Takes out the entries by falling index. The visitor may add to earlier ones.
    #[inline]
    pub fn drain_falling(&mut self, mut visit: impl FnMut(&mut Self, usize, f64)) {
        for word in (0..self.in_use.len()).rev() {
            while let Some(bit) = self.in_use[word].checked_ilog2() {
                self.in_use[word] ^= 1 << bit;
                let index = 64 * word + bit as usize;
                let value = self.take(index);
                if value.abs() > NEGLIGIBLE {
                    visit(self, index, value);
                }
            }
        }
    }

    pub fn drain_into(&mut self, entries: &mut Entries) {
        entries.clear();
        self.drain_rising(|_, index, value| entries.push((index as u32, value)));
    }
}
