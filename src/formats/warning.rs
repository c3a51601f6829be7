//! Doubts that did not stop a file from being read.

use std::fmt;

use super::message::{Message, Term, message};

/// What a file leaves open.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Doubt {
    /// Whether a table's first row is a header.
    Header,
    /// Which columns hold the ends.
    Columns,
    /// Which sheet of a workbook is meant.
    Sheet,
    /// Whether the file is a table at all.
    Format,
    /// Whether two edges in opposite directions are one.
    Directions,
    /// Whether two spellings mean one group, or whether a table of groups is about this tree.
    Groups,
    /// Whether a name stands for a missing value.
    Missing,
    /// Whether two spellings mean one vertex.
    Spelling,
    /// Whether the pairs are right, since they leave little or nothing to separate.
    Pairs,
    /// Whether the numbers that were read are the capacities or weights.
    Capacities,
    /// Whether something that was not used should have been.
    Unused,
}

/// A file had two plausible readings, and one was taken. If it is the wrong one, so is the answer.
///
/// ```
/// use treecut::formats::{Doubt, ReadOptions, Source, read_instance};
///
/// let source = Source::from_bytes("links.csv", "Von,Nach\nOslo,Hamar\n")?;
/// let links = read_instance(&source, &ReadOptions::default())?;
/// assert_eq!(links.warnings[0].doubt(), Doubt::Header);
/// assert!(links.warnings[0].to_string().contains("`header = yes`"));
/// # Ok::<(), treecut::formats::ReadError>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Warning {
    doubt: Doubt,
    message: Message,
}

impl Warning {
    pub(super) fn new(doubt: Doubt, place: &str, cause: &str, remedy: Message) -> Self {
        Self { doubt, message: message![place, ": ", cause, "\n  ", remedy] }
    }

    pub(super) fn after(self, start: &str) -> Self {
        Self { message: message![start, self.message], ..self }
    }

    /// What was left open.
    pub fn doubt(&self) -> Doubt {
        self.doubt
    }

    /// What the warning points to, such as the setting that would settle it.
    pub fn terms(&self) -> impl Iterator<Item = &Term> {
        self.message.terms()
    }

    /// The warning as it displays, but with each term as `word` gives it. See [`Term`].
    pub fn worded(&self, word: impl Fn(&Term) -> String) -> String {
        self.message.worded(word)
    }
}

impl fmt::Display for Warning {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.message.fmt(f)
    }
}
