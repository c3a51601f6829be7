//! The graph of a file in one of the formats of instances.

use super::weights::{self, Weight};
use super::{matrix_market, snap};
use crate::formats::attributed::{self, Document, Domain};
use crate::formats::cell::Missing;
use crate::formats::error::ReadError;
use crate::formats::fault::Fault;
use crate::formats::fields::Header;
use crate::formats::format::{GraphFormat, InstanceFormat};
use crate::formats::instance::{document, read_instance};
use crate::formats::loaded::Loaded;
use crate::formats::message::{ReadOption, message};
use crate::formats::options::ReadOptions;
use crate::formats::remarks::Remarks;
use crate::formats::review::Fact;
use crate::formats::source::Source;
use crate::formats::table::is_rather_named;
use crate::formats::text::{listed, quote};
use crate::formats::warning::{Doubt, Warning};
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
    let ReadOptions { format, columns, names, sheet, header, missing, .. } = options;
    let is_given =
        [format.is_some(), columns.is_some(), names.is_some(), sheet.is_some(), header.is_some()];
    is_given.contains(&true) || *missing != Missing::default()
}

pub(super) fn read(source: &Source, options: &ReadOptions) -> Result<Loaded<Graph>, ReadError> {
    let format = options.format.unwrap_or_else(|| InstanceFormat::detect(source));
    let capacity = (format != InstanceFormat::Native).then(|| "none".into());
    let of_edges = ReadOptions { capacity, scale: None, real_numbers: true, ..options.clone() };
    let is_of_tables =
        options.columns.is_some() || options.header.is_some() || options.sheet.is_some();
    // `read_instance` refuses an option of tables for any other format.
    let document = if is_of_tables { None } else { document(source, format, options)? };
    let mut remarks = Remarks::default();
    let (loaded, given) = match &document {
        Some(document) => {
            let given =
                given_weights(document, options, &mut remarks).map_err(|it| it.in_file(source))?;
            (attributed::read(document, source, &of_edges)?, given)
        }
        None => {
            weights::ensure_no_attribute(source, options)?;
            (read_instance(source, &of_edges)?, Vec::new())
        }
    };
    let instance = &loaded.value;
    if given.is_empty() && options.scale.is_none() {
        remarks.how.push("only the edges are used, and every weight is 1".into());
    }
    let weights = weights::read(source, instance.vertex_count(), &given, options, &mut remarks)?;
    let edges = instance.edges.iter().map(|edge| edge.ends.map(VertexId::index).into());
    let graph = Graph::new(weights, edges).map_err(|error| Fault::from(error).in_file(source))?;
    let mut graph = Loaded::new(Graph { names: instance.names.clone(), ..graph });
    graph.add_notes(loaded.messages().to_vec());
    // In a graph, a repeated edge counts once whatever its direction, and has no capacity.
    let is_of_graphs =
        |it: &Warning| !matches!(it.doubt(), Doubt::Directions | Doubt::Capacities | Doubt::Pairs);
    graph.warnings.extend(loaded.warnings.into_iter().filter(is_of_graphs));
    graph.routine_lines = loaded.routine_lines;
    graph.add(source.name(), remarks);
    Ok(graph)
}

/// The values of the attribute that the user has named, if any.
fn given_weights<'a>(
    document: &'a Document,
    options: &ReadOptions,
    remarks: &mut Remarks,
) -> Result<Vec<Weight<'a>>, Fault> {
    let Some(wanted) = options.weight.as_deref() else {
        let unused = document.numbers(Domain::Node, 1).into_iter().map(String::from);
        remarks.facts.push(Fact::Weights(unused.collect()));
        return Ok(Vec::new());
    };
    if weights::are_unit(options) {
        return Ok(Vec::new());
    }
    let name = document.find(Domain::Node, wanted).ok_or_else(|| {
        let choices = listed(document.attributes(Domain::Node).into_iter().chain(["none"]));
        let cause = format!("the nodes have no attribute {}", quote(wanted));
        Fault::new(cause, message![ReadOption::Weight, " takes ", choices])
    })?;
    let line_of = |vertex: usize| document.nodes[vertex].1;
    remarks.how.push(format!("weights are from the attribute {}", quote(name)).into());
    let line = document.with_several_values(Domain::Node, name).map(line_of);
    remarks.facts.extend(line.map(|line| Fact::SeveralValues { name: name.into(), line }));
    let values = document.values(Domain::Node, name).into_iter().enumerate();
    Ok(values
        .filter_map(|(vertex, text)| Some(Weight { vertex, line: line_of(vertex), text: text? }))
        .collect())
}
