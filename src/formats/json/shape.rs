//! The shape of a solution file, before its names mean anything.

use std::fmt;

use serde::de::{self, Visitor};
use serde::{Deserialize, Deserializer};
use serde_json::{Number, Value};

use super::tidy::numeric;

#[derive(Deserialize)]
pub(super) struct SolutionFile {
    pub algorithm: Option<String>,
    #[serde(default, deserialize_with = "numeric")]
    pub seconds: Option<f64>,
    /// These three are for people and claim nothing, so no value of theirs is an error.
    #[serde(default)]
    pub warm_start: Value,
    #[serde(default)]
    pub notes: Value,
    #[serde(default)]
    pub statistics: Value,
    pub multicut: Option<CutPart>,
    pub flow: Option<FlowPart>,
    pub fractional: Option<FractionalPart>,
}

impl SolutionFile {
    /// Replaces each pair's number, or else makes it 0, which no pair has.
    pub fn renumber_pairs(&mut self, new_number: impl Fn(usize) -> Option<usize>) {
        let sets = self.multicut.iter_mut().flat_map(|cut| &mut cut.odd_sets);
        sets.flat_map(|set| &mut set.pairs).for_each(|it| *it = new_number(*it).unwrap_or(0));
        let of_flow = self.flow.iter_mut().flat_map(|flow| &mut flow.routes);
        let routes = of_flow.chain(self.fractional.iter_mut().flat_map(|it| &mut it.routes));
        for number in routes.filter_map(|route| route.pair.as_mut()) {
            *number = new_number(*number as usize).unwrap_or(0) as i64;
        }
    }
}

#[derive(Deserialize)]
pub(super) struct WorkerEntry {
    pub worker: String,
    pub work: f64,
    pub turns: u64,
    pub gains: u64,
    pub seconds: f64,
}

#[derive(Deserialize)]
pub(super) struct CutPart {
    pub status: Option<Stated>,
    #[serde(default, deserialize_with = "numeric")]
    pub weight: Option<Number>,
    #[serde(default, deserialize_with = "numeric")]
    pub lower_bound: Option<Number>,
    #[serde(default)]
    pub certified: bool,
    pub edges: Vec<[Name; 2]>,
    #[serde(default)]
    pub odd_sets: Vec<OddSetEntry>,
    /// These mean something only with penalties or a quota. Otherwise no value of theirs is an error.
    pub cost: Option<Value>,
    pub connected: Option<Value>,
}

/// Pairs by their numbers, counted from 1.
#[derive(Deserialize)]
pub(super) struct OddSetEntry {
    #[serde(deserialize_with = "numeric")]
    pub pairs: Vec<usize>,
    #[serde(deserialize_with = "numeric")]
    pub multiplier: f64,
}

#[derive(Deserialize)]
pub(super) struct FlowPart {
    pub status: Option<Stated>,
    #[serde(default, deserialize_with = "numeric")]
    pub value: Option<Number>,
    #[serde(default, deserialize_with = "numeric")]
    pub upper_bound: Option<Number>,
    #[serde(default)]
    pub certified: bool,
    pub routes: Vec<RouteEntry>,
    pub odd_set_cover: Option<CoverPart>,
    pub evidence: Option<FlowEvidencePart>,
    /// Likewise only with profits.
    pub profit: Option<Value>,
}

#[derive(Deserialize)]
pub(super) struct FlowEvidencePart {
    #[serde(default)]
    pub lengths: Vec<LengthEntry>,
    #[serde(default)]
    pub odd_sets: Vec<OddEdgeSetEntry>,
}

#[derive(Deserialize)]
pub(super) struct OddEdgeSetEntry {
    #[serde(deserialize_with = "numeric")]
    pub edges: Vec<usize>,
    #[serde(deserialize_with = "numeric")]
    pub multiplier: f64,
}

/// Edges by their numbers, counted from 1.
#[derive(Deserialize)]
pub(super) struct CoverPart {
    #[serde(deserialize_with = "numeric")]
    pub edges: Vec<usize>,
    #[serde(deserialize_with = "numeric")]
    pub sets: Vec<Vec<usize>>,
}

#[derive(Deserialize)]
pub(super) struct FractionalPart {
    pub status: Option<Stated>,
    #[serde(deserialize_with = "numeric")]
    pub value: f64,
    #[serde(default, deserialize_with = "numeric")]
    pub upper_bound: Option<f64>,
    pub routes: Vec<RouteEntry>,
    #[serde(default)]
    pub lengths: Vec<LengthEntry>,
}

#[derive(Deserialize)]
pub(super) struct RouteEntry {
    #[serde(default, deserialize_with = "numeric")]
    pub pair: Option<i64>,
    pub source: Option<Name>,
    pub sink: Option<Name>,
    #[serde(deserialize_with = "numeric")]
    pub amount: Number,
    pub path: Option<Box<[Name]>>,
}

#[derive(Deserialize)]
pub(super) struct LengthEntry {
    #[serde(deserialize_with = "numeric")]
    pub edge: usize,
    pub ends: Option<[Name; 2]>,
    #[serde(deserialize_with = "numeric")]
    pub length: f64,
}

/// The status that a file claims.
#[derive(Clone, Copy, PartialEq, Eq, Deserialize)]
#[serde(try_from = "String")]
pub(super) enum Stated {
    Optimal,
    Feasible,
}

impl TryFrom<String> for Stated {
    type Error = String;

    fn try_from(word: String) -> Result<Self, String> {
        match word.trim().to_ascii_lowercase().as_str() {
            "optimal" => Ok(Self::Optimal),
            "feasible" => Ok(Self::Feasible),
            _ => Err(format!("the status `{word}` is neither `optimal` nor `feasible`")),
        }
    }
}

/// A vertex's name, as a string or a bare number. Numbers are the common case and take no heap.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Name {
    Number(u64),
    Text(Box<str>),
}

impl fmt::Display for Name {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Number(number) => number.fmt(f),
            Self::Text(text) => text.fmt(f),
        }
    }
}

impl<'de> Deserialize<'de> for Name {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        struct NameVisitor;

        impl Visitor<'_> for NameVisitor {
            type Value = Name;

            fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                f.write_str("a vertex's name")
            }

            fn visit_u64<E: de::Error>(self, number: u64) -> Result<Name, E> {
                Ok(Name::Number(number))
            }

            fn visit_i64<E: de::Error>(self, number: i64) -> Result<Name, E> {
                self.visit_str(&number.to_string())
            }

            fn visit_str<E: de::Error>(self, text: &str) -> Result<Name, E> {
                let plain = text == "0" || !text.starts_with(['0', '+']);
                Ok(text
                    .parse()
                    .ok()
                    .filter(|_| plain)
                    .map_or_else(|| Name::Text(text.into()), Name::Number))
            }
        }

        deserializer.deserialize_any(NameVisitor)
    }
}
