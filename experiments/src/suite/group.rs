//! One `[[instances]]` table: a family with a grid of parameters, or a list of specs or files.

use std::collections::HashMap;
use std::path::Path;

use treecut::formats::ReadError;
use treecut_generators::{Spec, SpecError};

use super::contents::{needs_pairs, tree_count};
use super::table::{Item, Table};
use super::{MAX_INSTANCES, Origin};
use crate::record::PATH_KEYS;

pub(super) const KEYS: &[&str] = &["family", "parameters", "specs", "files", "trees"];

/// The group's instances. Paths are relative to `base`.
pub(super) fn origins(
    group: Item,
    table: &Table,
    seeds: &[u64],
    base: &Path,
) -> Result<Vec<Origin>, ReadError> {
    let (mut specs, mut origins) = (Vec::new(), Vec::new());
    match (table.get("family"), table.get("parameters")) {
        (Some(family), parameters) => {
            let spec = Spec::new(&family.text()?).map_err(|error| family.error(error))?;
            specs = grid(spec, parameters, base)?;
        }
        (None, Some(item)) => return Err(item.error("`parameters` needs a `family` beside it")),
        (None, None) => {}
    }
    for item in table.get("specs").map_or(Ok(Vec::new()), Item::list)? {
        let mut spec: Spec = item.word()?;
        for key in PATH_KEYS {
            if let Some(path) = spec.get(key) {
                spec = set(spec.clone(), key, &locate(item, path, base)?, item)?;
            }
        }
        specs.push(spec);
    }
    let trees =
        grid(Spec::new("tree").map_err(|error| group.error(error))?, table.get("trees"), base)?;
    if let (Some(item), None) = (table.get("trees"), table.get("files")) {
        return Err(item.error("`trees` needs `files` beside it"));
    }
    for item in table.get("files").map_or(Ok(Vec::new()), Item::list)? {
        for file in files(item, base)? {
            if !is_grouped(&trees[0]) && !needs_pairs(&file, &trees[0]) {
                origins.push(Origin::File(file));
                continue;
            }
            within_limit(item, specs.len() + trees.len(), 1)?;
            for tree in &trees {
                specs.push(set(tree.clone(), "file", &file, item)?);
            }
        }
    }
    let specs = for_each_tree(specs, group)?;
    within_limit(group, specs.len(), seeds.len())?;
    for spec in specs {
        if is_random(&spec) {
            for seed in seeds {
                origins.push(Origin::Spec(set(spec.clone(), "seed", &seed.to_string(), group)?));
            }
        } else {
            origins.push(Origin::Spec(spec));
        }
    }
    if origins.is_empty() {
        return Err(group
            .error("this group has no instances")
            .remedy("give it `family`, `specs` or `files`"));
    }
    Ok(origins)
}

/// Replaces each spec with `tree=all` by one for each tree of its file.
fn for_each_tree(specs: Vec<Spec>, group: Item) -> Result<Vec<Spec>, ReadError> {
    let (mut expanded, mut counts) = (Vec::new(), HashMap::new());
    for spec in specs {
        let wants_all = spec.get("tree").is_some_and(|tree| tree.eq_ignore_ascii_case("all"));
        let Some(file) = spec.get("file").filter(|_| wants_all) else {
            expanded.push(spec);
            continue;
        };
        let count = *counts.entry(file.to_owned()).or_insert_with(|| tree_count(file, &spec));
        within_limit(group, expanded.len() + count, 1)?;
        for number in 1..=count {
            expanded.push(set(spec.clone(), "tree", &number.to_string(), group)?);
        }
    }
    Ok(expanded)
}

fn is_grouped(spec: &Spec) -> bool {
    spec.get("groups").or(spec.get("group-by")).is_some()
}

/// Whether the spec leaves its seed open, and the seed would change the instance.
fn is_random(spec: &Spec) -> bool {
    let as_in_file = spec.family().name() == "vertex-cover"
        && spec.get("file").is_some()
        && spec.get("weights") != Some("uniform");
    let is_fixed = is_grouped(spec) && spec.canonical().get("seed").is_none();
    spec.get("seed").is_none()
        && !is_fixed
        && spec.family().keys().iter().any(|key| key.name() == "seed")
        && !as_in_file
}

/// Every combination of the parameters' values.
fn grid(family: Spec, parameters: Option<Item>, base: &Path) -> Result<Vec<Spec>, ReadError> {
    let mut specs = vec![family];
    for parameter in parameters.map_or(Ok(Vec::new()), Item::entries)? {
        let mut values = Vec::new();
        for item in parameter.list()? {
            let texts = if item.key.eq_ignore_ascii_case("file") {
                files(item, base)?
            } else if item.key.eq_ignore_ascii_case("groups") {
                vec![locate(item, &item.text()?, base)?]
            } else {
                vec![item.text()?]
            };
            values.extend(texts.into_iter().map(|text| (text, item)));
        }
        within_limit(parameter, specs.len(), values.len())?;
        let combined = specs.iter().flat_map(|spec| {
            values.iter().map(|(text, item)| set(spec.clone(), item.key, text, *item))
        });
        specs = combined.collect::<Result<_, _>>()?;
    }
    Ok(specs)
}

fn set(spec: Spec, key: &str, value: &str, item: Item) -> Result<Spec, ReadError> {
    spec.with(key, value).map_err(|error: SpecError| item.error(error))
}

pub(super) fn within_limit(item: Item, count: usize, factor: usize) -> Result<(), ReadError> {
    if count.saturating_mul(factor) > MAX_INSTANCES {
        let cause = format!("this makes more than the limit of {MAX_INSTANCES} instances");
        return Err(item.error(cause).remedy("split the suite, or use fewer values or seeds"));
    }
    Ok(())
}

/// The file, or the visible files in the folder other than suites.
fn files(item: Item, base: &Path) -> Result<Vec<String>, ReadError> {
    let path = locate(item, &item.text()?, base)?;
    let Ok(entries) = std::fs::read_dir(&path) else { return Ok(vec![path]) };
    let visible =
        entries.flatten().filter(|entry| !entry.file_name().as_encoded_bytes().starts_with(b"."));
    let mut files: Vec<String> = visible
        .map(|entry| entry.path())
        .filter(|path| path.is_file() && path.extension().is_none_or(|end| end != "toml"))
        .map(|path| path.display().to_string())
        .collect();
    files.sort();
    if files.is_empty() {
        return Err(item.error(format!("the folder {path} has no files")));
    }
    Ok(files)
}

/// The full path, so that a row names the same file from any folder.
fn locate(item: Item, path: &str, base: &Path) -> Result<String, ReadError> {
    let full = base.join(path).canonicalize().map_err(|error| {
        item.error(format!("cannot find {path}: {error}"))
            .remedy("paths are relative to the suite's folder")
    })?;
    Ok(full.display().to_string())
}
