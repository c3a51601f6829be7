//! From data to pixels.

use plotters::coord::ranged1d::Ranged;
use plotters::coord::types::RangedCoordf64;

use super::canvas::Medium;
use crate::report::text::decimal;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(in crate::report) enum Scale {
    Linear,
    /// Linear, with ticks at whole numbers only.
    Whole,
    /// For positive values only.
    Log,
}

impl Scale {
    fn apply(self, value: f64) -> f64 {
        if self == Self::Log { value.log10() } else { value }
    }
}

pub(super) struct Axis {
    scale: Scale,
    /// The scaled values at the two ends.
    ends: (f64, f64),
    pixels: (i32, i32),
}

impl Axis {
    pub fn linear(ends: (f64, f64), pixels: (i32, i32)) -> Self {
        Self { scale: Scale::Linear, ends, pixels }
    }

    /// An axis with room for all of `values`, of which there is at least one.
    pub fn around(scale: Scale, values: impl Iterator<Item = f64>, pixels: (i32, i32)) -> Self {
        let (low, high) = (values.map(|value| scale.apply(value)))
            .fold((f64::MAX, f64::MIN), |(low, high), x| (low.min(x), high.max(x)));
        let lacks_ticks = scale == Scale::Log && high.floor() <= low.ceil();
        let (low, high) = if lacks_ticks { (low.floor(), high.ceil()) } else { (low, high) };
        // A narrower range would only magnify rounding, and its ticks would all read the same.
        let margin = if high - low > 1e-3 { 0.05 * (high - low) } else { 0.5_f64.max(0.05 * high) };
        Self { scale, ends: (low - margin, high + margin), pixels }
    }

    /// Values beyond an end are placed at that end.
    pub fn pixel(&self, value: f64) -> i32 {
        let share = (self.scale.apply(value) - self.ends.0) / (self.ends.1 - self.ends.0);
        let length = f64::from(self.pixels.1 - self.pixels.0);
        self.pixels.0 + (share.clamp(0.0, 1.0) * length).round() as i32
    }

    /// Each tick's pixel and label.
    pub fn ticks(&self, medium: Medium) -> Vec<(i32, String)> {
        let most = if medium == Medium::Screen { 9 } else { 6 };
        let (low, high) = (self.ends.0.min(self.ends.1), self.ends.0.max(self.ends.1));
        if self.scale == Scale::Log {
            let step = ((high - low) / most as f64).ceil() as usize;
            let exponents = (low.ceil() as i32..=high.floor() as i32).step_by(step.max(1));
            return exponents
                .map(|e| (self.pixel(10f64.powi(e)), power_of_ten(e, medium)))
                .collect();
        }
        (RangedCoordf64::from(low..high).key_points(most).into_iter())
            .filter(|tick| self.scale == Scale::Linear || (tick - tick.round()).abs() < 1e-9)
            .map(|tick| (self.pixel(tick), decimal(tick, 4)))
            .collect()
    }
}

/// On paper a raised digit would be too small to read.
fn power_of_ten(exponent: i32, medium: Medium) -> String {
    const DIGITS: [char; 10] = ['⁰', '¹', '²', '³', '⁴', '⁵', '⁶', '⁷', '⁸', '⁹'];
    let raise = |c: char| c.to_digit(10).map_or('⁻', |digit| DIGITS[digit as usize]);
    match exponent {
        0 => "1".to_owned(),
        1 => "10".to_owned(),
        -3..=3 if medium == Medium::Column => decimal(10f64.powi(exponent), 3),
        _ if medium == Medium::Column => format!("1e{exponent}"),
        _ => "10".chars().chain(exponent.to_string().chars().map(raise)).collect(),
    }
}
