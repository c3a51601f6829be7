//! One instance with all its rows, and the names by which rows are sorted.

use std::collections::BTreeSet;

use treecut::{Output, Setting};

use super::ratios::Ratio;
use super::reference::{Evidence, is_solved};
use crate::record::{Number, Objective, Parameters, Row, RunStatus};

pub(super) const GRID: &str = "grid";

/// The families that are not made of trees, so that the factor 2 does not apply.
pub(super) const WITH_CYCLES: [&str; 2] = [GRID, "random-network"];

/// The problems that have references, each with the word for a solution.
pub(super) const PROBLEMS: [(Objective, &str); 2] =
    [(Objective::Multicut, "cut"), (Objective::Flow, "flow")];

const FAMILIES: [&str; 5] = ["random-tree", "vertex-cover", "3d-matching", "tight", GRID];

/// A family's or an algorithm's name. Built-in ones sort first, in their customary order.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Name<'a> {
    /// The exact algorithms supply the references, and come after the others.
    class: Class,
    rank: usize,
    /// Whether it is a variant or an outside solver.
    pub is_own: bool,
    pub text: &'a str,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Class {
    Heuristic,
    Exact,
    GeneralSolver,
    Outside,
}

impl<'a> Name<'a> {
    pub fn family(text: &'a str) -> Self {
        let rank = FAMILIES.iter().position(|name| *name == text).unwrap_or(usize::MAX);
        Self { class: Class::Heuristic, rank, is_own: false, text }
    }

    /// Of a row's algorithm. A variant comes right after the algorithm that it stands for.
    fn of(row: &'a Row) -> Self {
        let (algorithm, text) = (row.built_in(), row.algorithm.as_str());
        let class = match algorithm {
            None if row.is_stored_answer() => Class::Exact,
            None => Class::Outside,
            Some(it) if !it.gives(Output::Optimum) => Class::Heuristic,
            Some(it) if it.heeds(Setting::Backend) => Class::GeneralSolver,
            Some(_) => Class::Exact,
        };
        let is_own = algorithm.map_or(class == Class::Outside, |it| it.name() != text);
        Self { class, rank: algorithm.map_or(0, |it| it as usize), is_own, text }
    }

    /// Whether its ratios are worth a plot.
    pub fn is_heuristic(self) -> bool {
        matches!(self.class, Class::Heuristic | Class::Outside)
    }
}

/// A row, beside what every table and plot asks of it. With a million rows, fetching that from the
/// row each time would take most of a report's time.
pub(super) struct Run<'a> {
    row: &'a Row,
    pub name: Name<'a>,
    pub problem: Objective,
    pub status: RunStatus,
    /// The value, if it has a checked solution.
    pub solved: Option<Number>,
    /// That ÷ the optimum, where that may be finite.
    pub ratio: Option<Ratio>,
    /// See [`Row::time`].
    pub time: Option<f64>,
}

impl std::ops::Deref for Run<'_> {
    type Target = Row;

    fn deref(&self) -> &Row {
        self.row
    }
}

pub(super) struct Case<'a> {
    pub instance: &'a str,
    pub family: Name<'a>,
    pub parameters: Parameters<'a>,
    /// Whether the paper's algorithm is exact on its kind, and its family has other kinds too.
    pub is_easy: bool,
    pub rows: Vec<Run<'a>>,
    pub evidence: Evidence,
}

impl<'a> Case<'a> {
    /// Names point into `words` where they can, so that comparing them stays in the cache.
    pub fn new(rows: &[&'a Row], words: &BTreeSet<&'a str>) -> Self {
        let (evidence, shared) =
            (Evidence::gather(rows), |word| words.get(word).copied().unwrap_or(word));
        let run = |&row: &&'a Row| {
            let solved = row.value.filter(|_| is_solved(row));
            Run {
                row,
                name: Name { text: shared(&row.algorithm), ..Name::of(row) },
                problem: row.problem,
                status: row.status,
                solved,
                ratio: solved.and_then(|value| evidence.ratio(row.problem, value)),
                time: row.time(),
            }
        };
        Self {
            instance: &rows[0].instance,
            family: Name::family(shared(&rows[0].family)),
            parameters: Parameters::new(rows),
            is_easy: false,
            rows: rows.iter().map(run).collect(),
            evidence,
        }
    }

    pub fn vertices(&self) -> Option<usize> {
        self.parameters.vertices
    }

    /// The rows that hold a checked solution to `problem`, with its value.
    pub fn solutions(&self, problem: Objective) -> impl Iterator<Item = (&Run<'a>, Number)> {
        self.rows
            .iter()
            .filter(move |row| row.problem == problem)
            .filter_map(|row| Some((row, row.solved?)))
    }

    /// Each solution's value ÷ the optimum, where that may be finite.
    pub fn ratios(&self, problem: Objective) -> impl Iterator<Item = (&Run<'a>, Ratio)> {
        self.rows
            .iter()
            .filter(move |row| row.problem == problem)
            .filter_map(|row| Some((row, row.ratio?)))
    }

    /// That of one algorithm.
    pub fn ratio(&self, algorithm: Name, problem: Objective) -> Option<Ratio> {
        self.ratios(problem).find(|(row, _)| row.name.text == algorithm.text).map(|(_, it)| it)
    }

    /// The row of the cut, the cut and the flow of each algorithm that gave both.
    pub fn cuts_and_flows(&self) -> impl Iterator<Item = (&Run<'a>, Number, Number)> {
        self.solutions(Objective::Multicut).filter_map(|(row, cut)| {
            let mut flows = self.solutions(Objective::Flow);
            let (_, flow) = flows.find(|(other, _)| other.name.text == row.name.text)?;
            Some((row, cut, flow))
        })
    }

    /// Whether the optimum of `problem` is proven.
    pub fn is_proven(&self, problem: Objective) -> bool {
        self.evidence.bound(problem).is_some_and(|bound| self.evidence.best(problem) == Some(bound))
    }
}
