//! Turns floating-point LP solutions into bounds that hold exactly.
//!
//! Any non-negative amounts and any non-negative lengths prove a bound. So each float is replaced
//! by a nearby fixed-point number, and from there on the arithmetic is exact.

use super::terms::{concession, times_rounded_down, volume_with_shortfalls};
use super::units::{AMOUNT_BITS, LENGTH_BITS};
use super::{Prepared, Violation, cut::mark_once};
use crate::model::Fractional;

const AMOUNT_UNIT: f64 = (1u64 << AMOUNT_BITS) as f64;
const LENGTH_UNIT: f64 = (1u64 << LENGTH_BITS) as f64;

/// Exact bounds on the LP optimum.
#[derive(Clone, Copy, Debug)]
pub(super) struct Bracket {
    /// In units of 2^-36.
    lower: u128,
    /// As a numerator and a denominator, in multiples of the largest profit.
    upper: Option<(u128, u128)>,
    top_profit: u64,
}

impl Bracket {
    pub fn new(prepared: &Prepared, fractional: &Fractional) -> Result<Self, Violation> {
        let top_profit = prepared.instance.top_profit();
        Ok(Self {
            lower: lower(prepared, fractional)?,
            upper: upper(prepared, fractional)?,
            top_profit,
        })
    }

    /// A multicut's weight is whole and at least the LP optimum.
    pub fn cut_lower_bound(self) -> u64 {
        self.lower.div_ceil(1 << AMOUNT_BITS) as u64
    }

    /// An integral flow's profit is whole and at most the LP optimum.
    pub fn flow_upper_bound(self) -> Option<u64> {
        let (volume, distance) = self.upper?;
        times_rounded_down(volume, self.top_profit, distance)
    }

    pub fn lower(self) -> f64 {
        self.lower as f64 / AMOUNT_UNIT
    }

    pub fn upper(self) -> Option<f64> {
        self.upper
            .map(|(volume, distance)| self.top_profit as f64 * volume as f64 / distance as f64)
    }

    /// Compares the figures that a solution states with those that it proves.
    pub(super) fn confirm(self, stated: &Fractional) -> Result<(), Violation> {
        let tolerance = Fractional::tolerance(self.lower());
        if stated.value.is_nan() || (stated.value - self.lower()).abs() > tolerance {
            Violation::unless_equal("fractional flow's value", stated.value, self.lower())?;
        }
        match stated.upper_bound {
            Some(bound) if !self.upper().is_some_and(|proven| bound >= proven - tolerance) => {
                Err(Violation::WrongBound {
                    what: "fractional flow's upper bound",
                    stated: bound.to_string(),
                    fault: "does not follow from the edge lengths".into(),
                })
            }
            _ => Ok(()),
        }
    }
}

pub(super) fn amount_units(amount: f64) -> u128 {
    (amount * AMOUNT_UNIT) as u128
}

/// Σ amount − Σ max(0, load − capacity): removing the excess leaves a flow that fits. With profits,
/// each unit that is removed counts as the most profitable.
fn lower(prepared: &Prepared, fractional: &Fractional) -> Result<u128, Violation> {
    let (instance, mut total, mut earned) = (prepared.instance, 0u128, 0u128);
    let top_profit = u128::from(instance.top_profit());
    for route in &fractional.routes {
        total = total.saturating_add(amount_units(route.amount));
        if route.amount.is_nan() || route.amount < 0.0 || total >= (1 << 126) / top_profit {
            let fault = format!("has the amount {}, which is out of range", route.amount);
            return Err(Violation::bad_route(prepared.instance, route.pair, fault));
        }
        earned += amount_units(route.amount) * u128::from(instance.profit(route.pair));
    }
    let overloads = prepared.overloads(&fractional.routes, amount_units, AMOUNT_BITS)?.into_iter();
    let excesses = overloads.map(|edge| edge.load - (u128::from(edge.capacity) << AMOUNT_BITS));
    let amounts = fractional.routes.iter().map(|route| (route.pair, amount_units(route.amount)));
    let removed = excesses.fold(concession(instance, amounts), u128::saturating_add);
    Ok(earned.saturating_sub(removed.saturating_mul(top_profit)))
}

/// Σ capacity × length ÷ the least distance: each unit of flow uses up that much of the volume.
fn upper(prepared: &Prepared, fractional: &Fractional) -> Result<Option<(u128, u128)>, Violation> {
    let instance = prepared.instance;
    _ = mark_once(instance, fractional.lengths.iter().map(|&(edge, _)| edge))?;
    let (mut lengths, mut volume) = (vec![0; instance.edges.len()], 0);
    for &(id, length) in &fractional.lengths {
        let edge = instance.edges[id.index()];
        if !(0.0..=1.0).contains(&length) {
            let edge = instance.describe(edge.ends);
            return Err(Violation::BadLength { edge, length: length.to_string() });
        }
        lengths[id.index()] = (length * LENGTH_UNIT) as u64;
        volume += u128::from(edge.capacity) * u128::from(lengths[id.index()]);
    }
    if let Some(forest) = prepared
        .forest
        .as_ref()
        .filter(|_| instance.terms.prices().is_some() || instance.terms.profits.is_some())
    {
        let distances = forest.distances(&instance.pairs, &lengths);
        let volume = volume_with_shortfalls(instance, forest, distances, volume);
        return Ok(volume.map(|volume| (volume, 1 << LENGTH_BITS)));
    }
    Ok(match prepared.least_distance(&lengths) {
        None => Some((0, 1)),
        Some(0) => None,
        Some(distance) => Some((volume, distance)),
    })
}
