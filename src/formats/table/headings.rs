//! The headings that people give to the two ends of an edge or a pair.

use crate::formats::rows::Row;

/// These may share a prefix or a suffix, as `from_bus` and `to_bus` do.
const WORDS: &[[&str; 2]] = &[
    ["source", "target"],
    ["source", "sink"],
    ["source", "destination"],
    ["source", "dest"],
    ["origin", "destination"],
    ["src", "dst"],
    ["src", "dest"],
    ["src", "tgt"],
    ["from", "to"],
    ["parent", "child"],
    ["tail", "head"],
    ["start", "end"],
];

/// What a table with a `parent` column may call the child.
const CHILDREN: &[&str] = &["id", "node", "nodeid", "vertex", "name", "taxid"];

/// Nouns that are numbered or lettered, as in `bus1` and `Node B`.
const NOUNS: &[&str] = &[
    "bus", "node", "vertex", "v", "end", "endpoint", "terminal", "id", "name", "city", "site",
    "station", "leaf", "tip", "taxon", "species",
];

const LETTERS: &[[&str; 2]] = &[["u", "v"], ["s", "t"], ["i", "j"]];

/// How likely it is that two cells are headings rather than the names of vertices.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Strength {
    Words,
    Numbered,
    Letters,
}

/// A heading without its case, spaces and punctuation.
pub fn simplified(heading: &str) -> String {
    heading.chars().filter(|c| c.is_alphanumeric()).flat_map(char::to_lowercase).collect()
}

/// The column with this heading: as it is written, or else in any case and punctuation.
pub fn column_named(row: &Row, name: &str) -> Option<usize> {
    let simple = simplified(name);
    let alike = |cell: &_| !simple.is_empty() && simplified(cell) == simple;
    (row.cells.iter().position(|cell| cell == name.trim()))
        .or_else(|| row.cells.iter().position(|cell| alike(cell)))
}

/// The columns of the two ends, the source or parent first.
pub fn usual_ends(row: &Row) -> Option<([usize; 2], Strength)> {
    let cells: Vec<String> = row.cells.iter().take(1000).map(|cell| simplified(cell)).collect();
    let place = |name: &str| cells.iter().position(|cell| cell == name);
    let both = |first: &str, second: &str| Some([place(first)?, place(second)?]);
    let affixed = |[first, second]: &[&str; 2]| {
        cells.iter().find_map(|cell| {
            let suffixed = cell.strip_prefix(first).map(|rest| format!("{second}{rest}"));
            let prefixed = cell.strip_suffix(first).map(|rest| format!("{rest}{second}"));
            suffixed.into_iter().chain(prefixed).find_map(|other| both(cell, &other))
        })
    };
    let parent = || {
        let mut parents = ["parent", "parentid", "parentnode", "parentname", "parenttaxid"].iter();
        parents.find_map(|parent| {
            let own = parent.strip_prefix("parent").filter(|own| !own.is_empty());
            own.iter().chain(CHILDREN).find_map(|child| both(parent, child))
        })
    };
    let numbered = |noun: &&str| {
        both(&format!("{noun}1"), &format!("{noun}2"))
            .or_else(|| both(&format!("{noun}a"), &format!("{noun}b")))
    };
    let exact = |list: &[[&str; 2]]| list.iter().find_map(|[first, second]| both(first, second));
    let with = |strength| move |ends| (ends, strength);
    (exact(WORDS).or_else(parent).map(with(Strength::Words)))
        .or_else(|| WORDS.iter().find_map(affixed).map(with(Strength::Numbered)))
        .or_else(|| NOUNS.iter().find_map(numbered).map(with(Strength::Numbered)))
        .or_else(|| exact(LETTERS).map(with(Strength::Letters)))
}
