//! Edge tables: a row for each edge.

use std::cell::OnceCell;
use std::collections::HashMap;

use super::header::{Content, has_numbers};
use super::headings::simplified;
use super::layout::Table;
use super::{numbers, separator};
use crate::formats::cell::unescape_cell;
use crate::formats::error::ReadError;
use crate::formats::fault::Fault;
use crate::formats::format::InstanceFormat;
use crate::formats::loaded::Loaded;
use crate::formats::message::{Message, ReadOption, message};
use crate::formats::named::{Capacities, Choice, Draft, or_unit_capacities, usual_capacity};
use crate::formats::options::ReadOptions;
use crate::formats::rows::Row;
use crate::formats::source::Source;
use crate::formats::text::quote;
use crate::model::{Instance, VertexId};

/// What databases and data frames write for the parent of a root.
const NO_PARENT: [&str; 7] = ["", "null", "\\n", "nan", "none", "n/a", "<na>"];

pub fn read(source: &Source, options: &ReadOptions) -> Result<Loaded<Instance>, ReadError> {
    let separator = match options.format {
        Some(InstanceFormat::Tsv) => '\t',
        _ => separator::detect(source.text()),
    };
    let table = Table::open(source, separator, Content::Edges, options.columns.as_ref())?;
    let top = table.header.as_ref().or(table.sample.first()).map_or(1, |row| row.line);
    let column = capacity_column(&table, options).map_err(|fault| fault.at(source, top))?;
    let mut reader = Reader {
        table: &table,
        column,
        parent: (0..2).find(|&end| simplified(&table.heading(table.ends[end])).contains("parent")),
        capacities: Capacities::new(options),
        decimal_mark: OnceCell::new(),
        vertices: HashMap::new(),
        roots: Vec::new(),
        draft: Draft::default(),
    };
    let skipped = table.read(|row| reader.read(row))?;
    if reader.vertices.is_empty() {
        return Err(Fault::new("the table has no edges", "add a row for each edge").in_file(source));
    }
    let mut draft = reader.finish();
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
    /// Which end is headed as the parent.
    parent: Option<usize>,
    capacities: Capacities<'t>,
    decimal_mark: OnceCell<Option<char>>,
    vertices: HashMap<String, VertexId>,
    /// The vertex and the line of each row that has no parent.
    roots: Vec<(VertexId, usize)>,
    draft: Draft,
}

impl Reader<'_, '_> {
    fn read(&mut self, row: &Row) -> Result<(), Fault> {
        let table = self.table;
        if table.header.as_ref().is_some_and(|header| header.cells == row.cells) {
            // Files that were joined repeat their header.
            return Ok(());
        }
        let mut names = table.ends.map(|end| unescape_cell(row.cell(end)));
        if let Some(root) = self.root_in(row, names) {
            let vertex = self.vertex(root);
            self.roots.push((vertex, row.line));
            return Ok(());
        }
        if let Some(end) = names.iter().position(|name| name.is_empty()) {
            let cause = format!("the row has nothing in {}", table.heading(table.ends[end]));
            return Err(Fault::new(cause, "give the edge both its ends, or remove the row"));
        }
        if let Some(parent) = self.parent {
            names[parent] = as_whole_number(names[parent], names[1 - parent]);
        }
        let capacity = self.column.map_or(Ok(1), |column| self.capacity(row, column))?;
        let ends = names.map(|name| self.vertex(name));
        self.draft.add_edge(ends, capacity, row.line);
        Ok(())
    }

    /// The vertex of a row that gives it no parent.
    fn root_in<'n>(&self, row: &Row, names: [&'n str; 2]) -> Option<&'n str> {
        let first = self.parent.unwrap_or(0);
        let (above, name) = (names[first], names[1 - first]);
        let has_capacity = self.column.is_some_and(|column| !row.cell(column).is_empty());
        let is_root = match self.parent {
            Some(_) => above == name || NO_PARENT.iter().any(|no| no.eq_ignore_ascii_case(above)),
            None => above.is_empty() && !has_capacity,
        };
        (is_root && !name.is_empty()).then_some(name)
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

    fn vertex(&mut self, name: &str) -> VertexId {
        self.vertices.get(name).copied().unwrap_or_else(|| {
            let vertex = VertexId::new(self.vertices.len());
            self.vertices.insert(name.to_owned(), vertex);
            vertex
        })
    }

    fn finish(mut self) -> Draft {
        self.draft.names = vec![String::new(); self.vertices.len()];
        self.vertices.drain().for_each(|(name, vertex)| self.draft.names[vertex.index()] = name);
        self.draft.notes = self.notes();
        let root = self.roots.first().filter(|_| self.parent.is_some());
        super::order::arrange(&mut self.draft, root.map(|root| root.0));
        self.draft
    }

    fn notes(&self) -> Vec<Message> {
        let table = self.table;
        let capacities =
            self.column.map(|c| format!(", with capacities from {}", table.heading(c)));
        let headings = table.header.iter().flat_map(|header| header.cells.iter().enumerate());
        let unused: Vec<&str> = (headings.map(|(column, heading)| (column, heading.as_ref())))
            .filter(|&(c, heading)| !heading.is_empty() && !table.ends.contains(&c))
            .filter_map(|(column, heading)| has_numbers(&table.sample, column).then_some(heading))
            .collect();
        let roots = self.roots.first().map(|&(vertex, line)| {
            let name = quote(&self.draft.names[vertex.index()]);
            let others = match self.roots.len() - 1 {
                0 => String::new(),
                more => format!(", and so for {more} more"),
            };
            format!("line {line} gives the vertex {name} and no edge{others}")
        });
        let columns = table.describe("edges") + &capacities.unwrap_or_default();
        [Some(columns.into()), self.capacities.note(&unused), roots.map(Message::from)]
            .into_iter()
            .flatten()
            .collect()
    }
}

/// A data frame writes a column of whole numbers as `7.0` once the root leaves a gap in it.
fn as_whole_number<'n>(parent: &'n str, child: &str) -> &'n str {
    let is_whole = |name: &str| name.parse::<u64>().is_ok();
    parent.strip_suffix(".0").filter(|whole| is_whole(whole) && is_whole(child)).unwrap_or(parent)
}
