//! What the floats suggest, proven in integers.
//!
//! For any multipliers y of the rows, the objective equals y b + Σ (cost − y A) × variable, and
//! each term of that sum is largest at one of its variable's bounds. So any y proves a bound, and
//! errors in y only weaken it. All is measured from the centres, which keeps the numbers small.

use std::ops::RangeInclusive;

use super::sparse::Entries;
use super::{Simplex, Variable};

/// Multipliers count in units of 2^-90, so that even a variable with a range of 2^63 turns their
/// last digits into a small error.
const BITS: u32 = 90;
const ONE: i128 = 1 << BITS;

/// Multipliers are cut off here, which leaves 27 bits for a column's coefficients.
const LARGEST_MULTIPLIER: f64 = 1024.0;

/// Over wider ranges the 53 bits of a float are too few, and the multipliers are refined once.
const WIDEST_UNREFINED: i64 = 1 << 20;

/// An upper bound on the objective within the present bounds, and its reasons.
pub(crate) struct DualBound {
    whole: i128,
    /// In units, and less than `one`.
    fraction: i128,
    /// The units in 1 of the objective.
    one: i128,
    /// By variable, in units.
    reduced_costs: Vec<i128>,
}

impl DualBound {
    /// No whole solution is larger. It is negative only if there is none.
    pub fn rounded_down(&self) -> i128 {
        self.whole
    }

    /// How far the bound is above this number.
    pub fn above(&self, number: u64) -> f64 {
        (self.whole - i128::from(number)) as f64 + self.fraction as f64 / self.one as f64
    }

    /// For a slack, this is minus its row's multiplier.
    pub fn reduced_cost(&self, variable: usize) -> f64 {
        self.reduced_costs[variable] as f64 / self.one as f64
    }

    /// Narrower bounds for a variable, which hold in every whole solution that reaches the target.
    pub fn narrowed(
        &self,
        variable: usize,
        bounds: RangeInclusive<i64>,
        target: impl Into<i128>,
    ) -> Option<RangeInclusive<i64>> {
        let ((lower, upper), reduced) = (bounds.into_inner(), self.reduced_costs[variable]);
        let spare = Some(self.whole - target.into()).filter(|&spare| spare >= 0)?;
        let spare = spare.checked_mul(self.one)?.checked_add(self.fraction)?;
        if reduced.abs().saturating_mul((upper - lower).into()) <= spare {
            return None;
        }
        let moves = (spare / reduced.abs()) as i64;
        Some(if reduced < 0 { lower..=lower + moves } else { upper - moves..=upper })
    }
}

fn to_real(units: i128) -> f64 {
    units as f64 / ONE as f64
}

fn to_units(real: f64) -> i128 {
    (real.clamp(-LARGEST_MULTIPLIER, LARGEST_MULTIPLIER) * ONE as f64) as i128
}

impl Simplex {
    /// The bound that the last basis of [`solve`](Self::solve) proves under the true costs. `None`
    /// if it is too far from the centres to be of use.
    pub fn prove_bound(&mut self) -> Option<DualBound> {
        let costs = vec![ONE; self.columns.len()];
        self.bound_with(costs, self.state.centre_sum, BITS)
    }

    /// The same for Σ weight × column. The costs should be the weights ÷ 2^`bits`.
    pub fn prove_bound_on(&mut self, weights: &[i64], bits: u32) -> Option<DualBound> {
        let weights = weights.iter().map(|&weight| i128::from(weight));
        let centres = self.state.variables.iter().map(|variable| i128::from(variable.centre));
        let at_centres = weights.clone().zip(centres).map(|(weight, centre)| weight * centre).sum();
        self.bound_with(weights.map(|it| it << (BITS - bits)).collect(), at_centres, BITS - bits)
    }

    /// 1 of the objective is 2^`bits` of the units in which `costs` are given.
    fn bound_with(&mut self, costs: Vec<i128>, at_centres: i128, bits: u32) -> Option<DualBound> {
        let (mut reduced_costs, one) = (costs, 1 << bits);
        reduced_costs.resize(self.state.variables.len(), 0);
        let has_wide_weights = ONE / one > WIDEST_UNREFINED.into();
        for _ in 0..self.passes().max(1 + usize::from(has_wide_weights)) {
            self.cancel_basic(&mut reduced_costs, None)?;
        }
        let above_centres = self.greatest_sum(&reduced_costs)?.to_units()?;
        let (whole, fraction) = (at_centres + (above_centres >> bits), above_centres & (one - 1));
        Some(DualBound { whole, fraction, one, reduced_costs })
    }

    /// Whether the row at which [`solve`](Self::solve) gave up shows that there is no solution.
    pub fn proves_infeasible(&mut self) -> bool {
        let ray = self.scratch.inverse_row.clone();
        let largest = ray.iter().fold(1.0, |largest, entry| entry.1.abs().max(largest));
        let mut coefficients = vec![0; self.state.variables.len()];
        let scaled = ray.into_iter().map(|(row, entry)| (row, entry / largest)).collect();
        if self.subtract_rows(&mut coefficients, scaled).is_none() {
            return false;
        }
        if self.passes() > 1 {
            let size = |&variable: &usize| coefficients[variable].unsigned_abs();
            let leaving = self.basic_variables().max_by_key(size);
            if self.cancel_basic(&mut coefficients, leaving).is_none() {
                return false;
            }
        }
        // With no costs, every solution has the objective 0.
        let opposite: Vec<i128> = coefficients.iter().map(|it| it.saturating_neg()).collect();
        [coefficients, opposite]
            .iter()
            .any(|it| self.greatest_sum(it).is_some_and(|sum| sum.is_negative()))
    }

    fn passes(&self) -> usize {
        let is_wide = |variable: &Variable| variable.upper - variable.lower > WIDEST_UNREFINED;
        1 + usize::from(self.state.variables.iter().any(is_wide))
    }

    /// Subtracts the rows that bring the basic variables' coefficients to about 0, but for one.
    fn cancel_basic(&mut self, coefficients: &mut [i128], spared: Option<usize>) -> Option<()> {
        let mut entries = Entries::new();
        for (variable, position) in self.basic_variables().zip(0..) {
            if coefficients[variable] != 0 && Some(variable) != spared {
                entries.push((position, to_real(coefficients[variable])));
            }
        }
        // Solving drops tiny entries, so a tiny remainder is scaled up for it.
        let largest = entries.iter().fold(0.0, |largest, entry| entry.1.abs().max(largest));
        entries.iter_mut().for_each(|entry| entry.1 /= largest);
        self.state.factors.solve_transposed(&mut entries, &mut self.space);
        entries.iter_mut().for_each(|entry| entry.1 *= largest);
        self.subtract_rows(coefficients, entries)
    }

    fn subtract_rows(&mut self, coefficients: &mut [i128], multipliers: Entries) -> Option<()> {
        for (row, multiplier) in multipliers {
            let (entries, multiplier) = (&self.rows[row as usize].entries, to_units(multiplier));
            for &(column, entry) in entries {
                let term =
                    if entry == 1 { multiplier } else { multiplier.checked_mul(entry.into())? };
                coefficients[column as usize] = coefficients[column as usize].checked_sub(term)?;
            }
            coefficients[self.slack_of(row as usize)] -= multiplier;
            self.space.operations += 10 + 2 * entries.len();
        }
        Some(())
    }

    /// The most by which the objective with these reduced costs can exceed its value at the centres.
    fn greatest_sum(&mut self, reduced_costs: &[i128]) -> Option<WideSum> {
        let mut sum = WideSum::default();
        for (variable, &reduced) in self.state.variables.iter().zip(reduced_costs) {
            let bound = if reduced > 0 { variable.upper } else { variable.lower };
            sum.add_product(reduced, (bound - variable.centre).into())?;
        }
        let of_slacks = &reduced_costs[self.columns.len()..];
        for (&residual, &reduced) in self.state.residuals.iter().zip(of_slacks) {
            sum.add_product(reduced, -residual)?;
        }
        self.space.operations += 6 * reduced_costs.len();
        Some(sum)
    }
}

/// The number `high` × 2^45 + `low`. A program may be infeasible by 2^60, and that many times
/// `ONE` does not fit in 128 bits.
#[derive(Default)]
struct WideSum {
    high: i128,
    low: i128,
}

impl WideSum {
    const LOW_BITS: u32 = BITS / 2;

    fn add_product(&mut self, units: i128, factor: i128) -> Option<()> {
        if factor != 0 {
            let (high, low) = (units >> Self::LOW_BITS, units & ((1 << Self::LOW_BITS) - 1));
            self.high = self.high.checked_add(high.checked_mul(factor)?)?;
            self.low = self.low.checked_add(low.checked_mul(factor)?)?;
        }
        Some(())
    }

    fn is_negative(&self) -> bool {
        self.high.saturating_add(self.low >> Self::LOW_BITS) < 0
    }

    fn to_units(&self) -> Option<i128> {
        self.high.checked_mul(1 << Self::LOW_BITS)?.checked_add(self.low)
    }
}
