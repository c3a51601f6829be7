//! Which instances are summed up together: those of one family, with the same values of some keys.

use std::cmp::Reverse;
use std::collections::{BTreeMap, BTreeSet};
use std::fmt;

use super::case::{Case, Name};
use super::influence::keys_that_matter;
use super::sample::group;
use crate::record::{Value, keys_in};

/// These only tell one draw from another.
const SERIAL_KEYS: [&str; 2] = ["seed", "tree"];

/// Unless keys are given, a family is split by more than one only into at most so many categories.
const MOST_CATEGORIES: usize = 8;

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Category<'a> {
    pub family: Name<'a>,
    /// Whether it has the family's [easy](Case::is_easy) instances.
    pub is_easy: bool,
    pub values: Vec<(&'a str, Value)>,
}

impl<'a> Category<'a> {
    /// Each kind of `tight` is built for another ratio, so those are always kept apart.
    pub fn of(case: &Case<'a>, keys: &[&'a str]) -> Self {
        let kind = (case.family.text == "tight" && !keys.contains(&"kind")).then_some("kind");
        let keys = kind.into_iter().chain(keys.iter().copied());
        let values = keys.filter_map(|key| Some((key, case.parameters.value(key)?)));
        Self { family: case.family, is_easy: false, values: values.collect() }
    }

    /// The same, but the easy instances have one of their own, so that they flatter no mean.
    pub fn apart(case: &Case<'a>, keys: &[&'a str]) -> Self {
        match case.is_easy {
            true => Self { family: case.family, is_easy: true, values: Vec::new() },
            false => Self::of(case, keys),
        }
    }

    /// `shape=binary, capacities=load`
    pub fn settings(&self) -> String {
        if self.is_easy {
            return "paths, ancestor pairs".to_owned();
        }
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
            [] if !self.is_easy => f.write_str(self.family.text),
            _ => write!(f, "{}: {}", self.family.text, self.settings()),
        }
    }
}

/// The paper's algorithm is exact where each pair is an ancestor and a descendant.
pub(super) fn set_easy_ones_apart(cases: &mut [Case]) {
    let is_random_tree = |case: &Case| case.family.text == "random-tree";
    let is_easy = |case: &Case| {
        let has =
            |key, value| case.parameters.spec.as_ref().and_then(|it| it.get(key)) == Some(value);
        (has("shape", "path") || has("ends", "ancestor"))
            && !has("shuffle", "true")
            && !["penalty", "separate", "limit", "profit"]
                .iter()
                .any(|key| case.parameters.states(key))
    };
    if cases.iter().any(|case| is_random_tree(case) && !is_easy(case)) {
        cases.iter_mut().for_each(|case| case.is_easy = is_random_tree(case) && is_easy(case));
    }
}

/// What tells the instances of one family apart.
pub(super) struct Split<'a> {
    /// The first of the heuristics that answered the most of them, by whose ratios the keys are judged.
    pub lead: Option<Name<'a>>,
    /// The keys that matter, the weightiest first.
    pub weighty: Vec<&'a str>,
    /// The keys of its categories.
    pub keys: Vec<&'a str>,
    /// Whether the easy instances need a category of their own, as no such key isolates them.
    sets_easy_apart: bool,
}

impl<'a> Split<'a> {
    /// For each family. Unless `by` gives keys, it takes as many of the weightiest as fit.
    pub fn of_families(cases: &[Case<'a>], by: &[&'a str]) -> BTreeMap<Name<'a>, Self> {
        let families = group(cases.iter().map(|case| (case.family, case)));
        families.into_iter().map(|(family, cases)| (family, Self::new(&cases, by))).collect()
    }

    fn new(cases: &[&Case<'a>], by: &[&'a str]) -> Self {
        let solved = cases.iter().flat_map(|case| &case.rows).filter(|row| row.solved.is_some());
        let runs =
            group(solved.map(|row| (row.name, row.problem)).filter(|it| it.0.is_heuristic()));
        let lead = runs.iter().min_by_key(|(_, own)| Reverse(own.len())).map(|&(name, _)| name);
        let mut candidates = keys_in(cases.iter().map(|case| &case.parameters));
        candidates.retain(|key| {
            !SERIAL_KEYS.contains(key) && cases.iter().any(|it| it.parameters.states(key))
        });
        let split = |cases: &[&Case<'a>], sets_easy_apart| {
            let weighty =
                lead.map_or(Vec::new(), |lead| keys_that_matter(cases, &candidates, lead));
            let keys = if by.is_empty() { as_many_as_fit(cases, &weighty) } else { by.to_vec() };
            Self { lead, weighty, keys, sets_easy_apart }
        };
        let (whole, (easy, others)): (_, (Vec<&Case>, Vec<&Case>)) =
            (split(cases, false), cases.iter().partition(|case| case.is_easy));
        let of_easy = BTreeSet::from_iter(easy.iter().map(|case| whole.category(case)));
        let may_mix = by.is_empty() && !easy.is_empty();
        match may_mix && others.iter().any(|case| of_easy.contains(&whole.category(case))) {
            true => split(&others, true),
            false => whole,
        }
    }

    pub fn category(&self, case: &Case<'a>) -> Category<'a> {
        if self.sets_easy_apart {
            Category::apart(case, &self.keys)
        } else {
            Category::of(case, &self.keys)
        }
    }
}

/// A key that makes no new category, as it follows from the others, is left out.
fn as_many_as_fit<'a>(cases: &[&Case<'a>], weighty: &[&'a str]) -> Vec<&'a str> {
    let count = |keys: &[&'a str]| {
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
