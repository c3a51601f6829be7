//! Gives trees their pairs: from a table of pairs, from a table of groups, or from their names.

mod by_pattern;
mod by_table;
mod gather;
mod groups;

pub use by_table::read_terminals;

use super::error::ReadError;
use super::loaded::Loaded;
use super::options::ReadOptions;
use super::pair_terms;
use super::source::Source;
use super::table::read_pairs;
use crate::model::Instance;

/// What an error calls the place of a fault in the options for all pairs.
const PAIRS: &str = "the pairs";

/// Where the pairs come from.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub enum Pairing<'a> {
    /// The instance's own file.
    Own,
    /// A table, as for [`read_pairs`].
    Pairs(&'a Source),
    /// A table, as for [`read_groups`].
    Groups(&'a Source),
    /// A regular expression, as for [`group_leaves`].
    Pattern(&'a str),
}

/// Gives each of a file's trees its pairs, with the options' penalties, limits, profits and quota, and gathers the notes and warnings of them all.
///
/// A table of groups or a pattern is read once, so the time is linear in the input. That a tree is
/// left with no pair is a doubt only if all are.
///
/// ```
/// use treecut::formats::{Pairing, ReadOptions, Source, pair_trees, read_trees};
///
/// let options = ReadOptions::default();
/// let trees = read_trees(&Source::from_bytes("f.nwk", "(a1,a2);\n(a3,(a4,x));")?, &options)?;
/// let trees = pair_trees(trees, Pairing::Pattern("a"), &options)?;
/// assert_eq!(trees.value[1].value.pairs().len(), 1);
/// assert!(trees.notes[2].starts_with("tree 2: ") && trees.notes[2].contains("`x`"));
/// # Ok::<(), treecut::formats::ReadError>(())
/// ```
///
/// # Errors
///
/// Those of the function for one tree.
pub fn pair_trees(
    mut trees: Vec<Loaded<Instance>>,
    pairing: Pairing,
    options: &ReadOptions,
) -> Result<Loaded<Vec<Loaded<Instance>>>, ReadError> {
    let count = trees.len();
    if !matches!(pairing, Pairing::Pairs(_)) {
        pair_terms::ensure_no_column(options).map_err(|fault| fault.in_place(PAIRS))?;
    }
    let of_all = match pairing {
        _ if trees.is_empty() => None,
        Pairing::Own => None,
        Pairing::Pairs(table) => {
            let pair = |(place, tree)| {
                read_pairs(tree, table, options).map_err(|it| it.of_tree(place, count))
            };
            trees = trees.into_iter().enumerate().map(pair).collect::<Result<_, _>>()?;
            None
        }
        Pairing::Groups(table) => Some(by_table::group(&mut trees, table, options)?),
        Pairing::Pattern(pattern) => Some(by_pattern::group(&mut trees, pattern, options)?),
    };
    for (place, tree) in trees.iter_mut().enumerate() {
        let plain = std::mem::replace(&mut tree.value, Instance::lone_vertex());
        let with_terms = pair_terms::apply(plain, options);
        tree.value = with_terms.map_err(|fault| fault.in_place(PAIRS).of_tree(place, count))?;
    }
    let mut all = gather::remarks_of(trees);
    if let Some((place, remarks)) = of_all {
        all.add(&place, remarks);
    }
    Ok(all)
}

/// Makes every two vertices of a group that a path joins a pair, in place of any that the instance has.
///
/// The table has a vertex and its group in each row, or the members of a group in each row or
/// column. A label that several vertices share means them all. Other names are passed over, except
/// that they become lone vertices of an edge table. The options for a table of pairs apply, and
/// `pair_columns` gives the vertex's column first.
///
/// ```
/// use treecut::formats::{ReadOptions, Source, read_groups, read_instance};
///
/// let options = ReadOptions::default();
/// let tree = read_instance(&Source::from_bytes("family.nwk", "((a,b),(c,d));")?, &options)?;
/// let table = Source::from_bytes("species.csv", "gene,species\na,cat\nb,dog\nc,cat\nd,cat\n")?;
/// assert_eq!(read_groups(tree, &table, &options)?.value.pairs().len(), 3);
/// # Ok::<(), treecut::formats::ReadError>(())
/// ```
///
/// # Errors
///
/// If the table is malformed, leaves its columns open or names no vertex at all, or if the pairs
/// would be past their limit.
pub fn read_groups(
    mut tree: Loaded<Instance>,
    source: &Source,
    options: &ReadOptions,
) -> Result<Loaded<Instance>, ReadError> {
    let (place, remarks) = by_table::group(std::slice::from_mut(&mut tree), source, options)?;
    tree.add(&place, remarks);
    Ok(tree)
}

/// Groups the leaves by their names, and makes every two leaves of a group a pair, in place of any
/// that the instance has.
///
/// A leaf's group is what the regular expression first captures in its name, or else the whole
/// match. A leaf with no match is in no group. A label that repeats is matched as the file has it.
///
/// ```
/// use treecut::formats::{ReadOptions, Source, group_leaves, read_instance};
///
/// let source = Source::from_bytes("family.nwk", "((cat|a,dog|a),(cat|b,dog|b));")?;
/// let tree = group_leaves(read_instance(&source, &ReadOptions::default())?, r"^([^|]+)\|")?;
/// assert!(tree.groups().iter().map(|group| group.name()).eq(["cat", "dog"]));
/// assert_eq!(tree.value.pairs().len(), 2);
/// # Ok::<(), treecut::formats::ReadError>(())
/// ```
///
/// # Errors
///
/// If the pattern is malformed or matches no leaf, or the pairs would be past their limit.
pub fn group_leaves(
    mut tree: Loaded<Instance>,
    pattern: &str,
) -> Result<Loaded<Instance>, ReadError> {
    let trees = std::slice::from_mut(&mut tree);
    let (place, remarks) = by_pattern::group(trees, pattern, &ReadOptions::default())?;
    tree.add(&place, remarks);
    Ok(tree)
}
