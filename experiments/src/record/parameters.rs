//! The values of an instance's spec keys, by which results are told apart.

use std::cmp::Ordering;
use std::collections::HashSet;

use treecut_generators::{Family, Spec};

use super::{InstanceName, Row};

/// Every instance has these, whether or not its family has such a key.
const SIZES: [&str; 3] = ["vertices", "pairs", "pairs-per-vertex"];

/// The keys of a family. One that this release does not know, such as `file`, has none.
pub(crate) fn keys_of(family: &str) -> impl Iterator<Item = &'static str> + use<> {
    let known = Family::all().iter().find(|known| known.name() == family);
    known.into_iter().flat_map(|family| family.keys()).map(|key| key.name())
}

/// Each key once, where it first comes.
pub(crate) fn distinct(keys: impl Iterator<Item = &'static str>) -> Vec<&'static str> {
    let mut seen = HashSet::new();
    keys.filter(|&key| seen.insert(key)).collect()
}

/// The key that a user means, or else the cause and remedy.
pub(crate) fn key_among<'a>(
    word: &str,
    families: impl Iterator<Item = &'a str>,
) -> Result<&'static str, String> {
    let keys = distinct(families.flat_map(keys_of).chain(SIZES));
    let wanted = word.trim().to_lowercase().replace('_', "-");
    let wanted = wanted.strip_prefix("param-").unwrap_or(&wanted);
    keys.iter().copied().find(|&key| key == wanted).ok_or_else(|| {
        format!("no instance has the key `{word}`\n  their keys are {}", keys.join(", "))
    })
}

/// What is known of one instance.
pub(crate) struct Parameters {
    pub spec: Option<Spec>,
    pub vertices: Option<usize>,
    pub pairs: Option<usize>,
}

impl Parameters {
    /// From the rows of one instance, of which there is at least one.
    pub fn new(rows: &[&Row]) -> Self {
        let spec = match rows[0].instance_name() {
            InstanceName::Spec(spec) => Some(spec),
            InstanceName::File(_) => None,
        };
        let vertices = rows.iter().filter_map(|row| row.vertices).max();
        Self { spec, vertices, pairs: rows.iter().filter_map(|row| row.pairs).max() }
    }

    /// The spec's value, or its default, or else what was counted.
    pub fn value(&self, key: &str) -> Option<Value> {
        let counted = || match key {
            "vertices" => Some(self.vertices?.to_string()),
            "pairs" => Some(self.pairs?.to_string()),
            "pairs-per-vertex" => {
                Some((self.pairs? as f64 / self.vertices?.max(1) as f64).to_string())
            }
            _ => None,
        };
        self.spec.as_ref().and_then(|spec| spec.value(key)).or_else(counted).map(Value)
    }
}

/// Numbers are in the order of their size, and before words.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Value(pub String);

impl Ord for Value {
    fn cmp(&self, other: &Self) -> Ordering {
        let number = |value: &Self| value.0.parse().unwrap_or(f64::INFINITY);
        match self == other {
            true => Ordering::Equal,
            false => number(self).total_cmp(&number(other)).then(self.0.cmp(&other.0)),
        }
    }
}

impl PartialOrd for Value {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}
