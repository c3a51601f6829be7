//! Exact decimal numbers, and the unit in which an instance counts them.

use std::fmt;

/// A capacity, penalty, limit or profit as its user states it: a decimal number of 0 or more, or
/// infinity. It prints exactly.
///
/// ```
/// use treecut::Amount;
///
/// assert_eq!(Amount::from_f64(0.25).unwrap().to_string(), "0.25");
/// assert_eq!(Amount::from(3).whole(), Some(3));
/// assert_eq!(Amount::from_f64(f64::INFINITY), Some(Amount::INFINITE));
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Amount {
    /// The number is `digits` × 10^-`places`. The last of its decimals is not 0.
    digits: u64,
    places: u32,
}

impl Amount {
    /// The capacity of an edge that cannot be cut, the penalty of a pair that must be separated, and
    /// the limit of a pair that has none.
    pub const INFINITE: Self = Self { digits: u64::MAX, places: u32::MAX };

    pub(crate) fn new(mut digits: u64, mut places: u32) -> Self {
        while places > 0 && digits.is_multiple_of(10) {
            (digits, places) = (digits / 10, places - 1);
        }
        Self { digits, places }
    }

    /// The shortest decimal number that stands for this float. `None` if the float is negative, is
    /// not a number, or is finite and above 2^64.
    pub fn from_f64(number: f64) -> Option<Self> {
        if number == f64::INFINITY {
            return Some(Self::INFINITE);
        }
        // Adding 0 turns −0 into 0.
        let text = (number + 0.0).to_string();
        let (whole, decimals) = text.split_once('.').unwrap_or((&text, ""));
        Some(Self::new([whole, decimals].concat().parse().ok()?, decimals.len() as u32))
    }

    /// The nearest float.
    pub fn to_f64(self) -> f64 {
        match self.places {
            0 => self.digits as f64,
            u32::MAX => f64::INFINITY,
            places => format!("{}e-{places}", self.digits).parse().expect("that is a number"),
        }
    }

    /// The number, if it is whole.
    pub fn whole(self) -> Option<u64> {
        (self.places == 0).then_some(self.digits)
    }

    /// Its size to a few digits, which is quicker to find than the nearest float.
    fn roughly(self) -> f64 {
        self.digits as f64 / 10f64.powi(self.places as i32)
    }

    /// A finite amount in units of 10^-`places`, and the error of rounding it, in those units.
    fn rounded_to(self, places: u32) -> (u64, f64) {
        if let Some(more) = places.checked_sub(self.places) {
            return (self.digits.saturating_mul(10u64.saturating_pow(more)), 0.0);
        }
        let (digits, divisor) =
            (u128::from(self.digits), 10u128.saturating_pow(self.places - places));
        let units = (divisor / 2 + digits) / divisor;
        (units as u64, (units * divisor).abs_diff(digits) as f64 / divisor as f64)
    }
}

impl From<u64> for Amount {
    fn from(whole: u64) -> Self {
        Self { digits: whole, places: 0 }
    }
}

impl fmt::Display for Amount {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.places {
            0 => self.digits.fmt(f),
            u32::MAX => f.pad("inf"),
            places => {
                let digits = format!("{:01$}", self.digits, places as usize + 1);
                let (whole, decimals) = digits.split_at(digits.len() - places as usize);
                f.pad(&format!("{whole}.{decimals}"))
            }
        }
    }
}

/// Decimals are kept exactly while the largest sum is at most this many units. A float then holds
/// every sum exactly too.
const MOST_EXACT_UNITS: f64 = 1e15;

/// Otherwise they are rounded so that it is at most this, which the floats of an LP still resolve.
const MOST_ROUNDED_UNITS: f64 = 1e12;

/// What the number 1 of the solvers stands for: 10^-`places`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Unit {
    pub places: u32,
    /// The most by which rounding to this unit can have moved the optimum.
    pub rounding: Amount,
}

impl Unit {
    /// For capacities and penalties, whose sum may be `room` units at most. An answer counts each once.
    pub fn for_all(amounts: impl Iterator<Item = Amount> + Clone, room: f64) -> Self {
        let finite = amounts.filter(|&amount| amount != Amount::INFINITE);
        let places = places_for(finite.clone(), finite.clone().map(Amount::roughly).sum(), room);
        Self::with_error(places, finite.map(|amount| amount.rounded_to(places).1).sum())
    }

    /// For profits, which an answer counts once for each unit of flow.
    pub fn for_profits(profits: &[Amount], most_flow: f64) -> Self {
        let largest = |of: &dyn Fn(Amount) -> f64| profits.iter().fold(0.0, |a, &b| of(b).max(a));
        let most_profit = most_flow.max(1.0) * largest(&Amount::roughly);
        let places = places_for(profits.iter().copied(), most_profit, f64::INFINITY);
        Self::with_error(places, most_flow * largest(&|profit| profit.rounded_to(places).1))
    }

    fn with_error(places: u32, units: f64) -> Self {
        Self { places, rounding: Amount::new(units.ceil() as u64, places) }
    }

    /// The same, for amounts that were rounded to `earlier` before.
    pub fn after(self, earlier: Self) -> Self {
        if earlier.is_exact() {
            return self;
        }
        let places = earlier.places;
        let rounded_up = |amount: Amount| {
            let (units, error) = amount.rounded_to(places);
            units + u64::from(error > 0.0)
        };
        let units = rounded_up(self.rounding) + rounded_up(earlier.rounding);
        Self { rounding: Amount::new(units, places), ..self }
    }

    pub fn is_exact(self) -> bool {
        self.rounding == Amount::default()
    }

    /// The nearest number of units, and `u64::MAX` for infinity.
    pub fn count(self, amount: Amount) -> u64 {
        if amount == Amount::INFINITE { u64::MAX } else { amount.rounded_to(self.places).0 }
    }

    /// The reverse of [`count`](Self::count).
    pub fn amount(self, units: u64) -> Amount {
        if units == u64::MAX { Amount::INFINITE } else { Amount::new(units, self.places) }
    }

    /// A real number of units in the input's unit. Only the decimal point moves.
    pub fn real(self, units: f64) -> f64 {
        shifted(units, -(self.places as i32))
    }

    /// The reverse of [`real`](Self::real).
    pub fn real_count(self, number: f64) -> f64 {
        shifted(number, self.places as i32)
    }
}

/// The decimals that the amounts need, or else as many as leave their largest sum room.
fn places_for(amounts: impl Iterator<Item = Amount>, largest_sum: f64, room: f64) -> u32 {
    let needed = amounts.map(|amount| amount.places).max().unwrap_or(0);
    let fitting = |most: f64| (most.min(room).log10() - largest_sum.log10()) as u32;
    if needed <= fitting(MOST_EXACT_UNITS) { needed } else { fitting(MOST_ROUNDED_UNITS) }
}

fn shifted(number: f64, places: i32) -> f64 {
    if places == 0 { number } else { format!("{number}e{places}").parse().unwrap_or(number) }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn unit_of(numbers: &[f64]) -> Unit {
        let amounts = numbers.iter().map(|&number| Amount::from_f64(number).unwrap());
        Unit::for_all(amounts, f64::INFINITY)
    }

    #[test]
    fn a_float_stands_for_its_shortest_decimal() {
        for text in ["0", "0.1", "0.005", "120", "12.5", "0.30000000000000004", "inf"] {
            let amount = Amount::from_f64(text.parse().unwrap()).unwrap();
            assert_eq!(
                (amount.to_string(), amount.to_f64().to_string()),
                (text.into(), text.into())
            );
        }
        assert_eq!([-1.0, f64::NAN, 1e20].map(Amount::from_f64), [None; 3]);
        assert_eq!(Amount::from_f64(-0.0), Some(0.into()));
    }

    #[test]
    fn decimals_are_exact_where_they_fit_and_are_otherwise_rounded() {
        assert_eq!(unit_of(&[0.25, 3.0, f64::INFINITY]), Unit { places: 2, ..Unit::default() });
        assert_eq!(unit_of(&[1e-300, 2e-300]), Unit { places: 300, ..Unit::default() });
        assert_eq!(unit_of(&[1e18, 4.0]), Unit::default());
        let rounded = unit_of(&[1.0 / 3.0, 2.0 / 3.0, 1.0]);
        assert_eq!((rounded.places, rounded.rounding), (11, Amount::new(1, 11)));
        assert_eq!(rounded.count(Amount::from_f64(2.0 / 3.0).unwrap()), 66_666_666_667);
        assert!(!unit_of(&[1e18, 1e-200]).is_exact());
    }
}
