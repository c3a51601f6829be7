//! Graph files.

mod columns;
mod detect;
mod dimacs;
mod edge_list;
mod listing;
mod matrix_market;
mod metis;
mod weights;

use listing::Listing;

use super::{Loaded, ReadError, ReadOptions, Source};
use crate::model::Graph;
use crate::support::named_enum;

named_enum! {
    /// The format of a graph file.
    GraphFormat, "graph format" {
        /// `p edge`, with `e` lines for edges and `n` lines for weights.
        Dimacs = "dimacs",
        /// `p td`, with bare pairs.
        Pace = "pace",
        /// A line of counts, then each vertex's neighbours.
        Metis = "metis",
        /// SNAP's or any other list with an edge on each line, CSV included.
        Snap = "snap",
        /// An adjacency matrix.
        MatrixMarket = "matrix-market",
    }
}

/// Reads a graph with vertex weights, which are 1 where the file gives none.
///
/// The content decides the format, unless [`ReadOptions::graph_format`] does. The extension of
/// the source's name counts only where the content fits two formats.
///
/// ```
/// use treecut::formats::{ReadOptions, Source, read_graph};
///
/// let source = Source::from_bytes("links.txt", "0 70\n70 12\n12 70\n")?;
/// let graph = read_graph(&source, &ReadOptions::default())?.value;
/// assert_eq!(graph.edges().len(), 2);
/// assert_eq!(graph.edges()[1].map(|end| graph.name(end)), ["12", "70"]);
/// # Ok::<(), treecut::formats::ReadError>(())
/// ```
pub fn read_graph(source: &Source, options: &ReadOptions) -> Result<Loaded<Graph>, ReadError> {
    let listing = match options.graph_format {
        Some(format) => read_as(format, source),
        None => detect::read(source),
    };
    listing?.finish(source, options.scale.as_ref())
}

fn read_as(format: GraphFormat, source: &Source) -> Result<Listing<'_>, ReadError> {
    match format {
        GraphFormat::Dimacs | GraphFormat::Pace => dimacs::read(source),
        GraphFormat::Metis => metis::read(source),
        GraphFormat::Snap => edge_list::read(source),
        GraphFormat::MatrixMarket => matrix_market::read(source),
    }
}
