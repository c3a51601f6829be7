//! Gathers the rows of several folders, and names what is missing or in conflict.

use std::fs;
use std::path::{Path, PathBuf};

use rayon::prelude::*;

use super::journal::{self, LOGS, Lock, Recorded};
use super::{CLAIMS, Manifest, RUNS, tables};
use crate::error::{Error, ErrorKind};
use crate::record::{Claim, Row};

const CONFLICTS: &str = "conflicts.csv";
const NAMED_CONFLICTS: usize = 10;

pub(super) struct Gathered {
    pub rows: Vec<Row>,
    pub claims: Vec<Claim>,
    pub manifest: Manifest,
    pub warnings: Vec<String>,
    /// Rows that were left out because another folder's row for the same run differs.
    pub conflicts: Vec<Row>,
}

/// The folder itself, or its `shard-*` folders if it only merges those.
pub(super) fn expand(folder: &Path) -> Result<Vec<PathBuf>, Error> {
    let entries = fs::read_dir(folder).into_iter().flatten().flatten();
    let shards =
        entries.filter(|entry| entry.file_name().as_encoded_bytes().starts_with(b"shard-"));
    let mut shards: Vec<PathBuf> =
        shards.map(|entry| entry.path()).filter(|path| path.join(RUNS).exists()).collect();
    shards.sort();
    let has_own_rows = folder.join(RUNS).exists() && !Manifest::read(folder)?.merged;
    Ok(if shards.is_empty() || has_own_rows { vec![folder.to_owned()] } else { shards })
}

pub(super) fn gather(folders: &[PathBuf]) -> Result<Gathered, Error> {
    let (mut all, mut claims, mut manifests, mut warnings) =
        (Vec::new(), Vec::new(), Vec::new(), Vec::new());
    for (source, folder) in folders.iter().enumerate() {
        let (manifest, recorded) = (Manifest::read(folder)?, Recorded::read(folder)?);
        let (name, found, planned) =
            (folder.display(), recorded.rows.len(), manifest.planned_rows());
        warnings.extend(
            recorded
                .is_torn
                .then(|| format!("the last line of {name}/{RUNS} is torn, and is left out")),
        );
        warnings.extend(
            (found < planned).then(|| {
                format!("{name} has {found} of its {planned} rows; run it again to resume")
            }),
        );
        all.extend(recorded.rows.into_iter().map(|row| (row, source)));
        manifests.push(manifest);
        if folder.join(CLAIMS).exists() {
            claims = tables::read(&folder.join(CLAIMS), "claim")?;
        }
    }
    let manifest =
        if manifests.len() == 1 { manifests.remove(0) } else { Manifest::merge(manifests) };
    warnings.extend(manifest.warnings());

    // Of one run's rows the first folder's stays, but an answer goes before a failure.
    let rank = |(row, source): &(Row, usize)| (row.status.is_failure(), *source);
    all.par_sort_by(|a, b| a.0.key().cmp(&b.0.key()).then(rank(a).cmp(&rank(b))));
    let mut conflicts = Vec::new();
    all.dedup_by(|(row, source), (kept, kept_source)| {
        let is_same_run = row.key() == kept.key();
        if is_same_run && !(row.agrees_with(kept) && row.settings() == kept.settings()) {
            let side = |row: &Row, source: usize| {
                format!(
                    "{} with `{}` in {}",
                    row.outcome(),
                    row.settings(),
                    folders[source].display()
                )
            };
            let warning = || {
                format!(
                    "conflicting rows for {}: {} is kept, not {}",
                    row.title(),
                    side(kept, *kept_source),
                    side(row, *source)
                )
            };
            warnings.extend((conflicts.len() < NAMED_CONFLICTS).then(warning));
            conflicts.push(row.clone());
        }
        is_same_run
    });
    warnings.extend(
        (conflicts.len() > NAMED_CONFLICTS)
            .then(|| format!("{} rows conflict in all; {CONFLICTS} has them", conflicts.len())),
    );
    Ok(Gathered {
        rows: all.into_iter().map(|(row, _)| row).collect(),
        claims,
        manifest,
        warnings,
        conflicts,
    })
}

impl Gathered {
    /// Makes `out` a result folder of its own. Rows that only `out` has are never replaced.
    pub fn save(&mut self, folders: &[PathBuf], out: &Path) -> Result<(), Error> {
        let is_out = |folder: &PathBuf| {
            folder.canonicalize().is_ok_and(|folder| Some(folder) == out.canonicalize().ok())
        };
        if folders.iter().all(is_out) {
            return Ok(());
        }
        let (lock, is_source) = (Lock::take(out)?, folders.iter().any(is_out));
        if !is_source && out.join(RUNS).exists() && !Manifest::read(out)?.merged {
            return Err(Error::at(out, "it has results of its own, which a merge would replace")
                .of_kind(ErrorKind::FolderHasResults));
        }
        self.manifest.merged = !is_source;
        self.manifest.write(out)?;
        journal::rewrite(&lock, &self.rows)?;
        _ = fs::remove_file(out.join(CONFLICTS));
        if !self.conflicts.is_empty() {
            tables::write(&out.join(CONFLICTS), &self.conflicts)?;
        }
        if !self.claims.is_empty() {
            tables::write(&out.join(CLAIMS), &self.claims)?;
        }
        let others = folders.iter().rev().filter(|folder| !is_out(folder));
        for log in others.flat_map(|folder| fs::read_dir(folder.join(LOGS))).flatten().flatten() {
            let copy = fs::create_dir_all(out.join(LOGS))
                .and_then(|()| fs::copy(log.path(), out.join(LOGS).join(log.file_name())));
            copy.map_err(|error| Error::at(&log.path(), error))?;
        }
        Ok(())
    }
}
