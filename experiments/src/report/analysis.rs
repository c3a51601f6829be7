//! The rows grouped by instance, and the instances by category, with their ratios.

use std::cmp::Ordering;
use std::collections::{BTreeMap, BTreeSet};

use rayon::prelude::*;

use super::case::{Case, Name, Run};
use super::category::{Category, Split, set_easy_ones_apart};
use super::ratios::Ratios;
use super::sample::group;
use super::selection::Selection;
use crate::parallel;
use crate::record::{Objective, Row, key_among, keys_in};

const SAMPLED_ROWS: usize = 10_000;

/// The common source of every table and plot.
pub(crate) struct Analysis<'a> {
    /// Sorted by instance.
    pub(super) cases: Vec<Case<'a>>,
    /// By family.
    pub(super) splits: BTreeMap<Name<'a>, Split<'a>>,
    pub(super) categories: BTreeMap<Category<'a>, Members<'a>>,
    /// The keys and labels that any instance has.
    pub(super) keys: Vec<&'a str>,
    /// Whether the user or the suite has named the keys of the categories.
    pub(super) is_split_as_asked: bool,
    /// Every one that has a row.
    pub(super) algorithms: BTreeSet<Name<'a>>,
}

/// What one category has.
pub(super) struct Members<'a> {
    /// Places in [`Analysis::cases`].
    places: Vec<usize>,
    /// By problem and algorithm.
    ratios: BTreeMap<(Objective, Name<'a>), Ratios>,
}

impl<'a> Members<'a> {
    fn new(cases: &[Case<'a>], places: Vec<usize>) -> Self {
        let members = places.iter().map(|&place| &cases[place]);
        let ratios = members
            .flat_map(|case| [Objective::Multicut, Objective::Flow].map(|it| case.ratios(it)));
        let keyed = ratios.flatten().map(|(row, ratio)| ((row.problem, row.name), ratio));
        Self { ratios: Ratios::by_key(keyed), places }
    }

    /// Those of each algorithm that has any.
    pub fn ratios(&self, problem: Objective) -> impl Iterator<Item = (Name<'a>, &Ratios)> {
        let own = self.ratios.iter().filter(move |((it, _), _)| *it == problem);
        own.map(|((_, algorithm), ratios)| (*algorithm, ratios))
    }
}

impl<'a> Analysis<'a> {
    /// It is split by the keys `by`; with none, by the suite's; and failing that, by those that matter.
    pub(crate) fn new(
        rows: &'a [Row],
        by: &[&str],
        suites_by: &[String],
        selection: &Selection,
    ) -> Result<Self, String> {
        let mut rows: Vec<&Row> = rows.iter().collect();
        rows.par_sort_unstable_by(|a, b| canonical_order(a, b));
        // A sample has every name that is common enough to matter.
        let sample = rows.iter().step_by(1 + rows.len() / SAMPLED_ROWS);
        let words = BTreeSet::from_iter(sample.flat_map(|row| [&*row.algorithm, &*row.family]));
        let mut cases = parallel::map(rows.chunk_by(|a, b| a.instance == b.instance), |rows| {
            Case::new(rows, &words)
        });
        let keys = keys_in(cases.iter().map(|case| &case.parameters));
        let by: Vec<&str> = match by {
            // A shard may lack a family that the suite has.
            [] => suites_by.iter().filter_map(|key| key_among(key, &keys).ok()).collect(),
            _ => by.iter().map(|key| key_among(key, &keys)).collect::<Result<_, _>>()?,
        };
        selection.apply(&mut cases, &keys)?;
        set_easy_ones_apart(&mut cases);
        let splits = Split::of_families(&cases, &by);
        let category = |case: &Case<'a>| splits[&case.family].category(case);
        let categories =
            parallel::map(group(cases.iter().map(category).zip(0..)), |(category, places)| {
                (category, Members::new(&cases, places))
            });
        let mut algorithms = BTreeSet::new();
        algorithms.extend(cases.iter().flat_map(|case| &case.rows).map(|row| row.name));
        Ok(Self {
            categories: categories.into_iter().collect(),
            cases,
            splits,
            keys,
            is_split_as_asked: !by.is_empty(),
            algorithms,
        })
    }

    pub(super) fn rows(&self) -> impl Iterator<Item = &Run<'a>> {
        self.cases.iter().flat_map(|case| &case.rows)
    }

    pub(super) fn cases_of(&self, members: &Members) -> impl Iterator<Item = &Case<'a>> {
        members.places.iter().map(|&place| &self.cases[place])
    }

    /// The ratios of a family's [lead](Split::lead), split by other keys than the report's.
    pub(super) fn of_lead(
        &self,
        family: Name,
        keys: &[&'a str],
        problem: Objective,
    ) -> BTreeMap<Category<'a>, Ratios> {
        let lead = self.splits[&family].lead;
        let cases = self.cases.iter().filter(|case| case.family == family);
        Ratios::by_key(
            cases.filter_map(|case| {
                Some((Category::apart(case, keys), case.ratio(lead?, problem)?))
            }),
        )
    }
}

/// Merged folders can repeat a run, so ties are broken on every column that the report shows.
fn canonical_order(a: &Row, b: &Row) -> Ordering {
    fn details(row: &Row) -> impl Ord {
        let numbers = [row.value, row.bound].map(|number| number.map(|n| n.to_string()));
        let times = [row.seconds, row.time_limit].map(|time| time.map(f64::to_bits));
        (row.status, numbers, times, &row.family, &row.message)
    }
    (&a.instance, &a.algorithm, a.problem)
        .cmp(&(&b.instance, &b.algorithm, b.problem))
        .then_with(|| details(a).cmp(&details(b)))
}
