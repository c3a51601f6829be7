//! What a family of instances is: a name, its keys, and a function.

use treecut::Instance;

use crate::error::SpecError;
use crate::key::Key;
use crate::values::SpecValues;

/// A kind of instance that a [`Spec`](crate::Spec) can name.
#[derive(Debug)]
pub struct Family {
    pub(crate) name: &'static str,
    pub(crate) summary: &'static str,
    pub(crate) keys: &'static [Key],
    pub(crate) generate: fn(&SpecValues) -> Result<Instance, SpecError>,
    /// The value that a key has in effect, or `None` where it cannot change the instance.
    pub(crate) in_effect: fn(&SpecValues, &str) -> Option<String>,
}

impl Family {
    /// The word before the colon.
    pub fn name(&self) -> &'static str {
        self.name
    }

    /// What its instances are, in one line.
    pub fn summary(&self) -> &'static str {
        self.summary
    }

    /// Its parameters.
    pub fn keys(&self) -> &'static [Key] {
        self.keys
    }
}
