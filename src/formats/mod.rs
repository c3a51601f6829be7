//! Reading and writing files.
//!
//! ```
//! use treecut::formats::{ReadOptions, Source, read_instance};
//!
//! let source = Source::from_bytes("path.mc", "p multicut 3 2 1\ne 1 2 5\ne 2 3\nd 1 3\n")?;
//! let instance = read_instance(&source, &ReadOptions::default())?.value;
//! assert_eq!(instance.edges()[1].capacity(), 1);
//! # Ok::<(), treecut::formats::ReadError>(())
//! ```

mod amount;
mod cell;
mod cut_list;
mod cut_system;
mod end_columns;
mod error;
mod fields;
mod graph;
mod graphml;
mod instance;
mod json;
mod linear_program;
mod lookup;
mod named;
mod native;
mod nearest;
mod newick;
mod output;
mod plain_file;
mod plain_lines;
mod rows;
mod set_system;
mod source;
mod table;

pub use amount::Scale;
pub use cell::{escape_cell, unescape_cell};
pub use cut_list::read_cut;
pub use cut_system::read_cut_system;
pub use end_columns::EndColumns;
pub use error::ReadError;
pub use graph::{GraphFormat, read_graph};
pub use graphml::write_graphml;
pub use instance::InstanceFormat;
pub use json::{SolutionError, read_solution, write_solution};
pub use linear_program::LinearProgram;
pub use native::write_native;
pub use newick::write_newick;
pub use output::write_file;
pub use set_system::read_set_system;
pub use source::Source;
pub use table::{
    Separator, read_pairs, write_cut_table, write_edge_table, write_flow_table, write_pair_table,
};

use crate::model::{EdgeId, Instance, VertexId};

/// How to read a file. The default detects everything from its content.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct ReadOptions {
    /// The format of an instance, in place of the one that its content shows.
    pub format: Option<InstanceFormat>,
    /// The column or GraphML attribute with the capacities. `length` means Newick's branch lengths,
    /// and `none` makes every capacity 1.
    pub capacity: Option<String>,
    /// The columns with the ends of each edge.
    pub columns: Option<EndColumns>,
    /// The columns with the ends of each pair.
    pub pair_columns: Option<EndColumns>,
    /// The GraphML attribute that names the vertices, or `id`. In Newick, `label` makes the numbers
    /// on inner vertices names rather than support values.
    pub names: Option<String>,
    /// Multiplies every capacity or weight, and allows rounding the result.
    pub scale: Option<Scale>,
    /// The format of a graph file, in place of the one that its content shows.
    pub graph_format: Option<GraphFormat>,
}

/// What a file held, and what the user should know about how it was read.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Loaded<T> {
    /// The content.
    pub value: T,
    /// Choices that the reader made, such as the columns it used.
    pub notes: Vec<String>,
    edge_lines: EdgeLines,
    aliases: named::Aliases,
}

impl<T> Loaded<T> {
    fn new(value: T, notes: Vec<String>) -> Self {
        Self { value, notes, edge_lines: EdgeLines::default(), aliases: named::Aliases::default() }
    }
}

impl Loaded<Instance> {
    /// The line of the file that gave this edge, where the format has lines.
    pub fn line_of(&self, edge: EdgeId) -> Option<usize> {
        let runs = &self.edge_lines.0;
        let &(first, line) = runs[..runs.partition_point(|run| run.0 <= edge.index())].last()?;
        Some(line + edge.index() - first)
    }

    /// The vertex that a pair table would mean by this name. The error gives the nearest name.
    pub fn find_vertex(&self, name: &str) -> Result<VertexId, String> {
        named::Lookup::new(&self.value, &self.aliases).find(name).map_err(error::Fault::message)
    }
}

/// The first edge and line of each run of edges on consecutive lines.
#[derive(Clone, Debug, Default)]
struct EdgeLines(Vec<(usize, usize)>);

impl EdgeLines {
    fn push(&mut self, edge: usize, line: usize) {
        if self.0.last().is_none_or(|&(first, start)| start + edge - first != line) {
            self.0.push((edge, line));
        }
    }
}

/// Reads a native file, an edge table, GraphML or Newick. [`read_pairs`] adds a table of pairs.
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
pub fn read_instance(
    source: &Source,
    options: &ReadOptions,
) -> Result<Loaded<Instance>, ReadError> {
    instance::read(source, options)
}

/// As [`read_instance`] on [`Source::open`], with the same result. A large file as
/// [`write_native`] writes it is read faster, and its text is never held whole.
pub fn open_instance(
    path: impl AsRef<std::path::Path>,
    options: &ReadOptions,
) -> Result<Loaded<Instance>, ReadError> {
    instance::open(path.as_ref(), options)
}
