//! Quick refusals of instances that cannot be built.

use treecut::{InstanceError, MAX_ITEMS};

use crate::error::SpecError;

/// Refuses an instance that is too large before any of it is built.
pub(crate) fn within_limit(what: &'static str, count: u64) -> Result<usize, SpecError> {
    match usize::try_from(count).unwrap_or(usize::MAX) {
        count @ 0..=MAX_ITEMS => Ok(count),
        count => Err(InstanceError::TooLarge { what, count }.into()),
    }
}

/// Refuses at once what would fill the memory only after much work. `bytes` is a lower bound.
pub(crate) fn within_memory(bytes: u64) -> Result<(), SpecError> {
    treecut::memory::has_room(bytes).then_some(()).ok_or_else(|| {
        SpecError(format!(
            "the instance needs at least {} MB, which is more than the memory\n  choose smaller values",
            bytes / 1_000_000
        ))
    })
}
