//! Makes an instance of an edge table.

use std::cell::OnceCell;

use super::body::Entry;
use super::header::{Content, has_numbers};
use super::layout::Table;
use super::vertices::{LoneRows, Vertices};
use super::{numbers, order, separator};
use crate::formats::error::ReadError;
use crate::formats::fault::Fault;
use crate::formats::format::InstanceFormat;
use crate::formats::loaded::Loaded;
use crate::formats::message::{Message, ReadOption, message};
use crate::formats::named::{Capacities, Choice, Draft, or_unit_capacities, usual_capacity};
use crate::formats::options::ReadOptions;
use crate::formats::rows::Row;
use crate::formats::source::Source;
use crate::model::{Instance, VertexId};

pub fn read(source: &Source, options: &ReadOptions) -> Result<Loaded<Instance>, ReadError> {
    let separator = match options.format {
        Some(InstanceFormat::Tsv) => '\t',
        _ => separator::detect(source.text()),
    };
    let table = Table::open(source, separator, Content::Edges, options.columns.as_ref())?;
    let column = capacity_column(&table, options).map_err(|f| f.at(source, table.first_line))?;
    let mut reader = Reader {
        table: &table,
        column,
        capacities: Capacities::new(options),
        decimal_mark: OnceCell::new(),
        vertices: Vertices::default(),
        lone_rows: LoneRows::default(),
        draft: Draft::default(),
    };
    let skipped = table.read(|row| reader.read(row))?;
    let mut draft = reader.finish();
    if draft.names.is_empty() {
        return Err(Fault::new("the table has no edges", "add a row for each edge").in_file(source));
    }
    draft.notes.extend(skipped.into_iter().map(Message::from));
    draft.finish(source)
}

fn capacity_column(table: &Table, options: &ReadOptions) -> Result<Option<usize>, Fault> {
    match (Choice::of(options), &table.header) {
        (Choice::Unit, _) => Ok(None),
        (Choice::Named(name), _) => match table.column(name)? {
            column if table.ends.contains(&column) => Err(Fault::new(
                format!("{} holds an end of each edge", table.heading(column)),
                message!["give ", ReadOption::Capacity, " another column"],
            )),
            column => Ok(Some(column)),
        },
        (Choice::Usual, Some(header)) => usual_capacity(
            (header.cells.iter().map(AsRef::as_ref).enumerate())
                .filter(|(column, _)| !table.ends.contains(column)),
        ),
        (Choice::Usual, None) => {
            Ok(Some(table.ends[1] + 1).filter(|&c| options.columns.is_none() && c < table.width))
        }
    }
}

struct Reader<'t, 'a> {
    table: &'t Table<'a>,
    /// The capacities' column.
    column: Option<usize>,
    capacities: Capacities<'t>,
    decimal_mark: OnceCell<Option<char>>,
    vertices: Vertices,
    lone_rows: LoneRows,
    draft: Draft,
}

impl Reader<'_, '_> {
    fn read(&mut self, row: &Row) -> Result<(), Fault> {
        let has_capacity = self.column.is_some_and(|column| !row.cell(column).is_empty());
        match self.table.entry(row, has_capacity)? {
            Entry::Edge(names) => {
                let capacity = self.column.map_or(Ok(1), |column| self.capacity(row, column))?;
                let ends = names.map(|name| VertexId::new(self.vertices.index(name)));
                self.draft.add_edge(ends, capacity, row.line);
            }
            Entry::Vertex(name) => {
                self.vertices.index(name);
                self.lone_rows.add(name, row.line);
            }
            Entry::RepeatedHeader => {}
        }
        Ok(())
    }

    fn capacity(&mut self, row: &Row, column: usize) -> Result<u64, Fault> {
        let table = self.table;
        if row.cell(column).is_empty() {
            return Err(Fault::new(
                format!("the row has no capacity in {}", table.heading(column)),
                or_unit_capacities("fill it in"),
            ));
        }
        let proven = || table.rows().find_map(|row| numbers::decimal_mark(row.cell(column)));
        let mark = || *self.decimal_mark.get_or_init(proven);
        self.capacities.read(&numbers::plain(row.cell(column), table.separator, mark)?)
    }

    fn finish(mut self) -> Draft {
        self.draft.notes = self.notes();
        let root_name = self.lone_rows.first_name().filter(|_| self.table.parent.is_some());
        let root = root_name.map(|name| VertexId::new(self.vertices.index(name)));
        self.draft.names = self.vertices.into_names();
        order::arrange(&mut self.draft, root);
        self.draft
    }

    fn notes(&self) -> Vec<Message> {
        let mut columns = self.table.describe("edges");
        if let Some(column) = self.column {
            columns += &format!(", with capacities from {}", self.table.heading(column));
        }
        let mut notes = vec![columns.into()];
        notes.extend(self.capacities.note(&other_numbers(self.table)));
        notes.extend(self.lone_rows.note().map(Message::from));
        notes
    }
}

/// The headings of the columns of numbers, apart from the ends.
fn other_numbers<'t>(table: &'t Table) -> Vec<&'t str> {
    let Some(header) = &table.header else { return Vec::new() };
    let mut headings = Vec::new();
    for (column, heading) in header.cells.iter().enumerate() {
        if !heading.is_empty()
            && !table.ends.contains(&column)
            && has_numbers(&table.sample, column)
        {
            headings.push(heading.as_ref());
        }
    }
    headings
}
