//! The algorithms and instances that a user has chosen to show.

use std::collections::BTreeSet;

use super::case::Case;
use crate::record::{key_among, key_values};

/// An empty list chooses all.
#[derive(Default)]
pub(crate) struct Selection<'a> {
    pub algorithms: &'a [String],
    /// Each is `FAMILY`, `KEY=VALUE` or `FAMILY:KEY=VALUE,KEY=VALUE`.
    pub groups: &'a [String],
}

impl Selection<'_> {
    /// A case keeps the evidence of the rows that it loses. `keys` are those of all the cases.
    pub(super) fn apply(&self, cases: &mut Vec<Case>, keys: &[&str]) -> Result<(), String> {
        if !self.groups.is_empty() {
            let mut is_chosen = vec![false; cases.len()];
            for group in self.groups {
                members(group, cases, keys)?.into_iter().for_each(|place| is_chosen[place] = true);
            }
            let mut is_chosen = is_chosen.into_iter();
            cases.retain(|_| is_chosen.next() == Some(true));
        }
        if !self.algorithms.is_empty() {
            let present =
                BTreeSet::from_iter(cases.iter().flat_map(|it| &it.rows).map(|row| row.name.text));
            let chosen =
                self.algorithms.iter().map(|name| algorithm_among(name, present.iter().copied()));
            let chosen = chosen.collect::<Result<Vec<_>, _>>()?;
            cases.iter_mut().for_each(|it| it.rows.retain(|row| chosen.contains(&row.name.text)));
            cases.retain(|case| !case.rows.is_empty());
        }
        Ok(())
    }
}

/// The algorithm that a user means, or else the cause and remedy.
pub(super) fn algorithm_among<'a>(
    word: &str,
    names: impl Iterator<Item = &'a str>,
) -> Result<&'a str, String> {
    let names = Vec::from_iter(names);
    let similar = || names.iter().find(|name| name.eq_ignore_ascii_case(word.trim()));
    names.iter().find(|name| **name == word).or_else(similar).copied().ok_or_else(|| {
        format!("no row has the algorithm `{word}`\n  the algorithms are {}", names.join(", "))
    })
}

fn members(group: &str, cases: &[Case], keys: &[&str]) -> Result<Vec<usize>, String> {
    let (family, list) = match group.split_once(':').filter(|(first, _)| !first.contains('=')) {
        Some((family, list)) => (Some(family), list),
        None if group.contains('=') => (None, group),
        None => (Some(group), ""),
    };
    let wanted = key_values::read(list).map(|(key, value)| Ok((key_among(key, keys)?, value)));
    let wanted = wanted.collect::<Result<Vec<_>, String>>()?;
    let is_member = |case: &Case| {
        let has = |(key, value): &(&str, String)| {
            case.parameters.value(key).is_some_and(|it| it.0 == value.trim())
        };
        family.is_none_or(|family| case.family.text == family.trim()) && wanted.iter().all(has)
    };
    let places = Vec::from_iter((0..cases.len()).filter(|&place| is_member(&cases[place])));
    if places.is_empty() || wanted.len() < list.split_terminator(',').count() {
        return Err(format!(
            "no instance is in the group `{group}`\n  write FAMILY, KEY=VALUE or FAMILY:KEY=VALUE,KEY=VALUE, as the report's tables do"
        ));
    }
    Ok(places)
}
