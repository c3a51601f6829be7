//! Capacities and weights as people write them, read without rounding by accident.

use std::str::FromStr;

use bigdecimal::{BigDecimal, RoundingMode, Signed, ToPrimitive, Zero};

use super::error::ReadError;
use super::fault::Fault;
use super::message::{Message, ReadOption, message};
use super::text::quote;
use crate::model::MAX_TOTAL_CAPACITY;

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

/// The limits keep `1e999999999` from filling the memory.
pub(crate) fn decimal(text: &str) -> Option<BigDecimal> {
    let plain =
        text.len() <= 400 && text.bytes().all(|b| b.is_ascii_digit() || b"+-.eE".contains(&b));
    let number =
        (plain && text.parse::<f64>().is_ok()).then(|| BigDecimal::from_str(text).ok())??;
    (number.fractional_digit_count().unsigned_abs() <= 800).then_some(number)
}

/// A float as C's `%a` prints it, such as `0x1.4p+2`, which is how graph-tool saves one.
fn hexadecimal(text: &str) -> Option<BigDecimal> {
    let (sign, unsigned) = text.strip_prefix('-').map_or((1.0, text), |rest| (-1.0, rest));
    let (digits, exponent) = unsigned.strip_prefix("0x")?.split_once('p')?;
    let (whole, fraction) = digits.split_once('.').unwrap_or((digits, ""));
    let mantissa = u64::from_str_radix(&format!("{whole}{fraction}"), 16).ok()?;
    let power =
        i32::from(exponent.parse::<i16>().ok()?) - 4 * i32::try_from(fraction.len()).ok()?;
    // The shortest decimal that gives this float is the number that was meant.
    decimal(&format!("{:e}", sign * mantissa as f64 * 2f64.powi(power)))
}

/// `12`, `12.0` or `1.2e1`, exactly.
pub(crate) fn whole(text: &str) -> Option<u64> {
    text.parse().ok().or_else(|| {
        // Most fractions show as floats, which is far quicker.
        text.parse::<f64>().ok().filter(|float| float.fract() == 0.0)?;
        decimal(text).filter(BigDecimal::is_integer)?.to_u64()
    })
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

    /// What the scale did, if there is one.
    pub fn summary(&self) -> Option<String> {
        self.note().map(|note| note.to_string())
    }

    pub(crate) fn read(&mut self, text: &str) -> Result<u64, Fault> {
        if let (None, Ok(whole @ 0..=MAX_TOTAL_CAPACITY)) = (self.scale, text.parse()) {
            return Ok(whole);
        }
        let cause = |what: &str| format!("the {} {} {what}", self.noun, quote(text));
        let Some(mut exact) = decimal(text).or_else(|| hexadecimal(text)) else {
            let remedy = "write it as 12, 12.0 or 1.2e1, with no unit or thousands separator";
            return Err(Fault::new(cause("is not a number"), remedy));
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
            return Err(Fault::new(cause, use_a_scale("1e-6")));
        };
        let change = (&exact - rounded).abs();
        if change.is_zero() {
            return Ok(whole);
        }
        if self.scale.is_none() {
            let digits = exact.normalized().fractional_digit_count().clamp(1, 6) as u32;
            return Err(Fault::new(cause("is not a whole number"), use_a_scale(10u32.pow(digits))));
        }
        self.rounded_to_zero += usize::from(whole == 0);
        if self.largest_change.as_ref().is_none_or(|largest| change > largest.0) {
            self.largest_change = Some((change, text.to_owned(), whole));
        }
        Ok(whole)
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

fn use_a_scale(example: impl std::fmt::Display) -> Message {
    let example = ReadOption::Scale.set_to(example);
    message!["use ", ReadOption::Scale, ", such as ", example, ", to multiply and round them all"]
}
