//! Which instances are summed up together: those of one family, with the same values of some keys.

use std::cmp::Reverse;
use std::collections::{BTreeMap, BTreeSet};
use std::fmt;

use super::case::{Case, Name};
use super::influence::keys_that_matter;
use super::reference::is_solved;
use super::sample::group;
use crate::record::{Value, keys_of};

/// These only tell one draw from another.
const SERIAL_KEYS: [&str; 2] = ["seed", "tree"];

/// Unless keys are given, a family is split by more than one only into at most so many categories.
const MOST_CATEGORIES: usize = 8;

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Category<'a> {
    pub family: Name<'a>,
    pub values: Vec<(&'static str, Value)>,
}

impl<'a> Category<'a> {
    /// Each kind of `tight` is built for another ratio, so those are always kept apart.
    pub fn of(case: &Case<'a>, keys: &[&'static str]) -> Self {
        let kind = (case.family.text == "tight" && !keys.contains(&"kind")).then_some("kind");
        let keys = kind.into_iter().chain(keys.iter().copied());
        let values = keys.filter_map(|key| Some((key, case.parameters.value(key)?)));
        Self { family: case.family, values: values.collect() }
    }

    /// `shape=binary, capacities=load`
    pub fn settings(&self) -> String {
        Vec::from_iter(self.values.iter().map(|(key, value)| setting(key, value))).join(", ")
    }
}

/// A path is shown by its last part.
pub(super) fn setting(key: &str, value: &Value) -> String {
    let is_path = crate::record::PATH_KEYS.contains(&key);
    format!("{key}={}", value.0.rsplit('/').next().filter(|_| is_path).unwrap_or(&value.0))
}

impl fmt::Display for Category<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.values[..] {
            [] => f.write_str(self.family.text),
            _ => write!(f, "{}: {}", self.family.text, self.settings()),
        }
    }
}

/// What tells the instances of one family apart.
pub(super) struct Split<'a> {
    /// The first of the heuristics that answered the most of them, by whose ratios the keys are judged.
    pub lead: Option<Name<'a>>,
    /// The keys that matter, the weightiest first.
    pub weighty: Vec<&'static str>,
    /// The keys of its categories.
    pub keys: Vec<&'static str>,
}

impl<'a> Split<'a> {
    /// For each family. Unless `by` gives keys, it takes as many of the weightiest as fit.
    pub fn of_families(cases: &[Case<'a>], by: &[&'static str]) -> BTreeMap<Name<'a>, Self> {
        let families = group(cases.iter().map(|case| (case.family, case)));
        families
            .into_iter()
            .map(|(family, cases)| (family, Self::new(family, &cases, by)))
            .collect()
    }

    fn new(family: Name, cases: &[&Case<'a>], by: &[&'static str]) -> Self {
        let solved = cases.iter().flat_map(|case| &case.rows).filter(|row| is_solved(row));
        let runs =
            group(solved.map(|row| (Name::of(row), row.problem)).filter(|it| it.0.is_heuristic()));
        let lead = runs.iter().min_by_key(|(_, own)| Reverse(own.len())).map(|&(name, _)| name);
        let is_given = |key: &&str| {
            let mut specs = cases.iter().filter_map(|case| case.parameters.spec.as_ref());
            !SERIAL_KEYS.contains(key) && specs.any(|spec| spec.get(key).is_some())
        };
        let candidates = Vec::from_iter(keys_of(family.text).filter(is_given));
        let weighty = lead.map_or(Vec::new(), |lead| keys_that_matter(cases, &candidates, lead));
        let keys = if by.is_empty() { as_many_as_fit(cases, &weighty) } else { by.to_vec() };
        Self { lead, weighty, keys }
    }
}

/// A key that makes no new category, as it follows from the others, is left out.
fn as_many_as_fit(cases: &[&Case], weighty: &[&'static str]) -> Vec<&'static str> {
    let count = |keys: &[&'static str]| {
        BTreeSet::from_iter(cases.iter().map(|case| Category::of(case, keys))).len()
    };
    let (mut keys, mut categories) = (Vec::new(), count(&[]));
    for &key in weighty {
        let finer = count(&[&keys[..], &[key]].concat());
        if finer > categories && (keys.is_empty() || finer <= MOST_CATEGORIES) {
            keys.push(key);
            categories = finer;
        }
    }
    keys
}
