//! The basis matrix as a product L U of triangular ones, kept up by Forrest and Tomlin's update.
//!
//! Both are indexed by *stage*, the order of the pivots. An update retires the stage of the column
//! that leaves, and appends one for the column that enters. Entries of retired stages stay where
//! they are, and are ignored.

use super::elimination::Elimination;
use super::sparse::{Accumulator, Entries, Lines};
use crate::support::NONE;

/// Rounding errors and retired entries pile up, so the factors are made afresh after so many updates.
const MOST_UPDATES: usize = 100;

/// They are made afresh sooner once the updates' entries, summed over the pivots that had to pass
/// them, are this many times the fresh ones. That is about what fresh factors cost.
const MOST_WEAR: usize = 8;

#[derive(Clone, Default)]
pub(super) struct Factors {
    stages: Vec<Stage>,
    row_at: Vec<u32>,
    stage_of_row: Vec<u32>,
    stage_of_position: Vec<u32>,
    lower_columns: Lines,
    lower_rows: Lines,
    upper_columns: Lines,
    /// Without the entries that updates have added.
    upper_rows: Lines,
    added: Vec<Added>,
    /// For each update, the stage that it retired, and the rows whose sum is its new row.
    retired: Vec<u32>,
    sums: Lines,
    wear: usize,
}

#[derive(Clone, Copy)]
struct Stage {
    /// The column's position in the basis; `NONE` once retired.
    position: u32,
    diagonal: f64,
    /// The start of the list of entries that were added to its row.
    last_added: u32,
}

#[derive(Clone, Copy)]
struct Added {
    stage: u32,
    next: u32,
    value: f64,
}

/// Working memory for solving.
#[derive(Clone, Default)]
pub(super) struct Workspace {
    vector: Accumulator,
    /// The last solution as it was between its two triangular halves, which an update needs.
    pub halfway: Entries,
    pub operations: usize,
}

impl Factors {
    /// Takes over the result of a complete elimination.
    pub fn adopt(&mut self, elimination: &mut Elimination, space: &mut Workspace) {
        let size = elimination.pivots.len();
        space.vector.grow_to(size + MOST_UPDATES);
        self.stages.clear();
        self.row_at.clear();
        self.stage_of_row.resize(size, 0);
        self.stage_of_position.resize(size, 0);
        for (pivot, stage) in elimination.pivots.iter().zip(0..) {
            let (position, diagonal) = (pivot.column, pivot.value);
            self.stages.push(Stage { position, diagonal, last_added: NONE });
            self.row_at.push(pivot.row);
            self.stage_of_row[pivot.row as usize] = stage;
            self.stage_of_position[position as usize] = stage;
        }
        std::mem::swap(&mut self.lower_columns, &mut elimination.lower);
        std::mem::swap(&mut self.upper_rows, &mut elimination.upper);
        for (index, _) in &mut self.lower_columns.entries {
            *index = self.stage_of_row[*index as usize];
        }
        for (index, _) in &mut self.upper_rows.entries {
            *index = self.stage_of_position[*index as usize];
        }
        self.lower_rows.transpose(&self.lower_columns);
        self.upper_columns.transpose(&self.upper_rows);
        self.added.clear();
        self.retired.clear();
        self.sums.clear();
        self.wear = 0;
    }

    pub fn updates(&self) -> usize {
        self.retired.len()
    }

    /// Whether fresh factors are due: by age, or as the updates have come to outweigh the rest.
    pub fn are_worn(&self) -> bool {
        let fresh =
            self.row_at.len() + self.lower_rows.entries.len() + self.upper_rows.entries.len();
        self.updates() >= MOST_UPDATES || self.wear > MOST_WEAR * fresh
    }

    /// Replaces b, by row, with the x, by position, for which B x = b.
    pub fn solve(&self, entries: &mut Entries, space: &mut Workspace) {
        let Workspace { vector, halfway, operations } = space;
        for (row, value) in entries.drain(..) {
            vector.add(self.stage_of_row[row as usize] as usize, value);
        }
        halfway.clear();
        vector.drain_rising(|vector, stage, value| {
            let column = self.lower_columns.line(stage);
            vector.add_multiple(column, -value);
            halfway.push((stage as u32, value));
            *operations += 6 + column.len();
        });
        vector.add_multiple(halfway, 1.0);
        for (update, &retired) in self.retired.iter().enumerate() {
            let terms = self.sums.line(update).iter();
            let sum: f64 = terms.map(|&(stage, factor)| factor * vector.get(stage as usize)).sum();
            vector.take(retired as usize);
            if sum != 0.0 {
                vector.add(self.row_at.len() + update, sum);
                halfway.push(((self.row_at.len() + update) as u32, sum));
            }
        }
        *operations += self.sums.entries.len() + self.stages.len() / 32;
        vector.drain_falling(|vector, stage, value| {
            let Stage { position, diagonal, .. } = self.stages[stage];
            if position != NONE {
                let (column, value) = (self.upper_columns.line(stage), value / diagonal);
                vector.add_multiple(column, -value);
                entries.push((position, value));
                *operations += 6 + column.len();
            }
        });
    }

    /// Replaces c, by position, with the y, by row, for which y B = c.
    pub fn solve_transposed(&self, entries: &mut Entries, space: &mut Workspace) {
        let Workspace { vector, halfway, operations } = space;
        for (position, value) in entries.drain(..) {
            vector.add(self.stage_of_position[position as usize] as usize, value);
        }
        halfway.clear();
        vector.drain_rising(|vector, stage, value| {
            let Stage { position, diagonal, last_added } = self.stages[stage];
            if position == NONE {
                return;
            }
            let value = value / diagonal;
            halfway.push((stage as u32, value));
            if stage < self.row_at.len() {
                vector.add_multiple(self.upper_rows.line(stage), -value);
                *operations += 6 + self.upper_rows.line(stage).len();
            }
            let mut link = last_added;
            while let Some(added) = self.added.get(link as usize) {
                vector.add(added.stage as usize, -value * added.value);
                link = added.next;
                *operations += 2;
            }
        });
        vector.add_multiple(halfway, 1.0);
        for update in (0..self.updates()).rev() {
            let value = vector.take(self.row_at.len() + update);
            if value != 0.0 {
                vector.add_multiple(self.sums.line(update), value);
                *operations += self.sums.line(update).len();
            }
        }
        *operations += self.updates() + self.stages.len() / 32;
        vector.drain_falling(|vector, stage, value| {
            let row = self.lower_rows.line(stage);
            vector.add_multiple(row, -value);
            entries.push((self.row_at[stage], value));
            *operations += 6 + row.len();
        });
    }

    /// Puts a new column at a position. `column` is its solution at halfway, `row` that of the
    /// position's unit vector in the transposed system, and `pivot` their product.
    pub fn update(&mut self, position: usize, column: &Entries, row: &Entries, pivot: f64) {
        let (old, new) = (self.stage_of_position[position], self.stages.len() as u32);
        let diagonal = self.stages[old as usize].diagonal;
        self.stages[old as usize].position = NONE;
        self.retired.push(old);
        self.sums.entries.extend(row.iter().map(|&(stage, value)| (stage, value * diagonal)));
        self.sums.end_line();
        for &(stage, value) in column {
            let above = &mut self.stages[stage as usize];
            if above.position != NONE {
                self.upper_columns.entries.push((stage, value));
                self.added.push(Added { stage: new, next: above.last_added, value });
                above.last_added = self.added.len() as u32 - 1;
            }
        }
        self.upper_columns.end_line();
        self.wear += self.added.len() + self.sums.entries.len();
        self.stage_of_position[position] = new;
        let (position, diagonal) = (position as u32, diagonal * pivot);
        self.stages.push(Stage { position, diagonal, last_added: NONE });
    }
}
