//! What stops a sweep or a report as a whole. The failure of one run is a row, not an error.

use std::fmt;
use std::path::Path;

use treecut::formats::ReadError;

/// An error that says where, what, and what to do.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Error {
    kind: ErrorKind,
    message: String,
}

/// The errors that a change of the caller's options or folder would cure.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ErrorKind {
    /// The output folder cannot be made or written to.
    FolderUnwritable,
    /// Another process is writing to the output folder.
    FolderBusy,
    /// The output folder is on a file system without locks.
    FolderUnlockable,
    /// A merge would replace the output folder's own results.
    FolderHasResults,
    /// The output folder has rows that were recorded with other settings or input.
    SettingsChanged,
    /// The system did not start a worker process.
    NoWorker,
    /// A hunt was asked for both problems.
    NotOneIntegerProblem,
    /// The hunted solver answered no instance.
    NothingAnswered,
    /// Anything else. The message has its own remedy, if there is one.
    Other,
}

impl ErrorKind {
    fn remedy(self) -> Option<&'static str> {
        Some(match self {
            Self::FolderUnwritable => "choose a folder that can be written",
            Self::FolderBusy => "wait for it, or choose another folder",
            Self::FolderUnlockable => "choose a folder on a file system with locks",
            Self::FolderHasResults => "list it among the folders too, or merge into another",
            Self::SettingsChanged => {
                "set `redo_changed` to run those rows again, or choose another folder"
            }
            Self::NoWorker => "run fewer jobs at once",
            Self::NotOneIntegerProblem => "choose multicut or flow, and an algorithm other than lp",
            Self::NothingAnswered => "check the problem, or try a largest capacity of 1",
            Self::Other => return None,
        })
    }
}

impl Error {
    /// What went wrong, for a caller that acts on it or gives advice in its own terms.
    pub fn kind(&self) -> ErrorKind {
        self.kind
    }

    /// The text without the remedy that printing adds for its [`kind`](Self::kind).
    pub fn message(&self) -> &str {
        &self.message
    }

    pub(crate) fn new(message: impl Into<String>) -> Self {
        Self { kind: ErrorKind::Other, message: message.into() }
    }

    pub(crate) fn at(path: &Path, cause: impl fmt::Display) -> Self {
        Self::new(format!("{}: {cause}", path.display()))
    }

    pub(crate) fn of_kind(self, kind: ErrorKind) -> Self {
        Self { kind, ..self }
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.kind.remedy() {
            Some(remedy) => write!(f, "{}\n  {remedy}", self.message),
            None => f.write_str(&self.message),
        }
    }
}

impl std::error::Error for Error {}

impl From<ReadError> for Error {
    fn from(error: ReadError) -> Self {
        Self::new(error.to_string())
    }
}

impl From<std::io::Error> for Error {
    fn from(error: std::io::Error) -> Self {
        Self::new(error.to_string())
    }
}
