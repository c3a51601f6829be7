//! Sets of small numbers, as rows of bits in one allocation.

use crate::support::NONE;

const WORD: usize = u64::BITS as usize;

#[derive(Default)]
pub(super) struct Rows {
    words_per_row: usize,
    words: Vec<u64>,
}

impl Rows {
    /// No rows yet, for numbers below the end.
    pub fn new(end: usize) -> Self {
        Self { words_per_row: end.div_ceil(WORD).max(1), words: Vec::new() }
    }

    /// One row, which has all numbers below the end.
    pub fn one_full(end: usize) -> Self {
        let mut rows = Self::new(end);
        let word = |index: usize| !u64::MAX.unbounded_shl((end - WORD * index) as u32);
        rows.words.extend((0..rows.words_per_row).map(word));
        rows
    }

    pub fn row(&self, index: usize) -> &[u64] {
        &self.words[index * self.words_per_row..][..self.words_per_row]
    }

    pub fn iter(&self) -> impl Iterator<Item = &[u64]> {
        self.words.chunks_exact(self.words_per_row)
    }

    pub fn push_union(&mut self, one: &[u64], other: &[u64]) {
        self.words.extend(one.iter().zip(other).map(|(one, other)| one | other));
    }

    pub fn pop(&mut self) {
        self.words.truncate(self.words.len() - self.words_per_row);
    }

    /// Keeps so many rows, and adds an empty one.
    pub fn end_with_empty(&mut self, kept: usize) {
        self.words.truncate(kept * self.words_per_row);
        self.words.resize((kept + 1) * self.words_per_row, 0);
    }

    /// The same rows, with each number i turned into `places[names[i]]`, or dropped if that is `NONE`.
    pub fn renumbered(&self, names: &[u32], places: &[u32], end: usize) -> Self {
        let mut rows = Self::new(end);
        rows.words.resize(self.words.len() / self.words_per_row * rows.words_per_row, 0);
        for (old, new) in self.iter().zip(rows.words.chunks_exact_mut(rows.words_per_row)) {
            for (&word, names) in old.iter().zip(names.chunks(WORD)) {
                let mut rest = word;
                while rest != 0 {
                    let place = places[names[rest.trailing_zeros() as usize] as usize];
                    if place != NONE {
                        new[place as usize / WORD] |= 1 << (place as usize % WORD);
                    }
                    rest &= rest - 1;
                }
            }
        }
        rows
    }
}

#[inline]
pub(super) fn is_subset(one: &[u64], other: &[u64]) -> bool {
    one.iter().zip(other).all(|(one, other)| one & !other == 0)
}

#[inline]
pub(super) fn meets(one: &[u64], other: &[u64]) -> bool {
    one.iter().zip(other).any(|(one, other)| one & other != 0)
}
