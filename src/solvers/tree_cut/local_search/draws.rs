//! The random numbers of simulated annealing, made once and read in ever new orders.
//!
//! A move is made if it loses less than the temperature times a draw.

use crate::support::Random;

const COUNT: usize = 1 << 12;

/// The draws are logistic, with this mean. Below 0 it makes moves that lose nothing rarer: if most
/// were made, a sweep would spend its time on making and undoing the same ones.
const MEAN: f32 = -1.5;

/// So many draws can be read side by side.
pub(crate) const BLOCK: usize = 16;

pub(crate) struct Draws {
    numbers: Vec<f32>,
    place: usize,
    stride: usize,
}

impl Draws {
    pub fn new(random: &mut Random) -> Self {
        let odds = |index: usize| (index as f32 + 0.5) / ((COUNT - index) as f32 - 0.5);
        let mut numbers = Vec::from_iter((0..COUNT).map(|index| MEAN + odds(index).ln()));
        (1..COUNT).for_each(|last| numbers.swap(last, random.below(last + 1)));
        numbers.extend_from_within(..BLOCK);
        Self { numbers, place: 0, stride: 1 }
    }

    /// An odd stride passes every place.
    pub fn change_order(&mut self, random: &mut Random) {
        (self.place, self.stride) = (random.below(COUNT), random.below(COUNT) | 1);
    }

    #[inline]
    pub fn next_block(&mut self) -> &[f32; BLOCK] {
        self.place = (self.place + self.stride) % COUNT;
        self.numbers[self.place..].first_chunk().expect("the first block is repeated at the end")
    }
}
