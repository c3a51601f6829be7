//! Graph files.

mod dimacs;

use super::amount::Amounts;
use super::{Loaded, ReadError, ReadOptions, Source};
use crate::Graph;

/// Reads a graph with vertex weights, which are 1 where the file gives none.
pub fn read_graph(source: &Source, options: &ReadOptions) -> Result<Loaded<Graph>, ReadError> {
    let mut amounts = Amounts::new("weight", options.scale.as_ref());
    let graph = dimacs::read(source, &mut amounts)?;
    let notes = source.notes().into_iter().chain(amounts.note()).collect();
    Ok(Loaded::new(graph, notes))
}
