//! Whether two runs of a suite agree on everything that does not depend on time.

use std::collections::{HashMap, HashSet};
use std::path::Path;

use super::journal::Recorded;
use crate::error::Error;
use crate::record::{Number, Row, common_names};

/// The outcome of [`compare`].
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Comparison {
    /// The values that are the same in both folders.
    pub equal: usize,
    /// One line for each value that is not.
    pub different: Vec<String>,
    /// The rows that a time limit cut short in either folder.
    pub time_dependent: usize,
    /// The rows that only one of the folders has.
    pub unmatched: usize,
}

/// Compares the values in `folder` with those in `reference`.
///
/// # Errors
///
/// If the results of either folder cannot be read.
pub fn compare(folder: &Path, reference: &Path) -> Result<Comparison, Error> {
    let (mut ours, mut theirs) = (Recorded::read(folder)?.rows, Recorded::read(reference)?.rows);
    let names = common_names(&Vec::from_iter(ours.iter().chain(&theirs)));
    for (row, name) in ours.iter_mut().chain(&mut theirs).zip(names) {
        if let Some(name) = name {
            row.instance = name;
        }
    }
    let mut expected: HashMap<_, &Row> = theirs.iter().map(|row| (row.key(), row)).collect();
    let mut comparison = Comparison::default();
    let mut seen = HashSet::new();
    for row in &ours {
        if !seen.insert(row.key()) {
            continue;
        }
        match expected.remove(&row.key()) {
            None => comparison.unmatched += 1,
            Some(other) if row.depends_on_time() || other.depends_on_time() => {
                comparison.time_dependent += 1
            }
            Some(other) if row.agrees_with(other) => comparison.equal += 1,
            Some(other) => comparison.different.push(format!(
                "{}: {} here, {} there",
                row.title(),
                row.outcome(),
                other.outcome()
            )),
        }
    }
    comparison.unmatched += expected.len();
    Ok(comparison)
}

impl Row {
    pub(crate) fn agrees_with(&self, other: &Self) -> bool {
        self.status == other.status
            && match (self.value, other.value) {
                (Some(Number::Whole(a)), Some(Number::Whole(b))) => a == b,
                (Some(a), Some(b)) => (a.as_f64() - b.as_f64()).abs() <= 2e-6 + 1e-11 * a.as_f64(),
                (a, b) => a == b,
            }
    }
}
