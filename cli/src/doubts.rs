//! Tells the user how the input was read, and what is doubtful about it.

use anyhow::{Result, ensure};
use clap::Args;
use treecut::formats::Loaded;

use crate::advice::on_command_line;
use crate::output::{note_all, warn_all};

/// What a doubt about the input is.
#[derive(Args, Clone, Copy, Default)]
pub struct Doubts {
    /// Stop with an error where the input may have been misread, in place of a warning
    #[arg(long, help_heading = "Input")]
    pub strict: bool,
}

impl Doubts {
    /// Prints the notes, and then the warnings unless they are errors.
    pub fn report<T>(self, loaded: &Loaded<T>) -> Result<()> {
        note_all(&loaded.worded_notes(on_command_line));
        self.raise(&Vec::from_iter(loaded.warnings.iter().map(|it| it.worded(on_command_line))))
    }

    pub fn raise(self, warnings: &[String]) -> Result<()> {
        ensure!(
            !self.strict || warnings.is_empty(),
            "{}\n  without --strict, this is only a warning",
            warnings.join("\nerror: ")
        );
        warn_all(warnings);
        Ok(())
    }
}
