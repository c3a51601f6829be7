//! `index.csv`, which makes a folder a benchmark set.

use std::collections::HashMap;
use std::path::{Component, Path, PathBuf};

use serde::{Deserialize, Serialize};
use sha2::{Digest, Sha256};

use super::origin::Origin;
use super::supplied::{StoredAnswer, Supplied, Supplier};
use crate::digest::digest;
use crate::error::Error;
use crate::record::{InstanceName, Number, Objective, RunStatus, cell, tables};

pub(crate) const INDEX: &str = "index.csv";
const REMEDY: &str = "copy or export the benchmark set again";

/// One problem on one instance. Paths are relative to the folder.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct Entry {
    #[serde(with = "cell")]
    pub instance: String,
    pub file: String,
    pub sha256: String,
    pub problem: Objective,
    pub value: Number,
    pub bound: Option<Number>,
    pub status: RunStatus,
    pub solution: String,
    pub proof: String,
    #[serde(default)]
    pub family: String,
    #[serde(default)]
    pub vertices: Option<usize>,
    #[serde(default)]
    pub pairs: Option<usize>,
    #[serde(default)]
    pub labels: String,
}

pub(crate) fn sha256(bytes: &[u8]) -> String {
    format!("{:x}", Sha256::digest(bytes))
}

pub(crate) fn is_benchmark_set(folder: &Path) -> bool {
    let index = std::fs::read(folder.join(INDEX)).unwrap_or_default();
    String::from_utf8_lossy(&index).replace('\0', "").to_lowercase().contains("sha256")
}

pub(crate) fn read(folder: &Path) -> Result<Vec<Entry>, Error> {
    tables::read(&folder.join(INDEX), "sha256")
}

/// A path of the index, which must stay inside the folder.
pub(crate) fn inside(folder: &Path, path: &str) -> Result<PathBuf, Error> {
    let is_plain = |part| matches!(part, Component::Normal(_) | Component::CurDir);
    if path.is_empty() || !Path::new(path).components().all(is_plain) {
        return Err(Error::at(
            &folder.join(INDEX),
            format!("`{path}` is no path inside the folder"),
        ));
    }
    Ok(folder.join(path))
}

/// The set's instances, once each file has shown its digest.
pub(super) fn origins(folder: &Path) -> Result<Vec<Origin>, Error> {
    let (mut instances, mut places) = (Vec::<Supplied>::new(), HashMap::new());
    for entry in read(folder)? {
        let is_met = entry.bound == Some(entry.value);
        if entry.status != if is_met { RunStatus::Optimal } else { RunStatus::Feasible } {
            let cause = format!(
                "the {} of {} is {}, which its value and bound deny",
                entry.problem, entry.instance, entry.status
            );
            return Err(Error::at(&folder.join(INDEX), cause));
        }
        let place =
            *places.entry((entry.file.clone(), entry.sha256.clone())).or_insert(instances.len());
        if place == instances.len() {
            instances.push(instance(folder, &entry)?);
        }
        let Entry { problem, value, bound, .. } = entry;
        let file = inside(folder, &entry.solution)?;
        instances[place].answers.push(StoredAnswer { problem, value, bound, file });
    }
    if instances.is_empty() {
        return Err(Error::at(&folder.join(INDEX), format!("it lists no instance\n  {REMEDY}")));
    }
    Ok(instances.into_iter().map(|it| Origin::Supplied(Box::new(it))).collect())
}

fn instance(folder: &Path, entry: &Entry) -> Result<Supplied, Error> {
    let file = inside(folder, &entry.file)?;
    let bytes = std::fs::read(&file).map_err(|it| Error::at(&file, format!("{it}\n  {REMEDY}")))?;
    if !sha256(&bytes).eq_ignore_ascii_case(&entry.sha256) {
        return Err(Error::at(
            &file,
            format!("it has not the sha256 digest in {INDEX}\n  {REMEDY}"),
        ));
    }
    // A name that tells of another machine's files gives way to that of the set's own file.
    let (name, family) = match InstanceName::new(&entry.family, &entry.instance) {
        name if name.file().is_some() => (file.display().to_string(), "file"),
        InstanceName::Spec(spec) => (entry.instance.clone(), spec.family().name()),
        _ => (entry.instance.clone(), entry.family.as_str()),
    };
    Ok(Supplied {
        name,
        family: family.to_owned(),
        input: digest(&bytes),
        supplier: Supplier::File(file),
        labels: entry.labels.clone(),
        answers: Vec::new(),
        copy: None,
    })
}
