//! Gathers the rows of several folders, and names what is missing or in conflict.

use std::fs;
use std::path::{Path, PathBuf};

use rayon::slice::ParallelSliceMut;

use super::journal::{self, Lock, Recorded};
use super::shards::{has_own_rows, shard_folders};
use super::{CLAIMS, Manifest, RUNS};
use crate::error::{Error, ErrorKind};
use crate::record::{ATTACHMENTS, Claim, Row, common_names, tables};
use crate::report::{Analysis, Selection};

const CONFLICTS: &str = "conflicts.csv";
const NAMED_CONFLICTS: usize = 10;

pub(crate) struct Gathered {
    pub rows: Vec<Row>,
    pub claims: Vec<Claim>,
    pub manifest: Manifest,
    pub warnings: Vec<String>,
    /// Rows that were left out because another folder's row for the same run differs.
    pub conflicts: Vec<Row>,
}

/// The folder itself, or its `shard-*` folders if it only merges those.
pub(super) fn expand(folder: &Path) -> Result<Vec<PathBuf>, Error> {
    let shards = shard_folders(folder);
    Ok(if shards.is_empty() || has_own_rows(folder)? { vec![folder.to_owned()] } else { shards })
}

/// The rows of one folder or its shards, in the order of their instances. Nothing is written.
pub(crate) fn load(folder: &Path) -> Result<Gathered, Error> {
    gather(&expand(folder)?, folder)
}

/// A row, and where it comes from.
struct Entry<'a> {
    row: &'a Row,
    /// The index of its folder, and its own among the rows of all folders.
    source: usize,
    place: usize,
    /// Whether it was recorded under another of its instance's names.
    is_renamed: bool,
}

fn is_same_folder(folder: &Path, other: &Path) -> bool {
    folder.canonicalize().is_ok_and(|folder| Some(folder) == other.canonicalize().ok())
}

pub(super) fn gather(folders: &[PathBuf], out: &Path) -> Result<Gathered, Error> {
    let (mut rows, mut sources) = (Vec::new(), Vec::new());
    let (mut claims, mut manifests, mut warnings) = (Vec::new(), Vec::new(), Vec::new());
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
        warnings.extend(recorded.encoding_note);
        sources.extend(std::iter::repeat_n(source, found));
        if rows.is_empty() {
            rows = recorded.rows;
        } else {
            rows.extend(recorded.rows);
        }
        manifests.push(manifest);
        if folder.join(CLAIMS).exists() {
            claims = tables::read(&folder.join(CLAIMS), "claim")?;
        }
    }
    let manifest =
        if manifests.len() == 1 { manifests.remove(0) } else { Manifest::merge(manifests) };
    // A shard's own report is about that shard alone.
    if manifest.merged || !folders.iter().all(|folder| is_same_folder(folder, out)) {
        warnings.extend(manifest.missing_shards());
    }
    warnings.extend(manifest.mixtures());
    let names = common_names(&Vec::from_iter(&rows));
    let rename = |(row, name): (&mut Row, Option<_>)| name.map(|it| row.instance = it).is_some();
    let renamed = Vec::from_iter(rows.iter_mut().zip(names).map(rename));
    let entry =
        |(place, row)| Entry { row, source: sources[place], place, is_renamed: renamed[place] };
    let entries = Vec::from_iter(rows.iter().enumerate().map(entry));
    let (kept, conflicts) = one_row_for_each_run(entries, folders, &mut warnings);
    keep_in_order(&mut rows, &kept);
    Ok(Gathered { rows, claims, manifest, warnings, conflicts })
}

/// Leaves the rows at these places, in this order. Rows are large, so it makes no second list.
fn keep_in_order(rows: &mut Vec<Row>, places: &[usize]) {
    let mut targets = vec![None; rows.len()];
    places.iter().enumerate().for_each(|(target, &place)| targets[place] = Some(target));
    for place in 0..rows.len() {
        while let Some(target) = targets[place].filter(|&target| target != place) {
            rows.swap(place, target);
            targets.swap(place, target);
        }
    }
    rows.truncate(places.len());
}

/// The places of the rows that count, and the rows that conflict with them. Of one run's rows the
/// first folder's stays, but an answer goes before a failure.
fn one_row_for_each_run(
    mut all: Vec<Entry>,
    folders: &[PathBuf],
    warnings: &mut Vec<String>,
) -> (Vec<usize>, Vec<Row>) {
    let rank = |entry: &Entry| {
        (entry.row.status.is_failure(), entry.source, entry.is_renamed, entry.place)
    };
    all.par_sort_unstable_by(|a, b| {
        a.row.key().cmp(&b.row.key()).then_with(|| rank(a).cmp(&rank(b)))
    });
    let describe = |Entry { row, source, .. }: &Entry| {
        format!("{} with `{}` in {}", row.outcome(), row.settings(), folders[*source].display())
    };
    let (mut conflicts, mut repeats) = (Vec::new(), Vec::new());
    all.dedup_by(|entry, kept| {
        if kept.row.key() != entry.row.key() {
            return false;
        }
        if entry.source == kept.source && (entry.is_renamed || kept.is_renamed) {
            repeats.push(entry.row.clone());
        } else if !entry.row.agrees_with(kept.row) || entry.row.settings() != kept.row.settings() {
            if conflicts.len() < NAMED_CONFLICTS {
                let (run, kept, other) = (entry.row.title(), describe(kept), describe(entry));
                warnings.push(format!("conflicting rows for {run}: {kept} is kept, not {other}"));
            }
            conflicts.push(entry.row.clone());
        }
        true
    });
    if conflicts.len() > NAMED_CONFLICTS {
        warnings.push(format!("{} rows conflict in all; {CONFLICTS} has them", conflicts.len()));
    }
    if let Some(first) = repeats.first() {
        warnings.push(format!(
            "{} of the rows repeat a run under another name of its instance, and are not counted; the first is {}",
            repeats.len(),
            first.title()
        ));
    }
    (all.into_iter().map(|entry| entry.place).collect(), conflicts)
}

impl Gathered {
    /// It is split by these keys, or with none by the suite's.
    pub fn analyse(&self, keys: &[&str], selection: &Selection) -> Result<Analysis<'_>, Error> {
        Analysis::new(&self.rows, keys, &self.manifest.suite.by, selection).map_err(Error::new)
    }

    /// Makes `out` a result folder of its own. Rows that only `out` has are never replaced.
    pub fn save(&mut self, folders: &[PathBuf], out: &Path) -> Result<(), Error> {
        let is_out = |folder: &PathBuf| is_same_folder(folder, out);
        if folders.iter().all(is_out) {
            return Ok(());
        }
        let (lock, is_source) = (Lock::take(out)?, folders.iter().any(is_out));
        if !is_source && has_own_rows(out)? {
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
        for folder in folders.iter().rev().filter(|folder| !is_out(folder)) {
            for kind in ATTACHMENTS {
                for file in fs::read_dir(folder.join(kind)).into_iter().flatten().flatten() {
                    journal::copy(&file.path(), &out.join(kind).join(file.file_name()))?;
                }
            }
        }
        Ok(())
    }
}
