//! A set of small numbers from which one can be drawn at random.

use rand::{RngCore, SeedableRng};

use crate::support::NONE;

/// Its output is the same on every platform.
pub(crate) type Random = rand_chacha::ChaCha8Rng;

pub(crate) fn below(random: &mut Random, bound: usize) -> usize {
    ((u64::from(random.next_u32()) * bound as u64) >> 32) as usize
}

/// Uniform from 0 to 1.
pub(crate) fn fraction(random: &mut Random) -> f64 {
    f64::from(random.next_u32()) / f64::from(u32::MAX)
}

/// An independent stream.
pub(crate) fn offshoot(random: &mut Random) -> Random {
    Random::seed_from_u64(random.next_u64())
}

pub(crate) struct Pool {
    members: Vec<u32>,
    places: Vec<u32>,
}

impl Pool {
    pub fn new(items: usize) -> Self {
        Self { members: Vec::new(), places: vec![NONE; items] }
    }

    pub fn len(&self) -> usize {
        self.members.len()
    }

    pub fn members(&self) -> &[u32] {
        &self.members
    }

    pub fn insert(&mut self, item: usize) {
        if self.places[item] == NONE {
            self.places[item] = self.members.len() as u32;
            self.members.push(item as u32);
        }
    }

    pub fn remove(&mut self, item: usize) {
        let place = std::mem::replace(&mut self.places[item], NONE);
        if place != NONE {
            self.members.swap_remove(place as usize);
            self.members.get(place as usize).inspect(|&&moved| self.places[moved as usize] = place);
        }
    }

    pub fn draw(&self, random: &mut Random) -> Option<usize> {
        self.members.get(below(random, self.members.len())).map(|&item| item as usize)
    }

    pub fn drain(&mut self) -> impl Iterator<Item = usize> {
        self.members.drain(..).map(|item| item as usize).inspect(|&item| self.places[item] = NONE)
    }
}
