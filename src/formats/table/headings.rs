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

/// A header may have two pairs of usual headings, as `u,v,start,end` has. A graph's ends are then
/// the first of these, on which the vertices of stored results depend.
const FIRST_IN_GRAPHS: &[[&str; 2]] = &[
    ["source", "target"],
    ["source", "destination"],
    ["src", "dst"],
    ["from", "to"],
    ["fromnodeid", "tonodeid"],
    ["frombus", "tobus"],
    ["u", "v"],
    ["node1", "node2"],
    ["vertex1", "vertex2"],
    ["id1", "id2"],
    ["bus1", "bus2"],
    ["parent", "child"],
];

/// Headings further right are not looked at, since matching affixes takes quadratic time.
const MOST_HEADINGS: usize = 1000;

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
    Headings::of(&row.cells).ends()
}

/// The positions from 0 of the columns that the readers take for an edge's or a pair's ends.
///
/// ```
/// use treecut::formats::usual_end_columns;
///
/// assert_eq!(usual_end_columns(&["capacity", "To", "From"]), Some([2, 1]));
/// assert_eq!(usual_end_columns(&["apples", "pears"]), None);
/// ```
pub fn usual_end_columns(headings: &[impl AsRef<str>]) -> Option<[usize; 2]> {
    Some(Headings::of(headings).ends()?.0)
}

/// As [`usual_ends`], for the edges of a graph.
pub fn usual_graph_ends(row: &Row) -> Option<[usize; 2]> {
    let headings = Headings::of(&row.cells);
    headings.first_of(FIRST_IN_GRAPHS).or_else(|| Some(headings.ends()?.0))
}

/// The cells of a row, [`simplified`].
struct Headings(Vec<String>);

impl Headings {
    fn of(cells: &[impl AsRef<str>]) -> Self {
        Self(cells.iter().take(MOST_HEADINGS).map(|cell| simplified(cell.as_ref())).collect())
    }

    fn ends(&self) -> Option<([usize; 2], Strength)> {
        if let Some(ends) = self.first_of(WORDS).or_else(|| self.parent_and_child()) {
            return Some((ends, Strength::Words));
        }
        if let Some(ends) = self.affixed_words().or_else(|| self.numbered_nouns()) {
            return Some((ends, Strength::Numbered));
        }
        Some((self.first_of(LETTERS)?, Strength::Letters))
    }

    fn both(&self, first: &str, second: &str) -> Option<[usize; 2]> {
        let column = |name: &str| self.0.iter().position(|heading| heading == name);
        Some([column(first)?, column(second)?])
    }

    fn first_of(&self, pairs: &[[&str; 2]]) -> Option<[usize; 2]> {
        pairs.iter().find_map(|[first, second]| self.both(first, second))
    }

    /// `parent_name` goes with `name` before any other of the [`CHILDREN`].
    fn parent_and_child(&self) -> Option<[usize; 2]> {
        ["", "id", "node", "name", "taxid"].iter().find_map(|suffix| {
            let parent = format!("parent{suffix}");
            let own = Some(suffix).filter(|suffix| !suffix.is_empty());
            own.into_iter().chain(CHILDREN).find_map(|child| self.both(&parent, child))
        })
    }

    fn affixed_words(&self) -> Option<[usize; 2]> {
        for [first, second] in WORDS {
            for heading in &self.0 {
                let suffixed = heading.strip_prefix(first).map(|rest| format!("{second}{rest}"));
                let prefixed = heading.strip_suffix(first).map(|rest| format!("{rest}{second}"));
                let mut partners = suffixed.into_iter().chain(prefixed);
                if let Some(ends) = partners.find_map(|partner| self.both(heading, &partner)) {
                    return Some(ends);
                }
            }
        }
        None
    }

    fn numbered_nouns(&self) -> Option<[usize; 2]> {
        NOUNS.iter().find_map(|noun| {
            let marked =
                |first, second| self.both(&format!("{noun}{first}"), &format!("{noun}{second}"));
            marked('1', '2').or_else(|| marked('a', 'b'))
        })
    }
}
