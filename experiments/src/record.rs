//! The rows of `runs.csv`, the record from which every other result file is derived.

use std::fmt;
use std::str::FromStr;

use serde::{Deserialize, Serialize};

/// One algorithm's answer to one problem on one instance.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Row {
    /// The spec or the file's path.
    #[serde(with = "cell")]
    pub instance: String,
    pub family: String,
    /// Empty if the instance could not be built.
    pub vertices: Option<usize>,
    pub pairs: Option<usize>,
    #[serde(with = "cell")]
    pub algorithm: String,
    pub problem: Objective,
    pub status: RunStatus,
    /// The checked objective.
    pub value: Option<Number>,
    /// A proven bound: from below for a cut, from above for a flow or a fractional flow.
    pub bound: Option<Number>,
    /// Solve time, without generating, reading or checking.
    pub seconds: Option<f64>,
    /// The LP back end, for the algorithms that use one.
    #[serde(default)]
    pub backend: String,
    /// For `ilp`: whether it began from a heuristic solution.
    #[serde(default)]
    pub warm_start: Option<bool>,
    #[serde(default)]
    pub time_limit: Option<f64>,
    /// For `anytime`: how its gap closed.
    #[serde(default)]
    pub gaps: Gaps,
    /// Why a run gave no solution, or an invalid one.
    #[serde(default, with = "cell")]
    pub message: String,
}

/// What a row's value measures.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub(crate) enum Objective {
    Multicut,
    Flow,
    Fractional,
}

/// How a run ended.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub(crate) enum RunStatus {
    Optimal,
    Feasible,
    Timeout,
    Memout,
    Unsupported,
    Invalid,
    Error,
}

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
mod cell {
    use serde::{Deserialize, Deserializer, Serializer};
    use treecut::formats::{escape_cell, unescape_cell};

    pub fn serialize<S: Serializer>(text: &str, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.serialize_str(&escape_cell(text))
    }

    pub fn deserialize<'de, D: Deserializer<'de>>(deserializer: D) -> Result<String, D::Error> {
        <&str>::deserialize(deserializer).map(|cell| unescape_cell(cell).to_owned())
    }
}

impl Row {
    /// What no two rows of a folder share.
    pub fn key(&self) -> (&str, &str, Objective) {
        (&self.instance, &self.algorithm, self.problem)
    }
}
