//! Capacities and weights as people write them, read without rounding by accident.

use std::str::FromStr;

use bigdecimal::{BigDecimal, RoundingMode, Signed, ToPrimitive, Zero};

use super::error::ReadError;
use super::fault::Fault;
use super::message::{Message, ReadOption, message};
use super::number::{decimal, hexadecimal, unwrapped};
use super::text::quote;
use crate::model::{Amount, Edge, Instance, InstanceError, MAX_TOTAL_CAPACITY, Names, VertexId};

/// An exact positive factor for every capacity or weight, such as `1000` or `1e-6`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Scale(BigDecimal);

impl FromStr for Scale {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let factor = decimal(text.trim()).filter(Signed::is_positive);
        factor.map(Self).ok_or_else(|| {
            format!("{} is not a positive number, such as 1000 or 1e-6", quote(text))
        })
    }
}

/// What an amount may be.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Numbers {
    Whole,
    WholeOrInfinite,
    Real,
}

/// While a file is read, this bit marks a capacity whose other bits are those of a float. The unit in
/// which they are counted is known only at the end.
const NOT_WHOLE: u64 = 1 << 63;

/// The instance with these parts, whose capacities are from [`Amounts::read_capacity`].
pub(crate) fn assemble(
    names: Names,
    mut edges: Vec<Edge>,
    pairs: Vec<[VertexId; 2]>,
) -> Result<Instance, InstanceError> {
    if edges.iter().all(|edge| edge.capacity < NOT_WHOLE) {
        return Instance::from_parts(names, edges, pairs);
    }
    let take = |edge: &mut Edge| match std::mem::take(&mut edge.capacity) {
        whole @ 0..NOT_WHOLE => whole.into(),
        marked => Amount::from_f64(f64::from_bits(marked - NOT_WHOLE)).expect("it was an amount"),
    };
    let capacities = Vec::from_iter(edges.iter_mut().map(take));
    Instance::from_parts(names, edges, pairs)?.with_real_capacities(capacities)
}

/// Reads the capacities or weights of one input, and keeps track of what scaling does to them.
///
/// ```
/// use treecut::formats::Amounts;
///
/// let scale = "100".parse()?;
/// let mut amounts = Amounts::new("capacity", Some(&scale));
/// assert_eq!(amounts.read_at("0.125", || "the first link".into()), Ok(13));
/// assert!(amounts.summary().unwrap().contains("0.125 became 13"));
/// # Ok::<(), String>(())
/// ```
#[derive(Debug)]
pub struct Amounts<'a> {
    /// "capacity", "weight" or "cost".
    noun: &'a str,
    scale: Option<&'a Scale>,
    /// The change, the text and the result.
    largest_change: Option<(BigDecimal, String, u64)>,
    rounded_to_zero: usize,
}

impl<'a> Amounts<'a> {
    /// `noun` is what messages call one amount.
    pub fn new(noun: &'a str, scale: Option<&'a Scale>) -> Self {
        Self { noun, scale, largest_change: None, rounded_to_zero: 0 }
    }

    /// One amount, by the rules of every file. `place` says where it is from.
    ///
    /// # Errors
    ///
    /// If it is no number, is negative or too large, or is a fraction and there is no scale.
    pub fn read_at(
        &mut self,
        text: &str,
        place: impl FnOnce() -> String,
    ) -> Result<u64, ReadError> {
        self.read(text).map_err(|fault| fault.in_place(&place()))
    }

    /// The same for an amount that may be `inf`, or have decimals. A scale still rounds it to a whole number.
    ///
    /// # Errors
    ///
    /// If it is no number, or is negative or too large.
    pub fn read_real_at(
        &mut self,
        text: &str,
        place: impl FnOnce() -> String,
    ) -> Result<Amount, ReadError> {
        self.read_as(text, Numbers::Real).map_err(|fault| fault.in_place(&place()))
    }

    /// What the scale did, if there is one.
    pub fn summary(&self) -> Option<String> {
        self.note().map(|note| note.to_string())
    }

    pub(crate) fn read(&mut self, text: &str) -> Result<u64, Fault> {
        self.read_as(text, Numbers::Whole).map(|amount| amount.whole().expect("it is whole"))
    }

    /// An edge's capacity, as [`assemble`] takes it.
    pub(crate) fn read_capacity(&mut self, text: &str, numbers: Numbers) -> Result<u64, Fault> {
        let amount = self.read_as(text, numbers)?;
        Ok(amount.whole().unwrap_or_else(|| NOT_WHOLE | amount.to_f64().to_bits()))
    }

    pub(crate) fn read_as(&mut self, text: &str, numbers: Numbers) -> Result<Amount, Fault> {
        if let (None, Ok(whole @ 0..=MAX_TOTAL_CAPACITY)) = (self.scale, text.parse()) {
            return Ok(whole.into());
        }
        let cause = |what: &str| format!("the {} {} {what}", self.noun, quote(text));
        let Some(mut exact) = decimal(unwrapped(text)).or_else(|| hexadecimal(text)) else {
            let is_infinite = text == "∞" || unwrapped(text).parse() == Ok(f64::INFINITY);
            return Err(match is_infinite {
                true if numbers != Numbers::Whole => return Ok(Amount::INFINITE),
                true => Fault::new(
                    cause("is infinite"),
                    "for what must never be chosen, use more than all others together",
                ),
                false => Fault::new(
                    cause("is not a number"),
                    "write it as 12, 12.0 or 1.2e1, with no unit or thousands separator",
                ),
            });
        };
        if let Some(Scale(factor)) = self.scale {
            exact *= factor;
        }
        let rounded = exact.with_scale_round(0, RoundingMode::HalfUp);
        // Arithmetic leaves values such as -2e-14, which a scale rounds to 0 like any other.
        if exact.is_negative() && !(self.scale.is_some() && rounded.is_zero()) {
            return Err(Fault::new(cause("is negative"), "use 0 or more"));
        }
        let Some(whole @ 0..=MAX_TOTAL_CAPACITY) = rounded.to_u64() else {
            let cause = cause("comes to more than the limit of 2^63 − 1");
            let or_infinite =
                if numbers == Numbers::Whole { "" } else { "; for no limit, write `inf`" };
            return Err(Fault::new(cause, message![use_a_scale("1e-6"), or_infinite]));
        };
        let change = (&exact - rounded).abs();
        if change.is_zero() || self.scale.is_none() && is_float_noise(&change, whole) {
            return Ok(whole.into());
        }
        if self.scale.is_none() {
            if numbers == Numbers::Real {
                let float = exact.to_string().parse().expect("it prints as a number");
                return Ok(Amount::from_f64(float).expect("it is in range"));
            }
            let digits = exact.normalized().fractional_digit_count().clamp(1, 6) as u32;
            return Err(Fault::new(cause("is not a whole number"), use_a_scale(10u32.pow(digits))));
        }
        self.rounded_to_zero += usize::from(whole == 0);
        if self.largest_change.as_ref().is_none_or(|largest| change > largest.0) {
            self.largest_change = Some((change, text.to_owned(), whole));
        }
        Ok(whole.into())
    }

    pub(crate) fn note(&self) -> Option<Message> {
        let factor = self.scale?.0.normalized().to_plain_string();
        let start = format!("each {} was multiplied by {factor}", self.noun);
        let Some((change, text, whole)) = &self.largest_change else {
            return Some(format!("{start}; none needed rounding").into());
        };
        let change = change.with_prec(3).normalized();
        let zeros = match self.rounded_to_zero {
            0 => String::new(),
            count => format!("; {count} became 0"),
        };
        Some(
            format!(
                "{start} and rounded; the largest change is {change} ({text} became {whole}){zeros}"
            )
            .into(),
        )
    }
}

/// Arithmetic on floats leaves 110.00000000000001 for 110, which a spreadsheet shows as 110.
fn is_float_noise(change: &BigDecimal, whole: u64) -> bool {
    const RELATIVE_NOISE: f64 = 4.0 * f64::EPSILON;
    /// A float near 2^52 is off by a half, which may well be meant.
    const MOST_NOISE: f64 = 1e-4;
    change.to_f64().is_some_and(|change| change <= MOST_NOISE.min(RELATIVE_NOISE * whole as f64))
}

fn use_a_scale(example: impl std::fmt::Display) -> Message {
    let example = ReadOption::Scale.set_to(example);
    message!["use ", ReadOption::Scale, ", such as ", example, ", to multiply and round them all"]
}
