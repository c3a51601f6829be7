//! Makes an instance of an edge table.

use super::body::Entry;
use super::capacity::RowCapacities;
use super::header::Content;
use super::headings::simplified;
use super::layout::Table;
use super::spellings::join_spellings;
use super::vertices::{LoneRows, Vertices};
use super::{doubts, order, separator, sheet};
use crate::formats::cell::id;
use crate::formats::error::ReadError;
use crate::formats::fault::Fault;
use crate::formats::format::InstanceFormat;
use crate::formats::loaded::Loaded;
use crate::formats::message::ReadOption;
use crate::formats::named::Draft;
use crate::formats::options::ReadOptions;
use crate::formats::review::Fact;
use crate::formats::source::Source;
use crate::formats::text::is_numeric;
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
    draft.remarks.warnings.extend(on_sheet.into_iter().chain(on_counts));
    if may_have_header {
        draft.remarks.warnings.extend(doubts::headings(&table, &draft));
    }
    if is_headless && options.columns.is_none() {
        draft.remarks.warnings.extend(doubts::row_numbers(&table));
    }
    if options.format.is_none() {
        draft.remarks.warnings.extend(doubts::other_format(&table));
    }
    let mut loaded = draft.finish(source, options)?;
    loaded.lists_only_edges = true;
    Ok(loaded)
}

fn read_rows(table: &Table, options: &ReadOptions) -> Result<Draft, ReadError> {
    let mut capacities = RowCapacities::new(table, options)?;
    let (mut vertices, mut lone_rows) = (Vertices::default(), LoneRows::default());
    let (mut draft, missing, mut idle_capacity) = (Draft::default(), &options.missing, None);
    let used = Vec::from_iter(table.ends.into_iter().chain(capacities.column()));
    draft.remarks.facts.extend(table.formulas(&used)?);
    let skipped = table.read(|row| {
        match table.entry(row, capacities.is_in(row, missing), missing)? {
            Entry::Edge(names) => {
                let ends = names.map(|name| VertexId::new(vertices.index(name)));
                draft.add_edge(ends, capacities.read(row)?, row.line);
            }
            Entry::Vertex(name) => {
                vertices.index(name);
                lone_rows.add(name, row.line);
                let capacity = capacities.column().map_or("", |column| row.cell(column));
                let is_stated = table.ends.iter().any(|&end| missing.is_stated(row.cell(end)));
                if is_numeric(capacity) && id(capacity) != "0" && !is_stated {
                    idle_capacity.get_or_insert(Fact::CapacityOfNoEdge { line: row.line });
                }
            }
            Entry::Nothing => {}
        }
        Ok(())
    })?;
    let remarks = &mut draft.remarks;
    capacities.remark(remarks);
    match table.parent {
        Some(_) => remarks.how.extend(lone_rows.note().map(Into::into)),
        None => remarks.add_notes(lone_rows.note()),
    }
    remarks.add_notes(skipped);
    remarks.facts.extend(idle_capacity);
    if options.columns.is_none() {
        let ends = table.setting(ReadOption::Columns);
        remarks.facts.extend(table.columns_of_vertices(|it| vertices.has(it), &ends));
    }
    let root_name = lone_rows.first_name().filter(|_| table.parent.is_some());
    let mut root = root_name.map(|name| VertexId::new(vertices.index(name)));
    draft.names = vertices.into_names();
    let ends = draft.edges.iter().map(|edge| edge.ends.map(VertexId::index));
    if let Some(joined) = join_spellings(&draft.names, ends) {
        for vertex in draft.edges.iter_mut().flat_map(|edge| &mut edge.ends).chain(&mut root) {
            *vertex = VertexId::new(joined.places[vertex.index()]);
        }
        draft.names = joined.names;
        draft.remarks.how.push(joined.note.into());
    }
    order::arrange(&mut draft, root);
    draft.unlisted_parent = unlisted_parent(table, &draft).filter(|_| root.is_none());
    Ok(draft)
}

/// Under `id,parent` each vertex has a row, while `parent,child` lists edges and a root has none.
fn unlisted_parent(table: &Table, draft: &Draft) -> Option<VertexId> {
    let own = 1 - table.parent?;
    if simplified(&table.heading(table.ends[own])).contains("child") {
        return None;
    }
    let mut has_a_row = vec![false; draft.names.len()];
    draft.edges.iter().for_each(|edge| has_a_row[edge.ends[own].index()] = true);
    let mut unlisted = (0..has_a_row.len()).filter(|&vertex| !has_a_row[vertex]);
    unlisted.next().filter(|_| unlisted.next().is_none()).map(VertexId::new)
}
