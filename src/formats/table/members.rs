//! Tables with a vertex in each row: with its group, or alone as a terminal.

use super::listing::Listing;
use super::sheet::{self, Wanted};
use crate::formats::cell::unescape_cell;
use crate::formats::error::ReadError;
use crate::formats::fault::Fault;
use crate::formats::grouping::Members;
use crate::formats::loaded::Loaded;
use crate::formats::lookup::Lookup;
use crate::formats::message::Message;
use crate::formats::options::ReadOptions;
use crate::formats::source::Source;
use crate::formats::text::{quote, without_point};
use crate::formats::warning::{Doubt, Warning};
use crate::model::{Instance, VertexId};

/// What R, pandas and databases write for a missing value.
const NO_GROUP: [&str; 7] = ["", "NA", "NaN", "nan", "<NA>", "NULL", "#N/A"];

/// Makes every two vertices of a group a pair, in place of any that the instance has.
///
/// Each row of the table has a vertex and its group. A label that several vertices share means them
/// all. If the instance is one of several trees in a file, rows about other names are passed over.
/// The options for a table of pairs apply, and `pair_columns` gives the vertex's column first.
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
/// If the table is malformed or leaves its columns open, if a name means no vertex, or if the pairs
/// would be past their limit.
pub fn read_groups(
    tree: Loaded<Instance>,
    source: &Source,
    options: &ReadOptions,
) -> Result<Loaded<Instance>, ReadError> {
    let (mut members, mut without_group) = (Members::default(), 0);
    let remarks = read(&tree, source, options, Wanted::Groups, |vertices, group| {
        match NO_GROUP.contains(&group) {
            true => without_group += 1,
            false => members.add(without_point(group).unwrap_or(group), vertices),
        }
    })?;
    let mut tree = remarks.added_to(tree);
    if without_group > 0 {
        let name = source.name();
        tree.add_notes([
            format!("{name}: the group is missing in {without_group} of the rows").into()
        ]);
    }
    if let Some([one, other]) = members.alike() {
        let cause = format!("{} and {} were read as two groups", quote(one), quote(other));
        let remedy = "if they are one, spell them alike".into();
        tree.warnings.push(Warning::new(Doubt::Groups, source, &cause, remedy));
    }
    members.give_to(tree).map_err(|fault| fault.in_file(source))
}

/// The vertices that a table names, one in each row, in the order of the instance and each once.
///
/// Names and options work as in [`read_groups`].
///
/// # Errors
///
/// If the table is malformed or leaves its column open, or if a name means no vertex.
pub fn read_terminals(
    tree: &Loaded<Instance>,
    source: &Source,
    options: &ReadOptions,
) -> Result<Loaded<Vec<VertexId>>, ReadError> {
    let mut terminals = Vec::new();
    let remarks =
        read(tree, source, options, Wanted::Terminals, |found, _| terminals.extend(found))?;
    terminals.sort_unstable();
    terminals.dedup();
    Ok(remarks.added_to(Loaded::new(terminals, [])))
}

struct Remarks {
    notes: Vec<Message>,
    warnings: Vec<Warning>,
}

impl Remarks {
    fn added_to<T>(self, mut loaded: Loaded<T>) -> Loaded<T> {
        loaded.add_notes(self.notes);
        loaded.warnings.extend(self.warnings);
        loaded
    }
}

/// Gives `add` the vertices and the group of each row.
fn read(
    tree: &Loaded<Instance>,
    source: &Source,
    options: &ReadOptions,
    wanted: Wanted,
    mut add: impl FnMut(Vec<VertexId>, &str),
) -> Result<Remarks, ReadError> {
    let lookup = Lookup::new(&tree.value, &tree.aliases);
    let (source, on_sheet) = sheet::choose(source, options.pair_sheet.as_deref(), wanted)?;
    let serves_other_trees = tree.tree_count() > 1;
    let listing = Listing { source: &source, lookup: &lookup, options, wanted, serves_other_trees };
    let (table, on_header) = listing.open()?;
    let (mut found, mut of_other_trees) = (0, 0);
    let skipped = table.read(|row| {
        let [name, group] = table.ends.map(|column| unescape_cell(row.cell(column)));
        if name.is_empty() {
            let cause = format!("the row has nothing in {}", table.heading(table.ends[0]));
            return Err(Fault::new(cause, "give it a vertex, or remove the row"));
        }
        let is_header = table.header.as_ref().is_some_and(|header| header.cells == row.cells);
        if (is_header || serves_other_trees) && !lookup.knows(name) {
            of_other_trees += usize::from(!is_header);
        } else {
            add(lookup.find_namesakes(name)?, group);
            found += 1;
        }
        Ok(())
    })?;
    let mut notes = source.notes();
    let (name, [vertices, groups]) = (source.name(), table.ends.map(|it| table.heading(it)));
    let header = if table.header.is_some() { "" } else { " has no header" };
    notes.push(Message::from(match wanted {
        Wanted::Groups => {
            format!("{name}{header}: {vertices} has the vertices, and {groups} their groups")
        }
        _ => format!("{name}{header}: {vertices} has the terminals"),
    }));
    notes.extend(skipped.into_iter().map(Message::from));
    if of_other_trees > 0 {
        let all = found + of_other_trees;
        notes.push(
            format!("{name}: {of_other_trees} of {all} rows name no vertex of this tree").into(),
        );
    }
    let on_names = (found == 0).then(|| {
        let remedy = "check that the table spells the names as the tree does".into();
        Warning::new(Doubt::Groups, &source, "no row names a vertex of this tree", remedy)
    });
    Ok(Remarks { notes, warnings: [on_sheet, on_header, on_names].into_iter().flatten().collect() })
}
