//! What a table holds beside the columns that are read, as facts for the review.

use super::header::has_numbers;
use super::layout::Table;
use crate::formats::error::ReadError;
use crate::formats::fault::Fault;
use crate::formats::message::Term;
use crate::formats::review::Fact;
use crate::formats::text::is_numeric;

impl Table<'_> {
    /// The columns other than the ends, and other than a data frame's index.
    fn other_columns(&self) -> Vec<usize> {
        let has_data = |&column: &usize| match &self.header {
            Some(header) => !header.cell(column).is_empty(),
            None => self.sample.iter().any(|row| !row.cell(column).is_empty()),
        };
        (0..self.width).filter(|column| !self.ends.contains(column)).filter(has_data).collect()
    }

    /// Those of them that hold numbers.
    pub(super) fn columns_of_numbers(&self) -> Vec<usize> {
        Vec::from_iter(self.other_columns().into_iter().filter(|&it| has_numbers(&self.sample, it)))
    }

    /// Those of them that name vertices other than their row's own. Numbers do so by chance.
    /// `ends` is the setting that would confirm the columns that are read.
    pub(super) fn columns_of_vertices(
        &self,
        is_vertex: impl Fn(&str) -> bool,
        ends: &Term,
    ) -> Vec<Fact> {
        let names_vertices = |&column: &usize| {
            let mut rows = self.sample.iter().filter(|row| !row.cell(column).is_empty()).peekable();
            rows.peek().is_some()
                && rows.all(|row| {
                    let cell = row.cell(column);
                    let is_own = self.ends.iter().any(|&end| row.cell(end) == cell);
                    !is_own && !is_numeric(cell) && is_vertex(cell)
                })
        };
        let fact = |column| Fact::ColumnOfVertices { name: self.key(column), ends: ends.clone() };
        self.other_columns().into_iter().filter(names_vertices).map(fact).collect()
    }

    /// Refuses a formula with no value in these columns, and tells of those that may have none.
    pub(super) fn formulas(&self, columns: &[usize]) -> Result<Vec<Fact>, ReadError> {
        let mut facts = Vec::new();
        for &column in columns {
            let sheet = self.source.sheets().first();
            let Some(formulas) = sheet.and_then(|it| it.formulas.get(&column)) else { continue };
            if let Some(line) = formulas.last_unsaved.filter(|&line| line >= self.first_line) {
                let cause = format!("the formula in {} has no saved value", self.heading(column));
                return Err(Fault::new(cause, Fact::CALCULATE).at(self.source, line));
            }
            if !formulas.has_a_value && formulas.last >= self.first_line {
                facts.push(Fact::FormulasOfZero { name: self.key(column), line: formulas.last });
            }
        }
        Ok(facts)
    }
}
