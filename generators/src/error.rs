//! Why there is no instance.

use treecut::InstanceError;
use treecut::formats::ReadError;

/// Why a spec names no instance.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{0}")]
pub struct SpecError(pub(crate) String);

impl From<InstanceError> for SpecError {
    fn from(error: InstanceError) -> Self {
        Self(format!("{error}\n  choose smaller values"))
    }
}

impl From<ReadError> for SpecError {
    fn from(error: ReadError) -> Self {
        Self(error.to_string())
    }
}
