//! Reads an instance in any format.

use std::path::Path;

use super::attributed::Document;
use super::error::ReadError;
use super::fault::Fault;
use super::format::InstanceFormat;
use super::loaded::Loaded;
use super::message::{ReadOption, message};
use super::newick::Wanted;
use super::options::ReadOptions;
use super::plain_file::PlainFile;
use super::source::Source;
use super::{attributed, foreign, gml, graphml, native, newick, node_link, table};
use crate::model::Instance;

/// Reads a file in any [`InstanceFormat`]. [`read_pairs`](super::read_pairs) adds a table of pairs.
///
/// ```
/// use treecut::formats::{ReadOptions, Source, read_instance};
///
/// let source = Source::from_bytes("links.csv", "To;From;Cost\nHamar;Oslo;7,0\n")?;
/// let links = read_instance(&source, &ReadOptions::default())?.value;
/// assert_eq!(links.edges()[0].ends().map(|end| links.name(end)), ["Oslo", "Hamar"]);
/// assert_eq!(links.edges()[0].capacity(), 7);
/// # Ok::<(), treecut::formats::ReadError>(())
/// ```
///
/// # Errors
///
/// If the text is in none of these formats, is malformed or ambiguous, or is past a limit; if a
/// capacity has decimals, with neither a scale nor [`ReadOptions::real_numbers`]; or if an option does not suit the file.
pub fn read_instance(
    source: &Source,
    options: &ReadOptions,
) -> Result<Loaded<Instance>, ReadError> {
    let wanted = options.tree.map_or(Wanted::First, Wanted::Only);
    Ok(read_wanted(source, options, wanted)?.swap_remove(0))
}

/// As [`read_instance`], for every tree of a Newick or NEXUS file. Any other file gives its one
/// instance. [`ReadOptions::tree`] has no effect.
///
/// ```
/// use treecut::formats::{ReadOptions, Source, read_trees};
///
/// let source = Source::from_bytes("families.nwk", "(a,b);\n(c,(d,e));\n")?;
/// let trees = read_trees(&source, &ReadOptions::default())?;
/// assert!(trees.iter().map(|tree| tree.value.vertex_count()).eq([3, 5]));
/// # Ok::<(), treecut::formats::ReadError>(())
/// ```
///
/// # Errors
///
/// Those of [`read_instance`], for any of the trees.
pub fn read_trees(
    source: &Source,
    options: &ReadOptions,
) -> Result<Vec<Loaded<Instance>>, ReadError> {
    read_wanted(source, options, Wanted::All)
}

/// There is at least one.
fn read_wanted(
    source: &Source,
    options: &ReadOptions,
    wanted: Wanted,
) -> Result<Vec<Loaded<Instance>>, ReadError> {
    use InstanceFormat::{Csv, Gml, GraphMl, Native, Newick, Nexus, NodeLink, Tsv, Xlsx};
    let format = options.format.unwrap_or_else(|| InstanceFormat::detect(source));
    let is_table = matches!(format, Csv | Tsv | Xlsx);
    // Columns that the user names are meant as those of a table.
    let is_stated = options.format.is_some() || is_table && options.columns.is_some();
    if !is_stated && let Some(fault) = foreign::as_instance(source, format) {
        return Err(fault.in_file(source));
    }
    let misplaced = [
        (ReadOption::Capacity, options.capacity.is_some() && format == Native),
        (ReadOption::Columns, options.columns.is_some() && !is_table),
        (ReadOption::Header, options.header.is_some() && !is_table),
        (ReadOption::Sheet, options.sheet.is_some() && !is_table),
        (ReadOption::Names, options.names.is_some() && (is_table || format == Native)),
    ];
    if let Some((option, _)) = misplaced.into_iter().find(|&(_, misplaced)| misplaced) {
        let cause = message![option, format!(" has no meaning in the {format} format")];
        let remedy = message!["leave it out, or correct the format with ", ReadOption::Format];
        return Err(Fault::new(cause, remedy).in_file(source));
    }
    let only = match format {
        Nexus => return newick::read_nexus(source, options, wanted),
        Newick => return newick::read(source, options, wanted),
        _ if !wanted.includes(1) => Err(newick::no_such_tree(1).in_file(source)),
        Native => native::read(source, options),
        Csv | Tsv | Xlsx => table::read_edges(source, options),
        GraphMl | Gml | NodeLink => {
            let document = document(source, format, options)?.expect("the format has one");
            attributed::read(&document, source, options)
        }
    };
    Ok(vec![only?])
}

/// The nodes and edges of a file, if its format gives them attributes.
pub(super) fn document(
    source: &Source,
    format: InstanceFormat,
    options: &ReadOptions,
) -> Result<Option<Document>, ReadError> {
    Ok(Some(match format {
        InstanceFormat::GraphMl => graphml::parse(source)?,
        InstanceFormat::Gml => gml::parse(source)?,
        InstanceFormat::NodeLink => node_link::parse(source, options.names.as_deref())?,
        _ => return Ok(None),
    }))
}

/// As [`read_instance`] on [`Source::open`], with the same result. A large file as
/// [`write_native`](super::write_native) writes it is read faster,
/// and its text is never held whole.
///
/// # Errors
///
/// Those of [`Source::open`] and [`read_instance`].
pub fn open_instance(
    path: impl AsRef<Path>,
    options: &ReadOptions,
) -> Result<Loaded<Instance>, ReadError> {
    let path = path.as_ref();
    match read_by_blocks(path, options) {
        Some(loaded) => Ok(loaded),
        None => read_instance(&Source::open(path)?, options),
    }
}

/// `None` unless it is a large, plain and valid native file, which no option changes.
fn read_by_blocks(path: &Path, options: &ReadOptions) -> Option<Loaded<Instance>> {
    let ReadOptions { format, capacity, columns, names, scale, header, sheet, .. } = options;
    let may_be_native = matches!(format, None | Some(InstanceFormat::Native));
    let is_changed = capacity.is_some() || columns.is_some() || names.is_some() || scale.is_some();
    if !may_be_native || is_changed || header.is_some() || sheet.is_some() || options.tree.is_some()
    {
        return None;
    }
    native::read_plain(&PlainFile::open(path)?)
}
