//! Each rule takes a crate's imports, and describes every breach.

use std::collections::{BTreeMap, BTreeSet, VecDeque};

use crate::modules::Import;

/// The layers of the library. Each may use only those before it.
const LAYERS: [&str; 9] =
    ["support", "model", "tree", "check", "solvers", "solve", "problems", "formats", "lib"];

/// For each entry of one directory, the entries that it imports from, each with an example.
type Graph<'a> = BTreeMap<&'a str, BTreeMap<&'a str, &'a Import>>;

fn describe(import: &Import) -> String {
    format!("{} uses `{}` of {}", import.from, import.name, import.to)
}

fn layer_of(file: &str) -> &str {
    file.split(['/', '.']).next().unwrap()
}

fn breaches(imports: &[Import], is_breach: impl Fn(&Import) -> bool) -> Vec<String> {
    imports.iter().filter(|import| is_breach(import)).map(describe).collect()
}

/// No layer imports from a later one, and nothing lies outside the layers.
pub fn layers(imports: &[Import]) -> Vec<String> {
    let rank = |file: &str| LAYERS.iter().position(|&layer| layer == layer_of(file));
    breaches(imports, |import| match (rank(&import.from), rank(&import.to)) {
        (Some(user), Some(used)) => user < used,
        _ => true,
    })
}

/// A solver may only submit an answer to `check`, and the checker borrows nothing from a solver.
pub fn independent_checker(imports: &[Import]) -> Vec<String> {
    breaches(imports, |import| match (layer_of(&import.from), layer_of(&import.to)) {
        ("solvers", "check") => import.to != "check/mod.rs" || import.name != "check",
        ("check", "tree" | "solvers") => true,
        _ => false,
    })
}

/// Nothing comes through the crate's root or a module's `*`, which both hide what depends on what.
pub fn direct_imports(imports: &[Import]) -> Vec<String> {
    breaches(imports, |import| import.through_root || import.name == "*")
}

/// Among the entries of a directory, no chain of imports leads from a folder back to it.
pub fn no_circles(imports: &[Import]) -> Vec<String> {
    circles(imports.iter(), |entry| entry.ends_with('/'))
}

/// Nor does one lead from a file back to it. A file may use or extend what its own `mod.rs`
/// defines, so those imports do not count.
pub fn no_circles_of_files(imports: &[Import]) -> Vec<String> {
    let is_of_parent = |import: &Import| {
        import.to.strip_suffix("mod.rs").is_some_and(|folder| import.from.starts_with(folder))
    };
    circles(imports.iter().filter(|import| !is_of_parent(import)), |entry| entry.ends_with(".rs"))
}

/// A shortest circle through each chosen entry of each directory, if there is one.
fn circles<'a>(
    imports: impl Iterator<Item = &'a Import>,
    is_chosen: fn(&str) -> bool,
) -> Vec<String> {
    let mut directories = BTreeMap::<Vec<&str>, Graph>::new();
    for import in imports {
        let from: Vec<&str> = import.from.split_inclusive('/').collect();
        let to: Vec<&str> = import.to.split_inclusive('/').collect();
        let shared = from.iter().zip(&to).take_while(|(one, other)| one == other).count();
        let graph = directories.entry(from[..shared].to_vec()).or_default();
        graph.entry(from[shared]).or_default().insert(to[shared], import);
    }
    let mut circles = Vec::new();
    for (directory, graph) in &directories {
        for entry in graph.keys().filter(|entry| is_chosen(entry)) {
            if let Some(steps) = way_back(graph, entry) {
                circles.push(format!("{}{entry}: {}", directory.concat(), steps.join("; ")));
            }
        }
    }
    circles
}

/// A shortest chain of imports from `start` to itself.
fn way_back(graph: &Graph, start: &str) -> Option<Vec<String>> {
    let mut reached = BTreeSet::new();
    let mut queue = VecDeque::from([(start, Vec::new())]);
    while let Some((entry, steps)) = queue.pop_front() {
        for (&next, import) in graph.get(entry).into_iter().flatten() {
            let steps = [steps.clone(), vec![describe(import)]].concat();
            if next == start {
                return Some(steps);
            }
            if reached.insert(next) {
                queue.push_back((next, steps));
            }
        }
    }
    None
}
