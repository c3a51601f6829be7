//! Where in its row an edge has its capacity.

use std::cell::OnceCell;
use std::collections::BTreeSet;

use super::data_frame::numbers_its_columns;
use super::dictionary::{entries, is_dictionary};
use super::layout::Table;
use crate::formats::cell::Missing;
use crate::formats::error::ReadError;
use crate::formats::fault::Fault;
use crate::formats::message::{ReadOption, message};
use crate::formats::named::{
    Capacities, Choice, capacity_attribute, or_unit_capacities, usual_capacity,
};
use crate::formats::options::ReadOptions;
use crate::formats::remarks::Remarks;
use crate::formats::rows::Row;
use crate::formats::text::{is_numeric, quote};

enum Place {
    Nowhere,
    Column(usize),
    /// A key of the dictionary in a column.
    Attribute(usize, String),
}

/// Reads the capacity of each row.
pub struct RowCapacities<'t, 'a> {
    table: &'t Table<'a>,
    place: Place,
    /// The names of the numbers that could have been the capacities.
    unused: Vec<String>,
    capacities: Capacities<'t>,
    decimal_mark: OnceCell<Option<char>>,
}

impl<'t, 'a> RowCapacities<'t, 'a> {
    pub fn new(table: &'t Table<'a>, options: &'t ReadOptions) -> Result<Self, ReadError> {
        let at_top = |fault: Fault| fault.at(table.source, table.first_line);
        let last = table.width.saturating_sub(1);
        let has_dictionaries = table.header.is_none()
            && last >= 2
            && table.sample.first().is_some_and(|row| is_dictionary(row.cell(last)));
        let (place, unused) = if has_dictionaries {
            let (keys, numeric) = keys(table, last)?;
            let names = Vec::from_iter(keys.iter().map(String::as_str));
            let find = |wanted: &str| {
                let alike = || names.iter().find(|name| name.eq_ignore_ascii_case(wanted));
                names.iter().find(|&&name| name == wanted).or_else(alike).copied()
            };
            let key = capacity_attribute(&names, options, find).map_err(at_top)?;
            (
                key.map_or(Place::Nowhere, |key| Place::Attribute(last, key.into())),
                Vec::from_iter(numeric),
            )
        } else {
            let column = column(table, options).map_err(at_top)?;
            let numbers = table.columns_of_numbers().into_iter().map(|column| table.key(column));
            (column.map_or(Place::Nowhere, Place::Column), numbers.collect())
        };
        Ok(Self {
            table,
            place,
            unused,
            capacities: Capacities::new(options),
            decimal_mark: OnceCell::new(),
        })
    }

    pub fn is_in(&self, row: &Row, missing: &Missing) -> bool {
        match self.place {
            Place::Nowhere => false,
            Place::Column(column) | Place::Attribute(column, _) => {
                !missing.contains(row.cell(column))
            }
        }
    }

    /// The column of the capacities, if they have one of their own.
    pub fn column(&self) -> Option<usize> {
        if let Place::Column(column) = self.place { Some(column) } else { None }
    }

    pub fn read(&mut self, row: &Row) -> Result<u64, Fault> {
        let table = self.table;
        let lacking = |cause: String| Fault::new(cause, or_unit_capacities("fill it in"));
        match self.place {
            Place::Nowhere => Ok(1),
            Place::Column(column) if row.cell(column).is_empty() => {
                Err(lacking(format!("the row has no capacity in {}", table.heading(column))))
            }
            Place::Column(column) => {
                self.capacities.read(&table.number(row, column, &self.decimal_mark)?)
            }
            Place::Attribute(column, ref key) => {
                let entry = entries(row.cell(column))?.into_iter().find(|(name, _)| name == key);
                let (_, value) =
                    entry.ok_or_else(|| lacking(format!("the edge has no {}", quote(key))))?;
                self.capacities.read(value)
            }
        }
    }

    /// Says which columns were used, and what became of the capacities.
    pub fn remark(&self, remarks: &mut Remarks) {
        let origin = match &self.place {
            Place::Nowhere => String::new(),
            Place::Column(column) => {
                format!(", with capacities from {}", self.table.heading(*column))
            }
            Place::Attribute(_, key) => {
                format!(", with capacities from the attribute {}", quote(key))
            }
        };
        remarks.how.push(message![self.table.describe("edges"), origin]);
        let unused = Vec::from_iter(self.unused.iter().map(String::as_str));
        self.capacities.remark(&unused, remarks);
    }
}

fn column(table: &Table, options: &ReadOptions) -> Result<Option<usize>, Fault> {
    let after_ends = table.ends[1] + 1;
    match (Choice::of(options), &table.header) {
        (Choice::Unit, _) => Ok(None),
        (Choice::Named(name), _) => match table.column(name)? {
            column if table.ends.contains(&column) => Err(Fault::new(
                format!("{} holds an end of each edge", table.heading(column)),
                message!["give ", ReadOption::Capacity, " another column"],
            )),
            column => Ok(Some(column)),
        },
        (Choice::Usual, Some(header)) if !numbers_its_columns(header) => usual_capacity(
            (header.cells.iter().map(AsRef::as_ref).enumerate())
                .filter(|(column, _)| !table.ends.contains(column)),
        ),
        (Choice::Usual, _) => {
            Ok((options.columns.is_none() && after_ends < table.width).then_some(after_ends))
        }
    }
}

/// The keys of a column's dictionaries, and those of them that have a number somewhere.
fn keys(table: &Table, column: usize) -> Result<(BTreeSet<String>, BTreeSet<String>), ReadError> {
    let (mut all, mut numeric) = (BTreeSet::new(), BTreeSet::new());
    table.try_rows(|row| {
        for (key, value) in entries(row.cell(column)).map_err(|it| it.at(table.source, row.line))? {
            if !numeric.contains(key) {
                all.insert(key.to_owned());
                numeric.extend(is_numeric(value).then(|| key.to_owned()));
            }
        }
        Ok(())
    })?;
    Ok((all, numeric))
}
