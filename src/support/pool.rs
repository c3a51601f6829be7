//! A set of small numbers from which one can be drawn at random.

use super::{NONE, Random};

pub(crate) struct Pool {
    members: Vec<u32>,
    /// Where each number is among the members, or `NONE`.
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
            if let Some(&moved) = self.members.get(place as usize) {
                self.places[moved as usize] = place;
            }
        }
    }

    pub fn draw(&self, random: &mut Random) -> Option<usize> {
        self.members.get(random.below(self.members.len())).map(|&item| item as usize)
    }

    pub fn clear(&mut self) {
        for item in self.members.drain(..) {
            self.places[item as usize] = NONE;
        }
    }
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeSet;

    use super::*;

    #[test]
    fn a_pool_holds_what_a_set_would() {
        let (mut pool, mut set, mut random) = (Pool::new(9), BTreeSet::new(), Random::new(1, 0));
        for _ in 0..1000 {
            let item = random.below(9);
            match random.below(21) {
                0 => (pool.clear(), set.clear()).0,
                1..=10 => (pool.insert(item), set.insert(item)).0,
                _ => (pool.remove(item), set.remove(&item)).0,
            }
            assert_eq!(BTreeSet::from_iter(pool.members().iter().map(|&it| it as usize)), set);
            assert_eq!(pool.len(), set.len());
            assert!(pool.draw(&mut random).map_or(set.is_empty(), |drawn| set.contains(&drawn)));
        }
    }
}
