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
mod cut_system;
mod error;
mod fields;
mod graph;
mod json;
mod native;
mod output;
mod plain_lines;
mod set_system;
mod source;

pub use amount::Scale;
pub use cell::{escape_cell, unescape_cell};
pub use cut_system::read_cut_system;
pub use error::ReadError;
pub use graph::read_graph;
pub use json::{SolutionError, read_solution, write_solution};
pub use native::write_native;
pub use output::write_file;
pub use set_system::read_set_system;
pub use source::Source;

use crate::{EdgeId, Instance};

/// How to read a file. The default detects everything from its content.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct ReadOptions {
    /// Multiplies every capacity or weight, and allows rounding the result.
    pub scale: Option<Scale>,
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
}

impl<T> Loaded<T> {
    fn new(value: T, notes: Vec<String>) -> Self {
        Self { value, notes, edge_lines: EdgeLines::default() }
    }
}

impl Loaded<Instance> {
    /// The line of the file that gave this edge, where the format has lines.
    pub fn line_of(&self, edge: EdgeId) -> Option<usize> {
        let runs = &self.edge_lines.0;
        let &(first, line) = runs[..runs.partition_point(|run| run.0 <= edge.index())].last()?;
        Some(line + edge.index() - first)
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

/// Reads an instance.
pub fn read_instance(
    source: &Source,
    options: &ReadOptions,
) -> Result<Loaded<Instance>, ReadError> {
    native::read(source, options)
}
