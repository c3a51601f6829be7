//! The graph of a file in one of the formats of instances.

use super::{matrix_market, snap, weights};
use crate::formats::error::ReadError;
use crate::formats::fault::Fault;
use crate::formats::fields::Header;
use crate::formats::format::{GraphFormat, InstanceFormat};
use crate::formats::instance::read_instance;
use crate::formats::loaded::Loaded;
use crate::formats::named::UNIT_CAPACITIES;
use crate::formats::options::ReadOptions;
use crate::formats::source::Source;
use crate::formats::table::is_rather_named;
use crate::formats::warning::Doubt;
use crate::model::{Graph, VertexId};

impl GraphFormat {
    /// Whether the content is left to these formats. If not, [`read_graph`](super::read_graph) takes
    /// the edges of an [`InstanceFormat`], such as GraphML or a table of names with no header.
    pub fn may_fit(source: &Source) -> bool {
        match InstanceFormat::detect(source) {
            InstanceFormat::Native => {
                Header::find(source.lines()).is_none_or(|it| it.kind != "multicut")
            }
            InstanceFormat::Csv => {
                let is_marked = Header::find(source.lines()).is_some_and(|it| it.kind.len() > 1)
                    || matrix_market::banner(source).is_some()
                    || snap::stated_edges(source).is_some();
                is_marked || !is_rather_named(source)
            }
            _ => false,
        }
    }
}

/// Whether an option is given that only the formats of instances have.
pub(super) fn is_asked_for(options: &ReadOptions) -> bool {
    let ReadOptions { format, columns, names, sheet, header, .. } = options;
    format.is_some() || columns.is_some() || names.is_some() || sheet.is_some() || header.is_some()
}

pub(super) fn read(source: &Source, options: &ReadOptions) -> Result<Loaded<Graph>, ReadError> {
    let format = options.format.unwrap_or_else(|| InstanceFormat::detect(source));
    let capacity = (format != InstanceFormat::Native).then(|| "none".into());
    let loaded = read_instance(source, &ReadOptions { capacity, scale: None, ..options.clone() })?;
    let (instance, count) = (&loaded.value, loaded.value.vertex_count());
    let mut notes = loaded.messages().to_vec();
    notes.retain(|note| !note.to_string().starts_with(UNIT_CAPACITIES));
    notes.push("only the edges are used, without values on them or on the vertices".into());
    let weights = weights::read(source, count, &[], options.scale.as_ref(), &mut notes)?;
    let edges = instance.edges.iter().map(|edge| edge.ends.map(VertexId::index).into());
    let names = (0..count).map(|vertex| instance.name(VertexId::new(vertex)).into_owned());
    let graph = Graph::new(weights, edges)
        .and_then(|graph| graph.with_names(names))
        .map_err(|error| Fault::from(error).in_file(source))?;
    let mut graph = Loaded::new(graph, notes);
    // In a graph, a repeated edge counts once whatever its direction.
    graph.warnings = loaded.warnings;
    graph.warnings.retain(|warning| warning.doubt() != Doubt::Directions);
    Ok(graph)
}
