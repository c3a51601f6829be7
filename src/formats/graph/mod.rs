//! Graph files.

mod detect;
mod dimacs;
mod from_instance;
mod listing;
mod matrix_market;
mod metis;
mod snap;
mod weights;

use crate::formats::error::ReadError;
use crate::formats::format::GraphFormat;
use crate::formats::loaded::Loaded;
use crate::formats::options::ReadOptions;
use crate::formats::source::Source;
use crate::formats::warning::Doubt;
use crate::model::Graph;

/// Reads a graph with vertex weights, which are 1 where the file gives none.
///
/// The content decides the format, unless [`ReadOptions::graph_format`] does. The extension of
/// the source's name counts only where the content fits two formats. A file that
/// [`read_instance`](super::read_instance) reads gives its edges, with the same options,
/// and the weights that [`ReadOptions::weight`] names.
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
///
/// # Errors
///
/// If the text is malformed, fits two formats, or differs from the counts in its header; or if the
/// weights are not whole or add up to more than the limit, once scaled.
pub fn read_graph(source: &Source, options: &ReadOptions) -> Result<Loaded<Graph>, ReadError> {
    let listing = match options.graph_format {
        None | Some(GraphFormat::Snap) if from_instance::is_asked_for(options) => {
            return from_instance::read(source, options);
        }
        None if !GraphFormat::may_fit(source) => return from_instance::read(source, options),
        Some(format) => detect::read_as(format, source),
        None => detect::read(source),
    };
    let mut graph = listing?.finish(source, options)?;
    if options.graph_format.is_some() {
        // That settles what the first line is.
        graph.warnings.retain(|warning| warning.doubt() != Doubt::Header);
    }
    Ok(graph)
}
