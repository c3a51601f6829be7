//! Two algorithms of a result folder, set against each other.

use std::path::Path;

use super::merge::load;
use crate::error::Error;
use crate::report::{Duel, Selection, duels_with_table};

/// What [`compare_algorithms`] found.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Contest {
    /// For each problem, the group `all` and then the others.
    pub duels: Vec<Duel>,
    /// The same as plain text, with how to read it.
    pub table: String,
    /// What the folder lacks, or has in conflict.
    pub warnings: Vec<String>,
}

/// Compares two algorithms' values on the same instances. The folder is not changed.
///
/// The groups are those of [`report_by`](crate::report_by) with these keys.
///
/// # Errors
///
/// If the folder cannot be read, if it has no such algorithm or key, or if the two share no run.
pub fn compare_algorithms(
    folder: &Path,
    names: [&str; 2],
    keys: &[&str],
) -> Result<Contest, Error> {
    let gathered = load(folder)?;
    let analysis = gathered.analyse(keys, &Selection::default())?;
    let (duels, table) = duels_with_table(&analysis, names).map_err(Error::new)?;
    Ok(Contest { duels, table, warnings: gathered.warnings.clone() })
}
