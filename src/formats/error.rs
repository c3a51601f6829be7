//! Errors in files: where, what, and what to do.

use std::fmt;

use super::message::{Message, Term, message};

/// Why a file could not be read.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ReadError {
    file: String,
    line: Option<usize>,
    cause: Message,
    remedy: Option<Message>,
}

impl ReadError {
    /// An error in `file` as a whole.
    pub fn new(file: impl Into<String>, cause: impl fmt::Display) -> Self {
        Self { file: file.into(), line: None, cause: cause.to_string().into(), remedy: None }
    }

    /// Adds the line, counted from 1.
    #[must_use]
    pub fn at_line(self, line: usize) -> Self {
        Self { line: Some(line), ..self }
    }

    /// Adds what to do about it.
    #[must_use]
    pub fn remedy(self, remedy: impl Into<String>) -> Self {
        self.advise(Message::from(remedy.into()))
    }

    pub(super) fn advise(self, remedy: Message) -> Self {
        Self { remedy: Some(remedy), ..self }
    }

    pub(super) fn with_terms(file: &str, cause: Message, remedy: Message) -> Self {
        Self { file: file.into(), line: None, cause, remedy: Some(remedy) }
    }

    /// Says which tree it is about, by its place from 0, if there are several.
    pub(super) fn of_tree(self, place: usize, trees: usize) -> Self {
        match trees {
            1 => self,
            _ => Self { file: format!("tree {}: {}", place + 1, self.file), ..self },
        }
    }

    /// The line at fault, counted from 1.
    pub fn line(&self) -> Option<usize> {
        self.line
    }

    /// What the error points to, such as the setting that would settle it.
    pub fn terms(&self) -> impl Iterator<Item = &Term> {
        self.cause.terms().chain(self.remedy.iter().flat_map(Message::terms))
    }

    /// The error as it displays, but with each term as `word` gives it. See [`Term`].
    pub fn worded(&self, word: impl Fn(&Term) -> String) -> String {
        let mut text = self.file.clone();
        if let Some(line) = self.line {
            text += &format!(", line {line}");
        }
        text += &format!(": {}", self.cause.worded(&word));
        if let Some(remedy) = &self.remedy {
            text += &format!("\n  {}", remedy.worded(&word));
        }
        text
    }

    /// The cause and its line, to quote in another error about the same file.
    pub(crate) fn summary(&self) -> Message {
        match self.line {
            Some(line) => message![format!("at line {line}, "), self.cause.clone()],
            None => self.cause.clone(),
        }
    }
}

impl fmt::Display for ReadError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.worded(Term::to_string))
    }
}

impl std::error::Error for ReadError {}
