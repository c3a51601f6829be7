//! How values are written in a cell.

use std::fmt;
use std::str::FromStr;

use serde::{Deserialize, Serialize};

/// An objective value. Whole ones stay exact past the 53 bits of a float.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Number {
    Whole(u64),
    Real(f64),
}

impl Number {
    pub fn as_f64(self) -> f64 {
        match self {
            Self::Whole(value) => value as f64,
            Self::Real(value) => value,
        }
    }
}

impl fmt::Display for Number {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Whole(value) => value.fmt(f),
            Self::Real(value) => value.fmt(f),
        }
    }
}

impl FromStr for Number {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        match (text.parse(), text.parse::<f64>()) {
            (Ok(whole), _) => Ok(Self::Whole(whole)),
            (_, Ok(real)) if real.is_finite() && real >= 0.0 => Ok(Self::Real(real)),
            _ => Err(format!("`{text}` is not a non-negative number")),
        }
    }
}

impl Serialize for Number {
    fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_str(self)
    }
}

impl<'de> Deserialize<'de> for Number {
    fn deserialize<D: serde::Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        String::deserialize(deserializer)?.parse().map_err(serde::de::Error::custom)
    }
}

/// Times and gaps, written as `seconds:gap seconds:gap …`.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(into = "String", try_from = "String")]
pub(crate) struct Gaps(pub Vec<(f64, f64)>);

impl From<Gaps> for String {
    fn from(gaps: Gaps) -> Self {
        Vec::from_iter(gaps.0.iter().map(|(seconds, gap)| format!("{seconds:.4}:{gap:.4}")))
            .join(" ")
    }
}

impl TryFrom<String> for Gaps {
    type Error = String;

    fn try_from(text: String) -> Result<Self, String> {
        let point = |word: &str| {
            let (seconds, gap) =
                word.split_once(':').ok_or(format!("`{word}` is not seconds:gap"))?;
            Ok::<_, String>((seconds.parse::<Number>()?.as_f64(), gap.parse::<Number>()?.as_f64()))
        };
        text.split_whitespace().map(point).collect::<Result<_, _>>().map(Self)
    }
}

/// Users' text, which must not become a formula in a spreadsheet.
pub(crate) mod cell {
    use serde::{Deserialize, Deserializer, Serializer};
    use treecut::formats::{escape_cell, unescape_cell};

    pub fn serialize<S: Serializer>(text: &str, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.serialize_str(&escape_cell(text))
    }

    pub fn deserialize<'de, D: Deserializer<'de>>(deserializer: D) -> Result<String, D::Error> {
        let mut cell = String::deserialize(deserializer)?;
        cell.drain(..cell.len() - unescape_cell(&cell).len());
        Ok(cell)
    }
}

/// Seconds, with spaces between them.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(into = "String", try_from = "String")]
pub(crate) struct Timings(pub Vec<f64>);

impl From<Timings> for String {
    fn from(timings: Timings) -> Self {
        Vec::from_iter(timings.0.iter().map(f64::to_string)).join(" ")
    }
}

impl TryFrom<String> for Timings {
    type Error = String;

    fn try_from(text: String) -> Result<Self, String> {
        text.split_whitespace()
            .map(|word| word.parse().map(Number::as_f64))
            .collect::<Result<_, _>>()
            .map(Self)
    }
}

/// Any value that prints and parses.
pub(crate) mod word {
    use std::fmt::Display;
    use std::str::FromStr;

    use serde::{Deserialize, Deserializer, Serializer};

    pub fn serialize<S: Serializer>(
        value: &impl Display,
        serializer: S,
    ) -> Result<S::Ok, S::Error> {
        serializer.collect_str(value)
    }

    pub fn deserialize<'de, D: Deserializer<'de>, T: FromStr<Err: Display>>(
        deserializer: D,
    ) -> Result<T, D::Error> {
        String::deserialize(deserializer)?.parse().map_err(serde::de::Error::custom)
    }
}
