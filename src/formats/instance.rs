//! Reads an instance in any format.

use std::path::Path;

use super::detect::foreign;
use super::error::ReadError;
use super::fault::Fault;
use super::format::InstanceFormat;
use super::loaded::Loaded;
use super::message::{ReadOption, message};
use super::options::ReadOptions;
use super::plain_file::PlainFile;
use super::source::Source;
use super::{graphml, native, newick, table};
use crate::model::Instance;

/// Reads a native file, an edge table, GraphML or Newick. [`read_pairs`](super::read_pairs)
/// adds a table of pairs.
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
/// capacity is no whole number and there is no scale; or if an option does not suit the file.
pub fn read_instance(
    source: &Source,
    options: &ReadOptions,
) -> Result<Loaded<Instance>, ReadError> {
    use InstanceFormat::{Csv, GraphMl, Native, Newick, Tsv};
    let format = options.format.unwrap_or_else(|| InstanceFormat::detect(source));
    if let Some(fault) = foreign(source).filter(|_| options.format.is_none()) {
        return Err(fault.in_file(source));
    }
    let misplaced = [
        (ReadOption::Capacity, options.capacity.is_some() && format == Native),
        (ReadOption::Columns, options.columns.is_some() && !matches!(format, Csv | Tsv)),
        (ReadOption::Names, options.names.is_some() && !matches!(format, GraphMl | Newick)),
    ];
    if let Some((option, _)) = misplaced.into_iter().find(|&(_, misplaced)| misplaced) {
        let cause = message![option, format!(" has no meaning in the {format} format")];
        let remedy = message!["leave it out, or correct the format with ", ReadOption::Format];
        return Err(Fault::new(cause, remedy).in_file(source));
    }
    match format {
        Native => native::read(source, options),
        Csv | Tsv => table::read_edges(source, options),
        GraphMl => graphml::read(source, options),
        Newick => newick::read(source, options),
    }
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
    let ReadOptions { format, capacity, columns, names, scale, .. } = options;
    let may_be_native = matches!(format, None | Some(InstanceFormat::Native));
    let is_changed = capacity.is_some() || columns.is_some() || names.is_some() || scale.is_some();
    if !may_be_native || is_changed {
        return None;
    }
    let file = PlainFile::open(path).filter(|file| foreign(&file.head).is_none())?;
    native::read_plain(&file)
}
