//! What every solver is handed beside the instance.

use std::time::Instant;

use super::{Deadline, Options};

/// The options of one call of a solver, with its clock.
pub(crate) struct Call<'a> {
    pub options: &'a Options,
    pub began: Instant,
    pub deadline: Deadline,
}

impl<'a> Call<'a> {
    /// Starts the clock.
    pub fn new(options: &'a Options) -> Self {
        Self { options, began: Instant::now(), deadline: Deadline::of(options) }
    }
}
