//! Makes an instance of an edge table.

use super::body::Entry;
use super::capacity::RowCapacities;
use super::header::Content;
use super::layout::Table;
use super::spellings::join_spellings;
use super::vertices::{LoneRows, Vertices};
use super::{doubts, order, separator, sheet};
use crate::formats::error::ReadError;
use crate::formats::fault::Fault;
use crate::formats::format::InstanceFormat;
use crate::formats::loaded::Loaded;
use crate::formats::message::Message;
use crate::formats::named::Draft;
use crate::formats::options::ReadOptions;
use crate::formats::source::Source;
use crate::model::{Instance, VertexId};

pub fn read(source: &Source, options: &ReadOptions) -> Result<Loaded<Instance>, ReadError> {
    let (chosen, on_sheet) = sheet::choose(source, options.sheet.as_deref(), sheet::Wanted::Edges)?;
    let source = chosen.as_ref();
    let separator = match options.format {
        Some(InstanceFormat::Tsv) => '\t',
        _ => separator::of(source),
    };
    let table =
        Table::open(source, separator, Content::Edges, options.columns.as_ref(), options.header)?;
    let is_headless = table.header.is_none();
    let may_have_header = is_headless && options.header.is_none();
    let on_counts = if may_have_header { doubts::counts(&table)? } else { None };
    let mut draft = read_rows(&table, options)?;
    if draft.names.is_empty() {
        return Err(Fault::new("the table has no edges", "add a row for each edge").in_file(source));
    }
    draft.warnings.extend(on_sheet.into_iter().chain(on_counts));
    if may_have_header {
        draft.warnings.extend(doubts::headings(&table, &draft));
    }
    if is_headless && options.columns.is_none() {
        draft.warnings.extend(doubts::row_numbers(&table));
    }
    if options.format.is_none() {
        draft.warnings.extend(doubts::other_format(&table));
    }
    draft.finish(source)
}

fn read_rows(table: &Table, options: &ReadOptions) -> Result<Draft, ReadError> {
    let mut capacities = RowCapacities::new(table, options)?;
    let (mut vertices, mut lone_rows) = (Vertices::default(), LoneRows::default());
    let mut draft = Draft::default();
    let skipped = table.read(|row| {
        match table.entry(row, capacities.is_in(row))? {
            Entry::Edge(names) => {
                let ends = names.map(|name| VertexId::new(vertices.index(name)));
                draft.add_edge(ends, capacities.read(row)?, row.line);
            }
            Entry::Vertex(name) => {
                vertices.index(name);
                lone_rows.add(name, row.line);
            }
            Entry::RepeatedHeader => {}
        }
        Ok(())
    })?;
    draft.notes = capacities.notes();
    draft.notes.extend(lone_rows.note().into_iter().chain(skipped).map(Message::from));
    let root_name = lone_rows.first_name().filter(|_| table.parent.is_some());
    let mut root = root_name.map(|name| VertexId::new(vertices.index(name)));
    draft.names = vertices.into_names();
    let ends = draft.edges.iter().map(|edge| edge.ends.map(VertexId::index));
    if let Some(joined) = join_spellings(&draft.names, ends) {
        for vertex in draft.edges.iter_mut().flat_map(|edge| &mut edge.ends).chain(&mut root) {
            *vertex = VertexId::new(joined.places[vertex.index()]);
        }
        draft.names = joined.names;
        draft.notes.push(joined.note.into());
    }
    order::arrange(&mut draft, root);
    Ok(draft)
}
