//! One type for whole and fractional flow, since a float would round large capacities.

use std::fmt;

use treecut::{Instance, Problem};

const BILLION: u128 = 1_000_000_000;

/// An amount of flow, in billionths. It is shown to three decimals at most.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Amount(u128);

impl From<u64> for Amount {
    fn from(whole: u64) -> Self {
        Self(u128::from(whole) * BILLION)
    }
}

impl From<f64> for Amount {
    fn from(real: f64) -> Self {
        Self((real * BILLION as f64).round() as u128)
    }
}

impl Amount {
    /// Adds as much of `wanted` as fits within `capacity`, and takes that from `wanted`.
    pub fn fill(&mut self, wanted: &mut Self, capacity: u64) -> bool {
        let share = wanted.0.min(Self::from(capacity).0 - self.0);
        (self.0, wanted.0) = (self.0 + share, wanted.0 - share);
        share > 0
    }

    /// An amount of the solvers' units in the input's unit.
    pub fn as_given(self, instance: &Instance) -> Self {
        match instance.poses() {
            Problem::Multicut => instance.real_amount(self.0 as f64 / BILLION as f64).into(),
            _ => self,
        }
    }

    pub fn saturates(self, capacity: u64) -> bool {
        self.thousandths() >= Self::from(capacity).thousandths()
    }

    fn thousandths(self) -> u128 {
        self.0.saturating_add(BILLION / 2000) / (BILLION / 1000)
    }
}

impl fmt::Display for Amount {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let text = format!("{}.{:03}", self.thousandths() / 1000, self.thousandths() % 1000);
        f.write_str(text.trim_end_matches('0').trim_end_matches('.'))
    }
}
