//! The files that a result folder keeps beside its rows.

use super::{InstanceName, Row};
use crate::digest::digest;

pub(crate) const LOGS: &str = "logs";

/// What a user's family printed, and what Python was given as objects.
pub(crate) const INSTANCES: &str = "instances";

/// The best answers that no quick run would give again.
const SOLUTIONS: &str = "solutions";

/// The Python package saves its users' functions there.
const SOURCES: &str = "sources";

pub(crate) const ATTACHMENTS: [&str; 4] = [LOGS, INSTANCES, SOLUTIONS, SOURCES];

/// Where a folder keeps an instance of a user's family. `input` is the digest of that family.
pub(crate) fn instance_copy(name: &InstanceName, input: Option<&str>) -> String {
    format!("{INSTANCES}/{}.mc", key(name, input, ""))
}

/// It stays the same when the instance's files move.
fn key(name: &InstanceName, input: Option<&str>, run: &str) -> String {
    digest(format!("{} {} {run}", name.identity(input), input.unwrap_or_default()).as_bytes())
}

impl Row {
    pub fn instance_copy(&self) -> String {
        instance_copy(&self.instance_name(), self.input())
    }

    /// Where a folder keeps its solution, if it does.
    pub fn solution_file(&self) -> String {
        let run = format!("{} {}", self.algorithm, self.problem);
        format!("{SOLUTIONS}/{}.json", key(&self.instance_name(), self.input(), &run))
    }
}
