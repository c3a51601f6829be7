//! Chvátal–Gomory cuts: a combination of rows, divided by a whole number and rounded.
//!
//! The multipliers are whole, so a cut is valid whatever floats suggested them.

use crate::solvers::lp::simplex::{Row, Simplex};

/// A cut that the LP's solution breaks by less is not worth a row.
const LEAST_VIOLATION: f64 = 0.02;

/// Larger coefficients would make the bases ill-conditioned.
const LARGEST_COEFFICIENT: i64 = 1000;

/// Gomory's cuts are sought only where the multipliers are fractions with at most this denominator.
const LARGEST_DENOMINATOR: i64 = 64;

/// A float this near to a whole number is taken for it.
pub(super) const WHOLE: f64 = 1e-6;

/// Which bounds of the variables a cut may rely on.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Scope {
    /// Only that none is negative.
    Everywhere,
    /// Those of the node at hand.
    Node,
}

/// The bound from which a variable is measured.
#[derive(Clone, Copy)]
pub(super) enum Anchor {
    Lower(i64),
    Upper(i64),
    Fixed(i64),
}

impl Anchor {
    pub fn of(lp: &Simplex, variable: usize, scope: Scope) -> Self {
        let (lower, upper) = lp.bounds(variable).into_inner();
        if scope == Scope::Everywhere {
            Self::Lower(0)
        } else if lower == upper {
            Self::Fixed(lower)
        } else if lp.value_above(variable, lower) <= -lp.value_above(variable, upper) {
            Self::Lower(lower)
        } else {
            Self::Upper(upper)
        }
    }

    pub fn value(self) -> i64 {
        let (Self::Lower(value) | Self::Upper(value) | Self::Fixed(value)) = self;
        value
    }
}

/// Rows, each with a multiplier between 0 and the divisor.
pub(super) struct Combination {
    pub multipliers: Vec<(u32, i64)>,
    pub divisor: i64,
}

/// A row that every whole solution keeps to, and the LP's solution does not.
pub(super) struct CuttingPlane {
    pub row: Row,
    pub most_slack: i64,
    pub violation: f64,
}

impl Combination {
    pub fn halves(rows: &[u32]) -> Self {
        Self { multipliers: rows.iter().map(|&row| (row, 1)).collect(), divisor: 2 }
    }

    /// Gomory's choice for a basic variable that is not whole.
    pub fn isolating(lp: &mut Simplex, variable: usize) -> Option<Self> {
        let real = lp.isolating_multipliers(variable);
        let is_whole = |number: f64| (number - number.round()).abs() < WHOLE;
        let mut divisor = 1;
        for &(_, multiplier) in &real {
            let mut multiples = (divisor..=LARGEST_DENOMINATOR).step_by(divisor as usize);
            divisor = multiples.find(|&multiple| is_whole(multiplier * multiple as f64))?;
        }
        let whole = |real: f64| ((real * divisor as f64).round() as i64).rem_euclid(divisor);
        let multipliers = real.into_iter().map(|(row, real)| (row, whole(real)));
        Some(Self { multipliers: multipliers.filter(|entry| entry.1 != 0).collect(), divisor })
    }

    /// The cut, if it is violated and its numbers are small enough. `sums` is zero by column, before
    /// and after.
    pub fn round(&self, lp: &mut Simplex, scope: Scope, sums: &mut [i64]) -> Option<CuttingPlane> {
        let (mut limit, mut columns, mut operations) = (0i128, Vec::new(), 0);
        for &(row, multiplier) in &self.multipliers {
            // A slack drops out if it is rounded toward its anchor, which takes the right sign.
            let anchor = Anchor::of(lp, lp.slack_of(row as usize), scope);
            let is_upper = matches!(anchor, Anchor::Upper(_));
            let multiplier = if is_upper { multiplier - self.divisor } else { multiplier };
            let row = &lp.rows()[row as usize];
            limit += i128::from(multiplier) * (i128::from(row.limit) - i128::from(anchor.value()));
            for &(column, entry) in &row.entries {
                if sums[column as usize] == 0 {
                    columns.push(column);
                }
                sums[column as usize] += multiplier * i64::from(entry);
            }
            operations += 2 * row.entries.len();
        }
        lp.count_operations(operations + 10 * columns.len());

        let mut entries = Vec::new();
        for column in columns {
            let sum = std::mem::take(&mut sums[column as usize]);
            let anchor = Anchor::of(lp, column as usize, scope);
            let coefficient = match anchor {
                Anchor::Lower(_) => sum.div_euclid(self.divisor),
                Anchor::Upper(_) => -(-sum).div_euclid(self.divisor),
                Anchor::Fixed(_) => 0,
            };
            limit -= i128::from(sum - coefficient * self.divisor) * i128::from(anchor.value());
            if coefficient != 0 {
                entries.push((column, coefficient));
            }
        }
        CuttingPlane::if_useful(lp, entries, limit.div_euclid(self.divisor.into()))
    }
}

impl CuttingPlane {
    fn if_useful(lp: &Simplex, mut entries: Vec<(u32, i64)>, limit: i128) -> Option<Self> {
        let (mut most_slack, mut whole_excess, mut rest) = (limit, -limit, 0.0);
        for &(column, coefficient) in &entries {
            if coefficient.abs() > LARGEST_COEFFICIENT {
                return None;
            }
            let (bounds, near) = (lp.bounds(column as usize), lp.nearest_whole(column as usize));
            let least = if coefficient > 0 { bounds.start() } else { bounds.end() };
            most_slack -= i128::from(coefficient) * i128::from(*least);
            whole_excess += i128::from(coefficient) * i128::from(near);
            rest += coefficient as f64 * lp.value_above(column as usize, near);
        }
        let violation = whole_excess as f64 + rest;
        if violation < LEAST_VIOLATION {
            return None;
        }
        entries.sort_unstable();
        let entries = entries.into_iter().map(|(column, entry)| (column, entry as i32)).collect();
        let row = Row { entries, limit: limit.try_into().ok()? };
        Some(Self { row, most_slack: most_slack.max(0).try_into().ok()?, violation })
    }
}
