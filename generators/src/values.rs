//! What a family reads while it builds an instance.

use crate::key::Key;
use crate::random::{Random, Stream};

/// The validated values that a spec gives to its family's keys.
pub(crate) struct SpecValues<'a> {
    pub keys: &'static [Key],
    /// In the order of the keys.
    pub given: &'a [Option<String>],
}

impl<'a> SpecValues<'a> {
    /// The value that the spec itself gives a key.
    pub fn get(&self, key: &str) -> Option<&'a str> {
        self.given[self.keys.iter().position(|known| known.name == key)?].as_deref()
    }

    /// The given value, or else the default.
    pub fn word(&self, key: &str) -> &str {
        let default = || self.keys.iter().find(|known| known.name == key).map(|key| key.default);
        self.get(key).or_else(default).expect("a family asks only for its own keys")
    }

    /// As `word`. A default may name another key, whose value it then takes.
    pub fn number(&self, key: &str) -> u64 {
        let word = self.word(key);
        word.parse().or_else(|_| self.word(word).parse()).expect("numbers were validated")
    }

    /// The given value or the default, as a spec would spell it; `None` if there is neither.
    pub fn spelled(&self, key: &str) -> Option<String> {
        let follows_a_key = self.keys.iter().any(|other| other.name == self.word(key));
        match self.get(key) {
            Some(given) => Some(given.to_owned()),
            None if self.word(key).is_empty() => None,
            None if follows_a_key => Some(self.word(self.word(key)).to_owned()),
            None => Some(self.word(key).to_owned()),
        }
    }

    pub fn count(&self, key: &str) -> usize {
        self.number(key) as usize
    }

    pub fn random(&self, stream: Stream) -> Random {
        Random::new(self.number("seed"), stream)
    }
}
