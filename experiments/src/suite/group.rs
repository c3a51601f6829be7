//! One `[[instances]]` table: a family with a grid of parameters, or a list of specs or files.

use std::collections::HashMap;
use std::path::Path;

use treecut::formats::ReadError;
use treecut_generators::{Spec, SpecError};

use super::contents::{needs_pairs, tree_count};
use super::families::{self, Families};
use super::table::{Item, Table};
use super::{Origin, index, within_limit};
use crate::record::PATH_KEYS;
use crate::record::key_values::{is_name, is_same_key};

pub(super) const KEYS: &[&str] = &["family", "parameters", "specs", "files", "trees", "labels"];

/// The group's instances. Paths are relative to `base`.
pub(super) fn origins(
    group: Item,
    table: &Table,
    seeds: &[u64],
    (base, families): (&Path, &Families),
) -> Result<Vec<Origin>, ReadError> {
    let (mut specs, mut origins) = (Vec::new(), Vec::new());
    match (table.get("family"), table.get("parameters")) {
        (Some(family), parameters) => match families.get(&family.text()?) {
            Some(program) => origins = families::grid(program, family, parameters, seeds)?,
            None => {
                let unknown = |error| family.error(error).remedy("or define it under [families]");
                specs = grid(Spec::new(&family.text()?).map_err(unknown)?, parameters, base)?;
            }
        },
        (None, Some(item)) => return Err(item.error("`parameters` needs a `family` beside it")),
        (None, None) => {}
    }
    for item in table.get("specs").map_or(Ok(Vec::new()), Item::list)? {
        if let Some(program) = item.text()?.split(':').next().and_then(|name| families.get(name)) {
            origins.extend(families::named(program, item, seeds)?);
            continue;
        }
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
        let path = locate(item, &item.text()?, base)?;
        if index::is_benchmark_set(path.as_ref()) {
            origins.extend(index::origins(path.as_ref()).map_err(|error| item.error(error))?);
            continue;
        }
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

/// Each label's key and value. None may hide a key that one of the `origins` has.
pub(super) fn labels(
    table: &Table,
    origins: &[Origin],
) -> Result<Vec<(String, String)>, ReadError> {
    let label = |item: Item| {
        let is_taken = |origin: &Origin| origin.keys().iter().any(|key| is_same_key(key, item.key));
        if !is_name(item.key) || origins.iter().any(is_taken) {
            return Err(item
                .error(format!("a label cannot be named `{}`", item.key))
                .remedy("use letters, digits and hyphens, and no key of the group's family"));
        }
        Ok((item.key.to_owned(), item.text()?))
    };
    table.get("labels").map_or(Ok(Vec::new()), Item::entries)?.into_iter().map(label).collect()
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
        && spec.canonical().get("seed").is_none();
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
