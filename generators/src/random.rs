//! Random choices that never change.
//!
//! Only ChaCha's raw output is used, which its specification fixes. rand's distributions and
//! floating-point functions may differ between versions and platforms.

use rand::{RngCore, SeedableRng};
use rand_chacha::ChaCha8Rng;

/// Each part of an instance has a stream of its own, so that a spec which changes only the
/// capacities keeps its tree and pairs.
#[derive(Clone, Copy)]
pub(crate) enum Stream {
    Shape = 0,
    Pairs = 1,
    Capacities = 2,
    Shuffle = 3,
    Penalties = 4,
    Limits = 5,
    Profits = 6,
}

pub(crate) struct Random(ChaCha8Rng);

impl Random {
    pub fn new(seed: u64, stream: Stream) -> Self {
        let mut key = [0; 32];
        key[..8].copy_from_slice(&seed.to_le_bytes());
        key[8] = stream as u8;
        Self(ChaCha8Rng::from_seed(key))
    }

    /// A number below `bound`, uniform up to a bias of bound ÷ 2^64.
    pub fn number_below(&mut self, bound: u64) -> u64 {
        ((u128::from(self.0.next_u64()) * u128::from(bound)) >> 64) as u64
    }

    pub fn below(&mut self, bound: usize) -> usize {
        self.number_below(bound as u64) as usize
    }

    /// Two different numbers below `bound`, which is at least 2.
    pub fn two_below(&mut self, bound: usize) -> (usize, usize) {
        let (first, second) = (self.below(bound), self.below(bound - 1));
        (first, second + usize::from(second >= first))
    }

    pub fn shuffle<T>(&mut self, items: &mut [T]) {
        for last in (1..items.len()).rev() {
            items.swap(last, self.below(last + 1));
        }
    }

    pub fn permutation(&mut self, length: usize) -> Vec<usize> {
        let mut items: Vec<usize> = (0..length).collect();
        self.shuffle(&mut items);
        items
    }
}
