//! Adds and removes rows.

use std::ops::Range;

use super::{Simplex, Variable};
use crate::support::NONE;

/// The constraint Σ coefficient × column ≤ limit.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Row {
    /// Each column at most once, with a coefficient that is not 0.
    pub entries: Vec<(u32, i32)>,
    pub limit: i64,
}

impl Simplex {
    pub fn rows(&self) -> &[Row] {
        &self.rows
    }

    /// Adds a row, whose slack is at most `most_slack` anywhere within the columns' bounds.
    pub fn add_row(&mut self, row: Row, most_slack: i64) {
        let (state, index) = (&mut self.state, self.rows.len() as u32);
        let mut residual = i128::from(row.limit);
        for &(column, entry) in &row.entries {
            self.columns[column as usize].push((index, entry));
            residual -= i128::from(entry) * i128::from(state.variables[column as usize].centre);
        }
        self.space.operations += 4 * row.entries.len();
        state.basic.push(state.variables.len() as u32);
        state.variables.push(Variable { position: index, ..Variable::between(0, most_slack) });
        state.reduced_costs.push(0.0);
        state.directions.push(0);
        state.weights.push(1.0);
        state.residuals.push(residual);
        state.is_current = false;
        self.rows.push(row);
    }

    /// Removes those of these rows whose slacks are basic, and says for each whether it stays.
    pub fn remove_loose_rows(&mut self, rows: Range<usize>) -> Vec<bool> {
        let first_slack = self.slack_of(rows.start);
        let slacks = self.state.variables[first_slack..].to_vec();
        let stays: Vec<bool> = slacks[..rows.len()].iter().map(|it| it.position == NONE).collect();
        if !stays.contains(&false) {
            return stays;
        }
        let directions = self.state.directions[first_slack..].to_vec();
        let basic = self.state.basic.iter().copied();
        let mut basis: Vec<(u32, f64)> = basic.zip(self.state.weights.iter().copied()).collect();
        basis.retain(|&(variable, _)| (variable as usize) < first_slack);
        for (place, row) in self.split_off_rows(rows.start).into_iter().enumerate() {
            if stays.get(place) != Some(&false) {
                let slack = self.state.variables.len();
                self.add_row(row, slacks[place].upper);
                self.state.variables[slack].cost = slacks[place].cost;
                self.state.directions[slack] = directions[place];
                basis.extend((slacks[place].position != NONE).then_some((slack as u32, 1.0)));
            }
        }
        (self.state.basic, self.state.weights) = basis.into_iter().unzip();
        self.state.find_positions();
        stays
    }

    /// Takes away the rows from `first` on. The caller must then set a basis.
    fn split_off_rows(&mut self, first: usize) -> Vec<Row> {
        let removed = self.rows.split_off(first);
        // `proves_infeasible` reads it, and it may name rows that are now gone.
        self.scratch.inverse_row.clear();
        for &(column, _) in removed.iter().flat_map(|row| &row.entries) {
            self.columns[column as usize].pop();
        }
        let (variables, state) = (self.slack_of(first), &mut self.state);
        state.variables.truncate(variables);
        state.reduced_costs.truncate(variables);
        state.directions.truncate(variables);
        state.residuals.truncate(first);
        state.is_current = false;
        removed
    }

    /// How far the present solution exceeds a row's limit.
    pub fn violation(&self, row: &Row) -> f64 {
        // The whole parts are summed apart, since they may be too large for floats.
        let (mut whole, mut rest) = (-i128::from(row.limit), 0.0);
        for &(column, coefficient) in &row.entries {
            let near = self.nearest_whole(column as usize);
            whole += i128::from(coefficient) * i128::from(near);
            rest += f64::from(coefficient) * self.value_above(column as usize, near);
        }
        whole as f64 + rest
    }

    /// The number of rows that a column is in.
    pub fn column_length(&self, column: usize) -> usize {
        self.columns[column].len()
    }
}
