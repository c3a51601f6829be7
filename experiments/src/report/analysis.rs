//! The rows grouped by instance, and the instances by category, with their ratios.

use std::cmp::Ordering;
use std::collections::{BTreeMap, BTreeSet};

use rayon::prelude::*;

use super::case::{Case, Name};
use super::category::{Category, Split};
use super::ratios::Ratios;
use super::sample::group;
use crate::parallel;
use crate::record::{Objective, Row};

/// The common source of every table and plot.
pub(super) struct Analysis<'a> {
    /// Sorted by instance.
    pub cases: Vec<Case<'a>>,
    /// By family.
    pub splits: BTreeMap<Name<'a>, Split<'a>>,
    pub categories: BTreeMap<Category<'a>, Members<'a>>,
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
        let keyed = ratios.flatten().map(|(row, ratio)| ((row.problem, Name::of(row)), ratio));
        Self { ratios: Ratios::by_key(keyed), places }
    }

    /// Those of each algorithm that has any.
    pub fn ratios(&self, problem: Objective) -> impl Iterator<Item = (Name<'a>, &Ratios)> {
        let own = self.ratios.iter().filter(move |((it, _), _)| *it == problem);
        own.map(|((_, algorithm), ratios)| (*algorithm, ratios))
    }
}

impl<'a> Analysis<'a> {
    pub fn new(rows: &'a [Row], by: &[&'static str]) -> Self {
        let mut rows: Vec<&Row> = rows.iter().collect();
        rows.par_sort_unstable_by(|a, b| canonical_order(a, b));
        let cases = parallel::map(rows.chunk_by(|a, b| a.instance == b.instance), Case::new);
        let splits = Split::of_families(&cases, by);
        let of_cases = cases.iter().map(|case| Category::of(case, &splits[&case.family].keys));
        let categories = parallel::map(group(of_cases.zip(0..)), |(category, places)| {
            (category, Members::new(&cases, places))
        });
        Self { cases, splits, categories: categories.into_iter().collect() }
    }

    pub fn rows(&self) -> impl Iterator<Item = &'a Row> {
        self.cases.iter().flat_map(|case| case.rows.iter().copied())
    }

    /// Every algorithm that has a row, in order.
    pub fn algorithms(&self) -> BTreeSet<Name<'a>> {
        let mut names = BTreeSet::new();
        names.extend(self.rows().map(Name::of));
        names
    }

    pub fn cases_of(&self, members: &Members) -> impl Iterator<Item = &Case<'a>> {
        members.places.iter().map(|&place| &self.cases[place])
    }

    /// The ratios of a family's [lead](Split::lead), split by other keys than the report's.
    pub fn of_lead(
        &self,
        family: Name,
        keys: &[&'static str],
        problem: Objective,
    ) -> BTreeMap<Category<'a>, Ratios> {
        let lead = self.splits[&family].lead;
        let cases = self.cases.iter().filter(|case| case.family == family);
        Ratios::by_key(
            cases.filter_map(|case| Some((Category::of(case, keys), case.ratio(lead?, problem)?))),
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
