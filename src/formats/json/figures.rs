//! The figures that a solution file states, in the units of its instance.

use serde_json::Number;

use crate::model::{Unit, Violation};

/// A bound that another solver states as a float may be off by this many units.
const ROUNDING: f64 = 1e-6;

/// A sum of decimals that was worked out in floats may be off by this share.
const FLOAT_ERROR: f64 = 1e-13;

/// The units of a weight, a cost or a profit, which should be `actual`.
pub(super) fn value(
    what: &'static str,
    stated: &Number,
    actual: u64,
    unit: Unit,
) -> Result<u64, Violation> {
    let units = match unit == Unit::default() {
        true => whole(stated),
        false => is_near(stated, actual, unit).then_some(actual),
    };
    let actual = unit.amount(actual).to_string();
    units.ok_or_else(|| Violation::WrongValue { what, stated: stated.to_string(), actual })
}

/// The units of a bound on the cuts, for a cut that costs `cost`.
pub(super) fn lower_bound(stated: &Number, cost: u64, unit: Unit) -> u64 {
    exact_bound(stated, cost, unit)
        .unwrap_or_else(|| (unit.real_count(real(stated)) - ROUNDING).ceil() as u64)
}

/// The units of a bound on the flows, for a flow that earns `profit`. `None` if it is negative.
pub(super) fn upper_bound(stated: &Number, profit: u64, unit: Unit) -> Option<u64> {
    let units = unit.real_count(real(stated)) + ROUNDING;
    exact_bound(stated, profit, unit).or((units >= 0.0).then_some(units as u64))
}

fn exact_bound(stated: &Number, value: u64, unit: Unit) -> Option<u64> {
    if unit.places == 0 {
        return whole(stated);
    }
    let units = unit.real_count(real(stated));
    match units.fract() == 0.0 && units >= 0.0 {
        true => Some(units as u64),
        false => is_near(stated, value, unit).then_some(value),
    }
}

/// Another solver works with the numbers as they were before any rounding.
fn is_near(stated: &Number, units: u64, unit: Unit) -> bool {
    let allowed = ROUNDING + FLOAT_ERROR * units as f64 + unit.real_count(unit.rounding.to_f64());
    (unit.real_count(real(stated)) - units as f64).abs() <= allowed
}

pub(super) fn real(number: &Number) -> f64 {
    number.as_f64().unwrap_or_default()
}

/// `3` or `3.0`, where a float is still exact.
pub(super) fn whole(number: &Number) -> Option<u64> {
    let exact = |x: &f64| x.fract() == 0.0 && (0.0..=9_007_199_254_740_992.0).contains(x);
    number.as_u64().or_else(|| number.as_f64().filter(exact).map(|x| x as u64))
}
