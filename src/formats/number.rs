//! Numbers as programs print them, read exactly.

use std::str::FromStr;

use bigdecimal::{BigDecimal, ToPrimitive};

/// The limits keep `1e999999999` from filling the memory.
pub(crate) fn decimal(text: &str) -> Option<BigDecimal> {
    let plain =
        text.len() <= 400 && text.bytes().all(|b| b.is_ascii_digit() || b"+-.eE".contains(&b));
    let number =
        (plain && text.parse::<f64>().is_ok()).then(|| BigDecimal::from_str(text).ok())??;
    (number.fractional_digit_count().unsigned_abs() <= 800).then_some(number)
}

/// A float as C's `%a` prints it, such as `0x1.4p+2`, which is how graph-tool saves one.
pub(crate) fn hexadecimal(text: &str) -> Option<BigDecimal> {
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

/// The `4` of `np.int64(4)`, `NP.FLOAT64(4)` or `Decimal('4')`, as Python prints them.
pub(crate) fn unwrapped(text: &str) -> &str {
    let is_number_type =
        |name: &str| name.starts_with("np.") || name.starts_with("NP.") || name == "Decimal";
    match text.strip_suffix(')').and_then(|call| call.split_once('(')) {
        Some((name, inner)) if is_number_type(name) => inner.trim_matches('\''),
        _ => text,
    }
}
