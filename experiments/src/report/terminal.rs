//! The screen that ends a run.

use std::collections::BTreeSet;

use super::analysis::Analysis;
use super::case::{Case, Name, PROBLEMS};
use super::category::Category;
use super::ratios::Ratios;
use super::sample::group;
use super::table::Table;
use super::text::{shorten, thousands};
use crate::record::Objective;

const HEADER: [&str; 8] =
    ["family", "algorithm", "cuts", "mean", "worst", "flows", "mean", "worst"];
const LONGEST_NAME: usize = 32;
const LONGEST_CATEGORY: usize = 80;

/// A longer table gives way to one with each family whole.
const MOST_ROWS: usize = 30;

/// The ratios of every algorithm in every category, if they fit.
pub(super) fn table(analysis: &Analysis) -> String {
    let mut rows = Vec::new();
    for (category, members) in &analysis.categories {
        let cases = Vec::from_iter(analysis.cases_of(members));
        for algorithm in algorithms_of(&cases) {
            let ratios =
                |problem| members.ratios(problem).find(|it| it.0 == algorithm).map(|it| it.1);
            rows.push(row(category, algorithm, PROBLEMS.map(|(problem, _)| ratios(problem))));
        }
    }
    let has_leads = analysis.splits.values().any(|split| split.lead.is_some());
    if rows.len() > MOST_ROWS && has_leads && !analysis.is_split_as_asked {
        rows = by_family(analysis);
    }
    if rows.iter().all(|cells| cells[2] == "0" && cells[5] == "0") {
        return "No ratios to show.\n".to_owned();
    }
    Table { header: HEADER.to_vec(), word_columns: 2, rows, ..Table::default() }.aligned()
}

/// Only each family's lead, and the user's own algorithms.
fn by_family(analysis: &Analysis) -> Vec<Vec<String>> {
    let mut rows = Vec::new();
    for (pool, cases) in group(analysis.cases.iter().map(|case| (Category::apart(case, &[]), case)))
    {
        let is_shown =
            |name: &Name| name.is_own || analysis.splits[&pool.family].lead == Some(*name);
        for algorithm in algorithms_of(&cases).into_iter().filter(is_shown) {
            let ratios = PROBLEMS.map(|(problem, _)| {
                Ratios::new(&Vec::from_iter(
                    cases.iter().filter_map(|it| it.ratio(algorithm, problem)),
                ))
            });
            rows.push(row(&pool, algorithm, ratios.each_ref().map(Option::as_ref)));
        }
    }
    rows
}

/// An algorithm that has no ratio, since all its runs failed, still gets its line.
fn algorithms_of<'a>(cases: &[&Case<'a>]) -> BTreeSet<Name<'a>> {
    let (rows, mut names) = (cases.iter().flat_map(|case| &case.rows), BTreeSet::new());
    names.extend(rows.filter(|it| it.problem != Objective::Fractional).map(|it| it.name));
    names
}

fn row(category: &Category, algorithm: Name, ratios: [Option<&Ratios>; 2]) -> Vec<String> {
    let figures = ratios.into_iter().flat_map(|ratios| match ratios {
        Some(all) => [thousands(all.count()), all.mean().to_string(), all.worst().at_best()],
        None => ["0", "-", "-"].map(String::from),
    });
    let words =
        [shorten(&category.to_string(), LONGEST_CATEGORY), shorten(algorithm.text, LONGEST_NAME)];
    words.into_iter().chain(figures).collect()
}
