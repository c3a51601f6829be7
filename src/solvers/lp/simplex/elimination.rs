//! Gaussian elimination of a sparse square matrix, in an order that keeps it sparse.
//!
//! Columns and rows with one entry go first, since they change no other entry. That is most of a
//! basis. The rest, the *nucleus*, goes by Markowitz's rule: short columns, and short rows in them.

use super::sparse::{Entries, Lines, NEGLIGIBLE};
use crate::support::NONE;

/// A pivot is at least this share of the largest entry in its column, which limits rounding errors.
const LEAST_SHARE: f64 = 0.1;

/// A column with no larger entry depends on the others.
const LEAST_PIVOT: f64 = 1e-9;

/// So many of the shortest columns compete for each pivot.
const COLUMNS_COMPARED: usize = 3;

#[derive(Clone, Copy)]
pub(super) struct Pivot {
    pub row: u32,
    pub column: u32,
    pub value: f64,
}

/// The input, the result, and working memory that is kept for the next time.
#[derive(Clone, Default)]
pub(super) struct Elimination {
    pub columns: Lines,
    /// Fewer than the columns, if the matrix is singular.
    pub pivots: Vec<Pivot>,
    /// For each pivot, the multiples of its row that were taken from other rows.
    pub lower: Lines,
    /// For each pivot, the rest of its row.
    pub upper: Lines,
    pub row_is_done: Vec<bool>,
    pub column_is_done: Vec<bool>,
    pub operations: usize,
    rows: Lines,
    /// The entries left in each line, while singletons are sought.
    counts: Vec<u32>,
    singletons: Vec<u32>,
    nucleus_columns: Vec<Entries>,
    /// The columns in which each row has an entry.
    nucleus_rows: Vec<Vec<u32>>,
    /// Columns by their length. An entry is out of date if the length has changed since.
    by_length: Vec<Vec<u32>>,
    /// For each row, its place in the column at hand.
    places: Vec<u32>,
}

impl Elimination {
    pub fn run(&mut self) {
        let size = self.columns.len();
        self.rows.transpose(&self.columns);
        self.pivots.clear();
        self.lower.clear();
        self.upper.clear();
        for is_done in [&mut self.row_is_done, &mut self.column_is_done] {
            is_done.clear();
            is_done.resize(size, false);
        }
        self.operations = 10 * size + 6 * self.columns.entries.len();
        self.take_column_singletons();
        self.take_row_singletons();
        if self.pivots.len() < size {
            self.gather_nucleus();
            while let Some(pivot) = self.choose_pivot() {
                self.eliminate(pivot);
            }
        }
    }

    fn record(&mut self, pivot: Pivot) {
        self.row_is_done[pivot.row as usize] = true;
        self.column_is_done[pivot.column as usize] = true;
        self.pivots.push(pivot);
        self.lower.end_line();
        self.upper.end_line();
    }

    fn list_singletons(&mut self) {
        self.singletons.clear();
        let lines = 0..self.counts.len() as u32;
        self.singletons.extend(lines.filter(|&line| self.counts[line as usize] == 1));
    }

    fn take_column_singletons(&mut self) {
        self.counts.clear();
        self.counts.extend((0..self.columns.len()).map(|at| self.columns.line(at).len() as u32));
        self.list_singletons();
        while let Some(column) = self.singletons.pop() {
            let mut entries = self.columns.line(column as usize).iter();
            let Some(&(row, value)) = entries.find(|it| !self.row_is_done[it.0 as usize]) else {
                continue;
            };
            for &(other, entry) in self.rows.line(row as usize) {
                if other != column {
                    self.upper.entries.push((other, entry));
                    self.counts[other as usize] -= 1;
                    if self.counts[other as usize] == 1 {
                        self.singletons.push(other);
                    }
                }
            }
            self.record(Pivot { row, column, value });
        }
    }

    /// A row that is left has no entry in a column that is done, so its count is still whole.
    fn take_row_singletons(&mut self) {
        for (row, count) in self.counts.iter_mut().enumerate() {
            *count = if self.row_is_done[row] { 0 } else { self.rows.line(row).len() as u32 };
        }
        self.list_singletons();
        while let Some(row) = self.singletons.pop() {
            let mut entries = self.rows.line(row as usize).iter();
            let Some(&(column, value)) = entries.find(|it| !self.column_is_done[it.0 as usize])
            else {
                continue;
            };
            for &(other, entry) in self.columns.line(column as usize) {
                if other != row && !self.row_is_done[other as usize] {
                    self.lower.entries.push((other, entry / value));
                    self.counts[other as usize] -= 1;
                    if self.counts[other as usize] == 1 {
                        self.singletons.push(other);
                    }
                }
            }
            self.record(Pivot { row, column, value });
        }
    }

    fn gather_nucleus(&mut self) {
        let size = self.columns.len();
        self.nucleus_columns.resize_with(size, Vec::new);
        self.nucleus_rows.resize_with(size, Vec::new);
        self.by_length.resize_with(size - self.pivots.len() + 1, Vec::new);
        self.places.resize(size, NONE);
        self.nucleus_rows.iter_mut().for_each(Vec::clear);
        self.by_length.iter_mut().for_each(Vec::clear);
        for column in (0..size).filter(|&column| !self.column_is_done[column]) {
            let entries = &mut self.nucleus_columns[column];
            entries.clear();
            for &(row, value) in self.columns.line(column) {
                if !self.row_is_done[row as usize] {
                    entries.push((row, value));
                    self.nucleus_rows[row as usize].push(column as u32);
                }
            }
            self.by_length[entries.len()].push(column as u32);
        }
    }

    fn choose_pivot(&mut self) -> Option<Pivot> {
        while let Some(row) = self.singletons.pop() {
            if let [column] = self.nucleus_rows[row as usize][..]
                && let Some((0, pivot)) = self.best_in(column)
            {
                return Some(pivot);
            }
        }
        let (mut best, mut compared) = (None::<(usize, Pivot)>, 0);
        let longest = self.columns.len() - self.pivots.len();
        for length in 1..=longest {
            for place in (0..self.by_length[length].len()).rev() {
                let column = self.by_length[length][place];
                let is_current = !self.column_is_done[column as usize]
                    && self.nucleus_columns[column as usize].len() == length;
                let Some((fill, pivot)) = is_current.then(|| self.best_in(column)).flatten() else {
                    self.by_length[length].swap_remove(place);
                    continue;
                };
                if best.is_none_or(|(least, _)| fill < least) {
                    best = Some((fill, pivot));
                }
                compared += 1;
                if compared == COLUMNS_COMPARED || fill <= 1 {
                    return best.map(|(_, pivot)| pivot);
                }
            }
        }
        best.map(|(_, pivot)| pivot)
    }

    /// A column's best pivot, after the most entries that it could create.
    fn best_in(&self, column: u32) -> Option<(usize, Pivot)> {
        let entries = &self.nucleus_columns[column as usize];
        let largest = entries.iter().fold(0.0, |largest, entry| entry.1.abs().max(largest));
        let least = LEAST_PIVOT.max(LEAST_SHARE * largest);
        let others_in = |row: u32| self.nucleus_rows[row as usize].len() - 1;
        let stable = entries.iter().filter(|entry| entry.1.abs() >= least);
        let &(row, value) = stable.min_by_key(|entry| others_in(entry.0))?;
        Some((others_in(row) * (entries.len() - 1), Pivot { row, column, value }))
    }

    fn eliminate(&mut self, pivot: Pivot) {
        let first_multiple = self.lower.entries.len();
        for place in 0..self.nucleus_columns[pivot.column as usize].len() {
            let (row, value) = self.nucleus_columns[pivot.column as usize][place];
            self.unlist(row, pivot.column);
            if row != pivot.row {
                self.lower.entries.push((row, value / pivot.value));
            }
        }
        while let Some(column) = self.nucleus_rows[pivot.row as usize].pop() {
            self.subtract_pivot_row(pivot.row, column, first_multiple);
        }
        self.record(pivot);
    }

    /// Does to one column what the multiples from `first_multiple` on say.
    fn subtract_pivot_row(&mut self, pivot_row: u32, column: u32, first_multiple: usize) {
        let mut entries = std::mem::take(&mut self.nucleus_columns[column as usize]);
        let place = entries.iter().position(|entry| entry.0 == pivot_row);
        let (_, above) =
            entries.swap_remove(place.expect("rows and columns list the same entries"));
        self.upper.entries.push((column, above));
        for (&(row, _), place) in entries.iter().zip(0..) {
            self.places[row as usize] = place;
        }
        for &(row, multiple) in &self.lower.entries[first_multiple..] {
            if let Some(entry) = entries.get_mut(self.places[row as usize] as usize) {
                entry.1 -= multiple * above;
            } else {
                entries.push((row, -multiple * above));
                self.nucleus_rows[row as usize].push(column);
            }
        }
        self.operations += 20 + 3 * entries.len();
        entries.retain(|&(row, value)| {
            self.places[row as usize] = NONE;
            let stays = value.abs() > NEGLIGIBLE;
            if !stays {
                self.unlist(row, column);
            }
            stays
        });
        self.by_length[entries.len()].push(column);
        self.nucleus_columns[column as usize] = entries;
    }

    fn unlist(&mut self, row: u32, column: u32) {
        let columns = &mut self.nucleus_rows[row as usize];
        let place = columns.iter().position(|&other| other == column);
        columns.swap_remove(place.expect("rows and columns list the same entries"));
        if columns.len() == 1 {
            self.singletons.push(row);
        }
    }
}
