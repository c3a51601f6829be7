//! A quota as people write it.

use std::fmt;
use std::str::FromStr;

use bigdecimal::{BigDecimal, RoundingMode, Signed, ToPrimitive};

use super::number::{decimal, whole};
use super::text::quote;

/// How many pairs a multicut must separate: a number such as `40`, or a share such as `90%`.
///
/// ```
/// let quota: treecut::formats::Quota = "90%".parse()?;
/// assert_eq!([10, 11].map(|pairs| quota.of(pairs)), [9, 10]);
/// # Ok::<(), String>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Quota(Kind);

#[derive(Clone, Debug, PartialEq, Eq)]
enum Kind {
    Pairs(usize),
    Percent(BigDecimal),
}

impl Quota {
    /// The number for an instance with so many pairs. A share is rounded up.
    pub fn of(&self, pairs: usize) -> usize {
        match &self.0 {
            Kind::Pairs(count) => *count,
            Kind::Percent(percent) => {
                let share = percent * BigDecimal::new((pairs as u64).into(), 2);
                share.with_scale_round(0, RoundingMode::Ceiling).to_usize().unwrap_or(pairs)
            }
        }
    }
}

impl FromStr for Quota {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let is_share = |percent: &BigDecimal| !percent.is_negative() && *percent <= 100;
        let kind = match text.trim().strip_suffix('%') {
            Some(percent) => decimal(percent.trim()).filter(is_share).map(Kind::Percent),
            None => whole(text.trim()).and_then(|it| it.try_into().ok()).map(Kind::Pairs),
        };
        kind.map(Self).ok_or_else(|| {
            format!("{} is neither a number of pairs nor a share, such as 40 or 90%", quote(text))
        })
    }
}

impl fmt::Display for Quota {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.0 {
            Kind::Pairs(count) => count.fmt(f),
            Kind::Percent(percent) => write!(f, "{}%", percent.normalized().to_plain_string()),
        }
    }
}
