//! The rows grouped by instance, with their references and ratios.

use std::cmp::Ordering;
use std::collections::{BTreeMap, BTreeSet};

use rayon::prelude::*;

use treecut::{Algorithm, Output, Setting};

use super::reference::{Evidence, Kind, is_solved};
use super::sample::Sample;
use crate::record::{Number, Objective, Row, built_in, gives};

/// The one family that is not made of trees, so that the factor 2 does not apply.
pub(super) const GRID: &str = "grid";

/// The problems that have references, each with the word for a solution.
pub(super) const PROBLEMS: [(Objective, &str); 2] =
    [(Objective::Multicut, "cut"), (Objective::Flow, "flow")];

const FAMILIES: [&str; 5] = ["random-tree", "vertex-cover", "3d-matching", "tight", GRID];

/// A family's or an algorithm's name. Built-in ones sort first, in their customary order.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Name<'a> {
    rank: usize,
    pub text: &'a str,
}

impl<'a> Name<'a> {
    pub fn family(text: &'a str) -> Self {
        Self { rank: FAMILIES.iter().position(|name| *name == text).unwrap_or(usize::MAX), text }
    }

    /// Heuristics come first, then the exact algorithms, of which the general solvers are last.
    pub fn algorithm(text: &'a str) -> Self {
        let rank = built_in(text).map_or(usize::MAX, |algorithm| {
            let is_exact = algorithm.gives(Output::Optimum);
            let is_general = is_exact && algorithm.heeds(Setting::Backend);
            let class = usize::from(is_exact) + usize::from(is_general);
            class * Algorithm::ALL.len() + algorithm as usize
        });
        Self { rank, text }
    }
}

/// The exact algorithms supply the references, so their ratios are not worth a plot.
pub(super) fn is_heuristic(algorithm: &str) -> bool {
    !gives(algorithm, Output::Optimum)
}

/// One instance and all its rows.
pub(super) struct Case<'a> {
    pub instance: &'a str,
    pub family: Name<'a>,
    pub vertices: Option<usize>,
    pub pairs: Option<usize>,
    pub rows: Vec<&'a Row>,
    pub evidence: Evidence,
}

impl<'a> Case<'a> {
    fn new(rows: &[&'a Row]) -> Self {
        Self {
            instance: &rows[0].instance,
            family: Name::family(&rows[0].family),
            vertices: rows.iter().filter_map(|row| row.vertices).max(),
            pairs: rows.iter().filter_map(|row| row.pairs).max(),
            rows: rows.to_vec(),
            evidence: Evidence::gather(rows),
        }
    }

    /// The rows that hold a checked solution to `problem`, with its value.
    pub fn solutions(&self, problem: Objective) -> impl Iterator<Item = (&'a Row, Number)> {
        let rows = self.rows.iter().filter(move |row| row.problem == problem && is_solved(row));
        rows.filter_map(|row| Some((*row, row.value?)))
    }

    /// Each solution's value ÷ the reference, where that is finite.
    pub fn ratios(&self, problem: Objective) -> impl Iterator<Item = (&'a Row, Kind, f64)> {
        let reference = self.evidence.reference(problem);
        self.solutions(problem).filter_map(move |(row, value)| {
            Some((row, reference?.kind, quotient(value.as_f64(), reference?.value as f64)?))
        })
    }

    /// The cut and the flow of each algorithm that gave both.
    pub fn cuts_and_flows(&self) -> impl Iterator<Item = (&'a str, Number, Number)> {
        self.solutions(Objective::Multicut).filter_map(|(row, cut)| {
            let mut flows = self.solutions(Objective::Flow);
            let (_, flow) = flows.find(|(other, _)| other.algorithm == row.algorithm)?;
            Some((row.algorithm.as_str(), cut, flow))
        })
    }

    /// Whether the optimum of `problem` is proven.
    pub fn is_proven(&self, problem: Objective) -> bool {
        self.evidence.reference(problem).is_some_and(|reference| reference.kind == Kind::Optimum)
    }
}

/// Ratios that may be summarised together.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Group<'a> {
    pub family: Name<'a>,
    pub algorithm: Name<'a>,
    pub kind: Kind,
}

/// The common source of every table and plot.
pub(super) struct Analysis<'a> {
    /// Sorted by instance.
    pub cases: Vec<Case<'a>>,
    pub cut_ratios: BTreeMap<Group<'a>, Sample>,
    pub flow_ratios: BTreeMap<Group<'a>, Sample>,
}

impl<'a> Analysis<'a> {
    pub fn new(rows: &'a [Row]) -> Self {
        let mut rows: Vec<&Row> = rows.iter().collect();
        rows.par_sort_unstable_by(|a, b| canonical_order(a, b));
        let cases: Vec<_> =
            rows.par_chunk_by(|a, b| a.instance == b.instance).map(Case::new).collect();
        let (cut_ratios, flow_ratios) = rayon::join(
            || group_ratios(&cases, Objective::Multicut),
            || group_ratios(&cases, Objective::Flow),
        );
        Self { cases, cut_ratios, flow_ratios }
    }

    pub fn rows(&self) -> impl Iterator<Item = &'a Row> {
        self.cases.iter().flat_map(|case| case.rows.iter().copied())
    }

    /// Every algorithm that has a row, in order.
    pub fn algorithms(&self) -> BTreeSet<Name<'a>> {
        let mut names = BTreeSet::new();
        names.extend(self.rows().map(|row| Name::algorithm(&row.algorithm)));
        names
    }
}

/// `top` ÷ `bottom`: 1 if both are 0, and none if only `bottom` is.
pub(super) fn quotient(top: f64, bottom: f64) -> Option<f64> {
    if top == bottom { Some(1.0) } else { Some(top / bottom).filter(|ratio| ratio.is_finite()) }
}

fn group_ratios<'a>(cases: &[Case<'a>], problem: Objective) -> BTreeMap<Group<'a>, Sample> {
    Sample::by_key(cases.iter().flat_map(|case| {
        case.ratios(problem).map(|(row, kind, ratio)| {
            (Group { family: case.family, algorithm: Name::algorithm(&row.algorithm), kind }, ratio)
        })
    }))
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
