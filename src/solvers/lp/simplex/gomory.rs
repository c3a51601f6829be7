//! Chvátal–Gomory rows, from the inverse of the basis.
//!
//! Add up the rows and the columns' bounds, each times a fraction that is not negative, so that every
//! column's coefficient is whole. A whole solution then also keeps to the limit rounded down. The
//! floats only suggest the fractions, so a row is valid whatever their errors.

use super::{Row, Simplex, WHOLE};

/// Fractions are taken to have a denominator up to this. Larger ones give dense, weak rows.
const LARGEST_DENOMINATOR: i64 = 24;

impl Simplex {
    /// A row that all whole solutions keep to and that cuts off a basic variable's fraction.
    /// The program must be solved.
    pub fn gomory_row(&mut self, variable: usize) -> Option<Row> {
        let mut inverse_row = vec![(self.state.variables[variable].position, 1.0)];
        self.state.factors.solve_transposed(&mut inverse_row, &mut self.space);
        let is_whole = |number: f64| (number - number.round()).abs() < WHOLE;
        let denominator = (2..=LARGEST_DENOMINATOR)
            .find(|&it| inverse_row.iter().all(|(_, entry)| is_whole(entry * it as f64)))?;

        // All that follows is times the denominator.
        let (mut terms, mut limit) = (Vec::new(), 0i128);
        for (row, entry) in inverse_row {
            let factor = ((entry * denominator as f64).round() as i64).rem_euclid(denominator);
            if factor > 0 {
                let row = &self.rows[row as usize];
                terms
                    .extend(row.entries.iter().map(|&(it, entry)| (it, factor * i64::from(entry))));
                limit += i128::from(factor) * i128::from(row.limit);
            }
        }
        self.space.operations += 12 * terms.len();
        terms.sort_unstable_by_key(|&(column, _)| column);
        let mut entries = Vec::new();
        for same in terms.chunk_by(|a, b| a.0 == b.0) {
            let (column, sum) = (same[0].0, same.iter().map(|term| term.1).sum::<i64>());
            // It is rounded by the bound at which the column is, which so costs the row no violation.
            let (bounds, excess) =
                (&self.state.variables[column as usize], sum.rem_euclid(denominator));
            let is_at_upper = excess > 0 && self.state.directions[column as usize] < 0;
            let (change, bound) = if is_at_upper {
                (denominator - excess, bounds.upper)
            } else {
                (-excess, bounds.lower)
            };
            limit += i128::from(change) * i128::from(bound);
            let coefficient = i32::try_from((sum + change) / denominator).ok()?;
            entries.extend((coefficient != 0).then_some((column, coefficient)));
        }
        let limit = i64::try_from(limit.div_euclid(denominator.into())).ok()?;
        Some(Row { entries, limit })
    }
}
