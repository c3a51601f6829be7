//! Ratios to an optimum that may be known only to lie between a solution and a bound.

use std::collections::BTreeMap;

use super::sample::{Sample, group};
use super::text::ratio;

/// The interval that a ratio is proven to lie in. Its ends are equal if the optimum is proven.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Ratio {
    /// The end that is nearer to 1.
    pub near: f64,
    /// With no bound at all, it is infinite for a cut and 0 for a flow.
    pub far: f64,
}

impl Ratio {
    pub fn exactly(value: f64) -> Self {
        Self { near: value, far: value }
    }

    pub fn low(self) -> f64 {
        self.near.min(self.far)
    }

    pub fn high(self) -> f64 {
        self.near.max(self.far)
    }

    /// One number that stands for it.
    pub fn middle(self) -> f64 {
        if self.far.is_finite() { self.near.midpoint(self.far) } else { self.near }
    }

    pub fn is_exact(self) -> bool {
        self.near == self.far
    }

    /// The near end alone, as `≥1.250` or `≤0.800` if it may be worse.
    pub fn at_best(self) -> String {
        match ratio(self.near) {
            near if near == ratio(self.far) => near,
            near if self.far > self.near => format!("≥{near}"),
            near => format!("≤{near}"),
        }
    }

    /// For a sentence.
    pub fn in_words(self) -> String {
        self.to_string().replace(" ≤", " and at most ").replace('≥', "at least ")
    }

    /// How far from 1 it is at least.
    pub fn badness(self) -> f64 {
        (self.near - 1.0).abs()
    }
}

/// `≥1.250 ≤1.300`, which cannot be taken for a confidence interval; or one number if both ends
/// read the same.
impl std::fmt::Display for Ratio {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        match [self.low(), self.high()].map(ratio) {
            [low, high] if low == high => f.write_str(&low),
            [low, _] if self.far.is_infinite() => write!(f, "≥{low}"),
            [low, high] => write!(f, "≥{low} ≤{high}"),
        }
    }
}

/// The ratios of at least one run. Every instance counts, whether its optimum is proven or not.
#[derive(Clone, Debug)]
pub(super) struct Ratios {
    pub near: Sample,
    pub far: Sample,
    /// How many are intervals.
    pub unproven: usize,
}

impl Ratios {
    pub fn new(all: &[Ratio]) -> Option<Self> {
        Some(Self {
            near: Sample::new(all.iter().map(|it| it.near))?,
            far: Sample::new(all.iter().map(|it| it.far))?,
            unproven: all.iter().filter(|it| !it.is_exact()).count(),
        })
    }

    pub fn by_key<K: Ord>(items: impl IntoIterator<Item = (K, Ratio)>) -> BTreeMap<K, Self> {
        let groups = group(items).into_iter();
        groups.filter_map(|(key, all)| Some((key, Self::new(&all)?))).collect()
    }

    pub fn count(&self) -> usize {
        self.near.count()
    }

    /// How many are proven to be 1.
    pub fn ones(&self) -> usize {
        self.far.ones()
    }

    pub fn mean(&self) -> Ratio {
        self.of_both(Sample::mean)
    }

    pub fn median(&self) -> Ratio {
        self.of_both(Sample::median)
    }

    pub fn worst(&self) -> Ratio {
        self.of_both(Sample::worst)
    }

    fn of_both(&self, figure: fn(&Sample) -> f64) -> Ratio {
        Ratio { near: figure(&self.near), far: figure(&self.far) }
    }
}
