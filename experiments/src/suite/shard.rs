//! One part of a suite that is split among machines.

use std::fmt;
use std::str::FromStr;

/// Part I of N, counted from 0. It has every Nth instance of the suite, with all its runs.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Shard {
    pub(crate) index: usize,
    pub(crate) count: usize,
}

impl Shard {
    pub(crate) const WHOLE: Self = Self { index: 0, count: 1 };
}

impl FromStr for Shard {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let numbers = text.split_once('/').and_then(|(index, count)| {
            Some((index.trim().parse().ok()?, count.trim().parse().ok()?))
        });
        match numbers {
            Some((index, count @ ..=1_000_000)) if index < count => Ok(Self { index, count }),
            _ => {
                Err(format!("`{text}` is no shard; write I/N with I from 0 to N − 1, such as 0/4"))
            }
        }
    }
}

impl fmt::Display for Shard {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}/{}", self.index, self.count)
    }
}
