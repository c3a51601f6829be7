//! What a file in a suite holds: an instance, a graph, or a tree that needs pairs.

use std::num::NonZeroUsize;

use treecut::formats::{
    GraphFormat, InstanceFormat, Loaded, ReadError, ReadOptions, Source, read_graph, read_instance,
};
use treecut::{Instance, TreeInstance};
use treecut_generators::Spec;

const TREES_TO_TRY: usize = 3;

/// Whether the file may be a graph. A list of edges is one unless it is a forest, or CSV by name.
pub(super) fn may_be_graph(source: &Source) -> bool {
    let name = source.name().to_lowercase();
    let is_spreadsheet =
        [".csv", ".tsv"].iter().any(|end| name.trim_end_matches(".gz").ends_with(end));
    let is_forest = || shape(source).is_ok_and(|read| TreeInstance::new(&read.value).is_ok());
    match InstanceFormat::detect(source) {
        InstanceFormat::Csv => !is_spreadsheet && GraphFormat::may_fit(source) && !is_forest(),
        InstanceFormat::Native => native_pairs(source).is_none(),
        _ => false,
    }
}

/// The number of pairs that a native header promises.
fn native_pairs(source: &Source) -> Option<&str> {
    let is_header =
        |line: &&str| line.split_whitespace().take(2).map(str::to_lowercase).eq(["p", "multicut"]);
    Some(source.text().lines().find(is_header)?.split_whitespace().nth(4).unwrap_or_default())
}

/// Whether the file has edges and no pairs. One that cannot be read is left to become an error row.
pub(super) fn needs_pairs(path: &str, template: &Spec) -> bool {
    let Ok(source) = Source::open(path) else { return false };
    let is_graph = || may_be_graph(&source) && read_graph(&source, &ReadOptions::default()).is_ok();
    if native_pairs(&source).is_some_and(|count| count != "0") || is_graph() {
        return false;
    }
    match shape(&source) {
        Ok(read) => read.value.pairs().is_empty() && !read.value.edges().is_empty(),
        Err(_) => ["columns", "format"].iter().any(|key| template.get(key).is_some()),
    }
}

/// How many trees a file has. If one cannot be read, it is left to become an error row.
pub(super) fn tree_count(path: &str, spec: &Spec) -> usize {
    let mut options = ReadOptions::default();
    options.format = spec.get("format").and_then(|format| format.parse().ok());
    let Ok(source) = Source::open(path) else { return 1 };
    // Any tree that can be read knows the count.
    let count_by = |number| {
        options.tree = NonZeroUsize::new(number);
        Some(read_instance(&source, &options).ok()?.tree_count())
    };
    (1..=TREES_TO_TRY).find_map(count_by).unwrap_or(1)
}

/// The instance, whatever its capacities are.
fn shape(source: &Source) -> Result<Loaded<Instance>, ReadError> {
    let mut options = ReadOptions::default();
    options.capacity =
        (InstanceFormat::detect(source) != InstanceFormat::Native).then(|| "none".into());
    read_instance(source, &options)
}
