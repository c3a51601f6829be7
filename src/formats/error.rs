//! Errors in files: where, what, and what to do.

use std::fmt;

/// Why a file could not be read.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ReadError {
    file: String,
    line: Option<usize>,
    cause: String,
    remedy: Option<String>,
}

impl ReadError {
    /// An error in `file` as a whole.
    pub fn new(file: impl Into<String>, cause: impl fmt::Display) -> Self {
        Self { file: file.into(), line: None, cause: cause.to_string(), remedy: None }
    }

    /// Adds the line, counted from 1.
    #[must_use]
    pub fn at_line(self, line: usize) -> Self {
        Self { line: Some(line), ..self }
    }

    /// Adds what to do about it.
    #[must_use]
    pub fn remedy(self, remedy: impl Into<String>) -> Self {
        Self { remedy: Some(remedy.into()), ..self }
    }

    /// The line at fault, counted from 1.
    pub fn line(&self) -> Option<usize> {
        self.line
    }

    /// The cause and its line, to quote in another error about the same file.
    pub(crate) fn summary(&self) -> String {
        self.line.map_or_else(String::new, |line| format!("at line {line}, ")) + &self.cause
    }
}

impl fmt::Display for ReadError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}", self.file)?;
        if let Some(line) = self.line {
            write!(f, ", line {line}")?;
        }
        write!(f, ": {}", self.cause)?;
        self.remedy.iter().try_for_each(|remedy| write!(f, "\n  {remedy}"))
    }
}

impl std::error::Error for ReadError {}
