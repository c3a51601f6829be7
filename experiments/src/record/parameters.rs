//! The values of an instance's keys and labels, by which results are told apart.

use std::cmp::Ordering;

use treecut_generators::{Family, Spec};

use super::key_values::{self, is_same_key};
use super::{InstanceName, Row};

/// Every instance has these, whether or not its family has such a key.
const SIZES: [&str; 3] = ["vertices", "pairs", "pairs-per-vertex"];

/// The keys of a family. One that this release does not know, such as `file`, has none.
pub(crate) fn keys_of(family: &str) -> impl Iterator<Item = &'static str> + use<> {
    let known = Family::all().iter().find(|known| known.name() == family);
    known.into_iter().flat_map(|family| family.keys()).map(|key| key.name())
}

/// Each key once, where it first comes.
pub(crate) fn distinct<'a>(keys: impl IntoIterator<Item = &'a str>) -> Vec<&'a str> {
    let mut kept: Vec<&str> = Vec::new();
    for key in keys {
        if !kept.iter().any(|other| is_same_key(key, other)) {
            kept.push(key);
        }
    }
    kept
}

/// The keys that any of these instances has.
pub(crate) fn keys_in<'a, 'p>(all: impl Iterator<Item = &'p Parameters<'a>> + Clone) -> Vec<&'a str>
where
    'a: 'p,
{
    let families = distinct(all.clone().filter_map(|it| Some(it.spec.as_ref()?.family().name())));
    let own = all.flat_map(|it| &it.own).map(|&(key, _)| key);
    distinct(families.into_iter().flat_map(keys_of).map(|key| -> &'a str { key }).chain(own))
}

/// The key that a user means, or else the cause and remedy.
pub(crate) fn key_among<'a>(word: &str, keys: &[&'a str]) -> Result<&'a str, String> {
    let keys = distinct(keys.iter().copied().chain(SIZES));
    let (word, find) = (word.trim(), |wanted: &str| keys.iter().find(|it| is_same_key(it, wanted)));
    let bare = word.strip_prefix("param_").or(word.strip_prefix("param-")).unwrap_or(word);
    find(word).or(find(bare)).or(find(&bare.to_lowercase())).copied().ok_or_else(|| {
        format!("no instance has the key `{word}`\n  their keys are {}", keys.join(", "))
    })
}

/// What is known of one instance.
pub(crate) struct Parameters<'a> {
    pub spec: Option<Spec>,
    /// Its labels, and the parameters that a user's family was given.
    own: Vec<(&'a str, String)>,
    pub vertices: Option<usize>,
    pub pairs: Option<usize>,
}

impl<'a> Parameters<'a> {
    /// From the rows of one instance, of which there is at least one.
    pub fn new(rows: &[&'a Row]) -> Self {
        let (spec, given) = match rows[0].instance_name() {
            InstanceName::Spec(spec) => (Some(spec), ""),
            InstanceName::Own { parameters, .. } => (None, parameters),
            InstanceName::File(_) => (None, ""),
        };
        let labels = rows.iter().map(|row| row.labels.as_str()).max().unwrap_or_default();
        let own = key_values::read(given).chain(key_values::read(labels)).collect();
        let vertices = rows.iter().filter_map(|row| row.vertices).max();
        Self { spec, own, vertices, pairs: rows.iter().filter_map(|row| row.pairs).max() }
    }

    fn own_value(&self, key: &str) -> Option<&String> {
        self.own.iter().find(|(own, _)| is_same_key(own, key)).map(|(_, value)| value)
    }

    /// Whether its name or its labels spell the key out.
    pub fn states(&self, key: &str) -> bool {
        self.own_value(key).is_some() || self.spec.as_ref().is_some_and(|it| it.get(key).is_some())
    }

    /// Whether the key is a label or one of its family's.
    pub fn has(&self, key: &str) -> bool {
        let is_of = |spec: &Spec| spec.family().keys().iter().any(|own| own.name() == key);
        self.own_value(key).is_some() || self.spec.as_ref().is_some_and(is_of)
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
        let of_spec = || self.spec.as_ref()?.value(key);
        self.own_value(key).cloned().or_else(of_spec).or_else(counted).map(Value)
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
