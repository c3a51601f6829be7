//! The `shard-I` folders inside a result folder, and moving rows among them.

use std::collections::{BTreeMap, HashSet};
use std::fs;
use std::path::{Path, PathBuf};

use super::journal::{Journal, Lock, PREVIOUS, copy_attachments};
use super::{Manifest, RUNS};
use crate::error::Error;
use crate::record::Row;

const PREFIX: &str = "shard-";

/// The shards' folders that have results, in order of their names.
pub(super) fn shard_folders(folder: &Path) -> Vec<PathBuf> {
    let entries = fs::read_dir(folder).into_iter().flatten().flatten();
    let shards =
        entries.filter(|it| it.file_name().as_encoded_bytes().starts_with(PREFIX.as_bytes()));
    let mut shards: Vec<PathBuf> =
        shards.map(|entry| entry.path()).filter(|path| path.join(RUNS).exists()).collect();
    shards.sort();
    shards
}

/// The folder and its shards, any of which may hold a row's attachments.
pub(crate) fn with_shards(folder: &Path) -> Vec<PathBuf> {
    [vec![folder.to_owned()], shard_folders(folder)].concat()
}

/// Whether the folder has rows that are not just a merge of other folders'.
pub(super) fn has_own_rows(folder: &Path) -> Result<bool, Error> {
    Ok(folder.join(RUNS).exists() && !Manifest::read(folder)?.merged)
}

/// A folder as it was before the move.
struct Giver {
    folder: PathBuf,
    manifest: Manifest,
    /// Whether it is one of the shards that are about to run.
    goes_on: bool,
    leaving: Vec<Row>,
}

/// Moves each row to the shard that has its instance, and returns how many moved. `places` gives
/// the place of each row's instance in the suite.
///
/// Rows are added to their new folder before any leaves its old one, so a crash loses none.
pub(crate) fn move_between_shards(
    parent: &Path,
    count: usize,
    places: impl Fn(&[Row]) -> Vec<Option<usize>>,
) -> Result<usize, Error> {
    let mut folders = shard_folders(parent);
    if has_own_rows(parent)? {
        folders.push(parent.to_owned());
    }
    let mut givers = Vec::new();
    let mut arrivals = BTreeMap::<usize, Vec<(usize, Row)>>::new();
    for folder in folders {
        let own = (folder != parent).then(|| index_of(&folder)).flatten().filter(|&it| it < count);
        let (_lock, recorded) = Journal::lock(&folder)?;
        let mut leaving = Vec::new();
        for (row, place) in recorded.rows.iter().zip(places(&recorded.rows)) {
            // A row that the suite no longer asks for stays where it is, if it can.
            let shard = place.map(|place| place % count).or(own).unwrap_or(0);
            if Some(shard) != own {
                arrivals.entry(shard).or_default().push((givers.len(), row.clone()));
                leaving.push(row.clone());
            }
        }
        let manifest = Manifest::read(&folder)?;
        givers.push(Giver { folder, manifest, goes_on: own.is_some(), leaving });
    }
    for (shard, rows) in arrivals {
        receive(&parent.join(format!("{PREFIX}{shard}")), rows, &givers)?;
    }
    for giver in &givers {
        if giver.folder == parent {
            let _lock = Lock::take(parent)?;
            let mut manifest = giver.manifest.clone();
            manifest.merged = true;
            manifest.write(parent)?;
        } else {
            release(giver, count)?;
        }
    }
    Ok(givers.iter().map(|giver| giver.leaving.len()).sum())
}

fn index_of(folder: &Path) -> Option<usize> {
    folder.file_name()?.to_str()?.strip_prefix(PREFIX)?.parse().ok()
}

/// Adds rows, each with the index of its giver. Of two rows for one run, an answer goes before a
/// failure, and otherwise the one that was here.
fn receive(folder: &Path, arrivals: Vec<(usize, Row)>, givers: &[Giver]) -> Result<(), Error> {
    let (lock, recorded) = Journal::lock(folder)?;
    let (mut rows, mut manifest) = (recorded.rows, Manifest::read(folder)?);
    for (giver, row) in arrivals {
        manifest.inherit(&givers[giver].manifest);
        copy_attachments(&row, &givers[giver].folder, folder)?;
        rows.push(row);
    }
    rows.sort_by(|a, b| (a.key(), a.status.is_failure()).cmp(&(b.key(), b.status.is_failure())));
    rows.dedup_by(|later, first| later.key() == first.key());
    manifest.write(folder)?;
    Journal::open(lock, &rows, false).map(drop)
}

/// Takes the rows that have moved out of a shard's folder.
fn release(giver: &Giver, count: usize) -> Result<(), Error> {
    let folder = &giver.folder;
    let (lock, mut recorded) = Journal::lock(folder)?;
    if !giver.goes_on {
        return fs::rename(folder.join(RUNS), folder.join(PREVIOUS))
            .map_err(|it| Error::at(folder, it));
    }
    let mut manifest = Manifest::read(folder)?;
    if !giver.leaving.is_empty() || manifest.latest_shard().is_some_and(|it| it.count != count) {
        manifest.supersede_runs();
        manifest.write(folder)?;
    }
    if !giver.leaving.is_empty() {
        let gone: HashSet<_> = giver.leaving.iter().map(Row::key).collect();
        recorded.rows.retain(|row| !gone.contains(&row.key()));
        Journal::open(lock, &recorded.rows, false)?;
    }
    Ok(())
}
