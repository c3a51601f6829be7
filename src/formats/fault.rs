//! What is wrong, as the part of a reader that finds it knows it.

use super::error::ReadError;
use super::source::Source;
use crate::model::InstanceError;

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

    pub fn in_file(self, source: &Source) -> ReadError {
        ReadError::new(source.name(), self.cause).remedy(self.remedy)
    }

    pub fn at(self, source: &Source, line: usize) -> ReadError {
        self.in_file(source).at_line(line)
    }
}

impl From<InstanceError> for Fault {
    fn from(error: InstanceError) -> Self {
        let remedy = match error {
            InstanceError::CapacityOverflow => "use a larger unit, such as --scale 1e-6",
            InstanceError::TooLarge { .. } => "check the count, or split the input",
            _ => "correct the file",
        };
        Self::new(error.to_string(), remedy)
    }
}
