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

/// A cause and its remedy, before the file and the line are known.
#[derive(Clone, Debug)]
pub(crate) struct Fault {
    cause: String,
    remedy: String,
}

impl Fault {
    pub fn new(cause: impl Into<String>, remedy: impl Into<String>) -> Self {
        Self { cause: cause.into(), remedy: remedy.into() }
    }

    /// Adds a line to the remedy.
    pub fn also(self, more: &str) -> Self {
        Self { remedy: format!("{}\n  {more}", self.remedy), ..self }
    }

    /// The whole text, for a fault that is in no file.
    pub fn message(self) -> String {
        format!("{}\n  {}", self.cause, self.remedy)
    }

    pub fn in_file(self, source: &super::Source) -> ReadError {
        ReadError::new(source.name(), self.cause).remedy(self.remedy)
    }

    pub fn at(self, source: &super::Source, line: usize) -> ReadError {
        self.in_file(source).at_line(line)
    }
}

impl From<crate::model::InstanceError> for Fault {
    fn from(error: crate::model::InstanceError) -> Self {
        let remedy = match error {
            crate::model::InstanceError::CapacityOverflow => {
                "use a larger unit, such as --scale 1e-6"
            }
            crate::model::InstanceError::TooLarge { .. } => "check the count, or split the input",
            _ => "correct the file",
        };
        Self::new(error.to_string(), remedy)
    }
}

/// A user's text for a message: short, and on one line.
pub(crate) fn quote(text: &str) -> String {
    let mut shown: String =
        text.chars().take(60).map(|c| if c.is_control() { ' ' } else { c }).collect();
    if text.chars().nth(60).is_some() {
        shown.push('…');
    }
    format!("`{shown}`")
}
