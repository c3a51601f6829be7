//! A set of small numbers that fits in a few registers.

use std::array::from_fn;
use std::hint::select_unpredictable;
use std::ops::{BitAnd, BitOr, BitOrAssign, Sub, SubAssign};

/// A set of numbers below `64 * WORDS`. As an iterator it gives them in order.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Set<const WORDS: usize>([u64; WORDS]);

impl<const WORDS: usize> Set<WORDS> {
    pub const EMPTY: Self = Self([0; WORDS]);

    #[inline]
    pub fn of(item: usize) -> Self {
        Self(from_fn(|word| u64::from(word == item / 64) << (item % 64)))
    }

    /// All numbers below the end.
    #[inline]
    pub fn below(end: usize) -> Self {
        Self(from_fn(|word| !u64::MAX.unbounded_shl(end.saturating_sub(64 * word) as u32)))
    }

    #[inline]
    pub fn is_empty(self) -> bool {
        self.0.iter().fold(0, |any, word| any | word) == 0
    }

    #[inline]
    pub fn meets(self, other: Self) -> bool {
        !(self & other).is_empty()
    }

    #[inline]
    pub fn first(self) -> Option<usize> {
        // No early exit: which word it is in cannot be predicted.
        let mut first = 0;
        for (index, word) in self.0.iter().enumerate().rev() {
            let here = 64 * index + word.trailing_zeros() as usize;
            first = select_unpredictable(*word != 0, here, first);
        }
        (!self.is_empty()).then_some(first)
    }

    /// The only member, if there is exactly one.
    #[inline]
    pub fn sole(self) -> Option<usize> {
        self.first().filter(|&item| self == Self::of(item))
    }
}

impl<const WORDS: usize> Iterator for Set<WORDS> {
    type Item = usize;

    #[inline]
    fn next(&mut self) -> Option<usize> {
        let item = self.first()?;
        *self -= Self::of(item);
        Some(item)
    }
}

impl<const WORDS: usize> BitAnd for Set<WORDS> {
    type Output = Self;

    #[inline]
    fn bitand(self, other: Self) -> Self {
        Self(from_fn(|word| self.0[word] & other.0[word]))
    }
}

impl<const WORDS: usize> BitOr for Set<WORDS> {
    type Output = Self;

    #[inline]
    fn bitor(self, other: Self) -> Self {
        Self(from_fn(|word| self.0[word] | other.0[word]))
    }
}

impl<const WORDS: usize> Sub for Set<WORDS> {
    type Output = Self;

    #[inline]
    fn sub(self, other: Self) -> Self {
        Self(from_fn(|word| self.0[word] & !other.0[word]))
    }
}

impl<const WORDS: usize> BitOrAssign for Set<WORDS> {
    #[inline]
    fn bitor_assign(&mut self, other: Self) {
        *self = *self | other;
    }
}

impl<const WORDS: usize> SubAssign for Set<WORDS> {
    #[inline]
    fn sub_assign(&mut self, other: Self) {
        *self = *self - other;
    }
}

impl<const WORDS: usize> Default for Set<WORDS> {
    fn default() -> Self {
        Self::EMPTY
    }
}
