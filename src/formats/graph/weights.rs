//! Vertex weights, taken together so that an error can name a scale that suits them all.

use bigdecimal::{BigDecimal, Signed};

use crate::formats::amount::Amounts;
use crate::formats::error::ReadError;
use crate::formats::fault::Fault;
use crate::formats::message::{Message, ReadOption, message};
use crate::formats::number::decimal;
use crate::formats::options::ReadOptions;
use crate::formats::remarks::Remarks;
use crate::formats::review::of_amounts;
use crate::formats::source::Source;
use crate::formats::text::quote;
use crate::model::MAX_TOTAL_CAPACITY;

/// A weight as the file writes it.
pub(super) struct Weight<'a> {
    pub vertex: usize,
    pub line: usize,
    pub text: &'a str,
}

/// No weight is this large.
const MISSING: u64 = u64::MAX;

/// Whether the user has asked for every weight to be 1.
pub(super) fn are_unit(options: &ReadOptions) -> bool {
    options.weight.as_deref().is_some_and(|name| name.eq_ignore_ascii_case("none"))
}

/// For the formats in which vertices have no attributes.
pub(super) fn ensure_no_attribute(source: &Source, options: &ReadOptions) -> Result<(), ReadError> {
    let Some(name) = options.weight.as_deref().filter(|_| !are_unit(options)) else {
        return Ok(());
    };
    let cause = format!(
        "the vertices have no attribute {}, as only those of GraphML, GML and JSON can",
        quote(name)
    );
    Err(Fault::new(cause, message!["leave out ", ReadOption::Weight]).in_file(source))
}

/// The weight of every vertex, which is 1 before scaling where none is given.
pub(super) fn read(
    source: &Source,
    vertices: usize,
    given: &[Weight],
    options: &ReadOptions,
    remarks: &mut Remarks,
) -> Result<Vec<u64>, ReadError> {
    let (given, scale) = (if are_unit(options) { &[] } else { given }, options.scale.as_ref());
    let (mut amounts, mut weights) = (Amounts::new("weight", scale), vec![MISSING; vertices]);
    let advised =
        |error: ReadError| advice(vertices, given).into_iter().fold(error, ReadError::advise);
    for &Weight { vertex, line, text } in given {
        let weight = amounts.read(text).map_err(|fault| match amount(text) {
            Some(_) => advised(fault.at(source, line)),
            None => fault.at(source, line),
        })?;
        let earlier = std::mem::replace(&mut weights[vertex], weight);
        if earlier != MISSING && earlier != weight {
            let cause = format!("vertex {} already has another weight", vertex + 1);
            return Err(Fault::new(cause, "keep one").at(source, line));
        }
    }
    let mut missing = 0;
    for weight in weights.iter_mut().filter(|weight| **weight == MISSING) {
        *weight = amounts.read("1").map_err(|fault| advised(fault.in_file(source)))?;
        missing += 1;
    }
    if weights.iter().map(|&weight| u128::from(weight)).sum::<u128>() > MAX_TOTAL_CAPACITY.into() {
        let cause = "the weights add up to more than the limit of 2^63 − 1";
        return Err(advised(ReadError::new(source.name(), cause)));
    }
    if missing > 0 && !given.is_empty() {
        remarks.notes.push(
            format!("the file gives no weight for {missing} of {vertices} vertices; 1 is used")
                .into(),
        );
    }
    remarks.how.extend(amounts.note());
    remarks.warnings.extend(of_amounts(source.name(), "weight", weights.iter().copied()));
    Ok(weights)
}

fn amount(text: &str) -> Option<BigDecimal> {
    decimal(text).filter(|amount| !amount.is_negative())
}

/// Names the finest useful power of ten under which the total fits, and what it would lose.
fn advice(vertices: usize, given: &[Weight]) -> Option<Message> {
    let texts = given.iter().map(|weight| weight.text).chain((given.len()..vertices).map(|_| "1"));
    let positive = texts.filter_map(|text| Some((amount(text).filter(Signed::is_positive)?, text)));
    let ((least, least_text), (_, most_text)) = (positive.clone().min()?, positive.clone().max()?);
    let values = positive.map(|(value, _)| value.normalized());
    let decimals = values.clone().map(|value| value.fractional_digit_count()).max()?.max(0);
    let leading_zeros = (least.fractional_digit_count() - least.digits() as i64).max(0);
    let power = |exponent: i64| BigDecimal::new(1.into(), -exponent);
    // Rounding adds less than 1 to each weight.
    let room = BigDecimal::from(MAX_TOTAL_CAPACITY - vertices as u64);
    let (total, mut exponent) =
        (values.clone().sum::<BigDecimal>(), decimals.min(leading_zeros + 6));
    while &total * power(exponent) > room {
        exponent -= 1;
    }
    let factor = match exponent {
        0..=6 => power(exponent).to_plain_string(),
        _ => format!("1e{exponent}"),
    };
    let half_unit = power(-exponent).half();
    let scale = ReadOption::Scale.set_to(factor);
    let remedy = match values.filter(|value| *value < half_unit).count() {
        0 => message!["use ", scale, " to multiply and round them all"],
        lost => message![
            "no scale keeps both ends\n  use ",
            scale,
            format!(" to fit the total, which rounds {lost} of them to 0, "),
            "or lower the largest if they stand for infinity",
        ],
    };
    let fractions = if decimals > 0 { ", with fractions" } else { "" };
    let (least, most) = (quote(least_text), quote(most_text));
    Some(message![format!("the weights run from {least} to {most}{fractions}; "), remedy])
}
