//! What is wrong, as the part of a reader that finds it knows it.

use super::error::ReadError;
use super::message::{Message, ReadOption, message};
use super::source::Source;
use crate::model::InstanceError;

/// A cause and its remedy, before the file and the line are known.
#[derive(Clone, Debug)]
pub(crate) struct Fault {
    cause: Message,
    remedy: Message,
}

impl Fault {
    pub fn new(cause: impl Into<Message>, remedy: impl Into<Message>) -> Self {
        Self { cause: cause.into(), remedy: remedy.into() }
    }

    /// Adds a line to the remedy.
    pub fn also(self, more: impl Into<Message>) -> Self {
        Self { remedy: message![self.remedy, "\n  ", more], ..self }
    }

    /// The whole text, for a fault that is in no file.
    pub fn message(self) -> Message {
        message![self.cause, "\n  ", self.remedy]
    }

    pub fn in_file(self, source: &Source) -> ReadError {
        self.in_place(source.name())
    }

    /// For a fault in something other than a file, such as a pattern.
    pub fn in_place(self, place: &str) -> ReadError {
        ReadError::with_terms(place, self.cause, self.remedy)
    }

    pub fn at(self, source: &Source, line: usize) -> ReadError {
        self.in_file(source).at_line(line)
    }
}

impl From<InstanceError> for Fault {
    fn from(error: InstanceError) -> Self {
        let remedy = match error {
            InstanceError::CapacityOverflow => use_a_larger_unit(),
            InstanceError::TooLarge { .. } => "check the count, or split the input".into(),
            InstanceError::MixedTerms { one: "capacities with decimals", .. } => {
                message!["an integral flow needs whole capacities; use ", ReadOption::Scale]
            }
            InstanceError::MixedTerms { .. } => "leave out one of them".into(),
            InstanceError::QuotaTooLarge { .. } => {
                "give a smaller number, or a share such as 90%".into()
            }
            InstanceError::ProfitOverflow => "give the profits in a larger unit".into(),
            _ => "correct the file".into(),
        };
        Self::new(error.to_string(), remedy)
    }
}

/// The remedy for amounts whose total is past the limit.
pub(crate) fn use_a_larger_unit() -> Message {
    message!["use a larger unit, such as ", ReadOption::Scale.set_to("1e-6")]
}
