//! A map for scratch work, which is cleared in time proportional to what it holds.

use crate::support::NONE;

#[derive(Default)]
pub(super) struct Marks {
    values: Vec<u32>,
    keys: Vec<u32>,
}

impl Marks {
    /// The key's value, which becomes `value` if it has none.
    pub fn get_or_insert(&mut self, key: u32, value: usize) -> usize {
        *self.entry(key, value as u32) as usize
    }

    /// Adds one to the key's value, which starts at 0.
    pub fn count(&mut self, key: u32) {
        *self.entry(key, 0) += 1;
    }

    fn entry(&mut self, key: u32, initial: u32) -> &mut u32 {
        if key as usize >= self.values.len() {
            self.values.resize(key as usize + 1, NONE);
        }
        let value = &mut self.values[key as usize];
        if *value == NONE {
            *value = initial;
            self.keys.push(key);
        }
        value
    }

    /// Each key with its value, in the order of insertion.
    pub fn entries(&self) -> impl Iterator<Item = (u32, u32)> {
        self.keys.iter().map(|&key| (key, self.values[key as usize]))
    }

    pub fn clear(&mut self) {
        self.keys.drain(..).for_each(|key| self.values[key as usize] = NONE);
    }
}
