//! What a family reads while it builds an instance.

use std::cell::RefCell;
use std::fmt::Display;
use std::str::FromStr;

use treecut::formats::{Loaded, ReadOptions};

use crate::error::{SpecError, in_a_spec};
use crate::key::Key;
use crate::random::{Random, Stream};

/// The validated values that a spec gives to its family's keys.
pub(crate) struct SpecValues<'a> {
    pub keys: &'static [Key],
    /// In the order of the keys.
    pub given: &'a [Option<String>],
    /// What the spec's file left open.
    pub warnings: RefCell<Vec<String>>,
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
        let word = self.word(key);
        let follows_a_key =
            self.get(key).is_none() && self.keys.iter().any(|other| other.name == word);
        let is_unset = word.is_empty() && self.get(key).is_none();
        (!is_unset).then(|| if follows_a_key { self.word(word) } else { word }.to_owned())
    }

    pub fn count(&self, key: &str) -> usize {
        self.number(key) as usize
    }

    /// The keys with which every family reads its file.
    pub fn read_options(&self) -> Result<ReadOptions, SpecError> {
        let mut options = ReadOptions::default();
        options.columns = self.parsed("columns")?;
        options.header = self.parsed("header")?;
        options.scale = self.parsed("scale")?;
        options.sheet = self.parsed("sheet")?;
        options.names = self.parsed("names")?;
        options.missing = self.parsed("missing")?.unwrap_or_default();
        Ok(options)
    }

    pub fn parsed<T: FromStr<Err: Display>>(&self, key: &str) -> Result<Option<T>, SpecError> {
        let value = self.get(key).map(str::parse).transpose();
        value.map_err(|error: T::Err| SpecError(error.to_string()))
    }

    /// The content of a file, whose warnings are kept.
    pub fn accept<T>(&self, loaded: Loaded<T>) -> T {
        let warnings = loaded.warnings.iter().map(|warning| warning.worded(in_a_spec));
        self.warnings.borrow_mut().extend(warnings);
        loaded.value
    }

    pub fn random(&self, stream: Stream) -> Random {
        Random::new(self.number("seed"), stream)
    }
}
