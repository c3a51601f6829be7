//! The instances on which each heuristic did worst, and how to get them again.

use super::analysis::Analysis;
use super::case::{Case, PROBLEMS, Run};
use super::ratios::Ratio;
use super::sample::group;
use super::table::Table;
use crate::record::Objective;

const EACH: usize = 3;

/// The runs of heuristics that are proven not to be optimal: the worst first, and of equals the
/// smallest.
pub(super) fn ranked<'s, 'a>(
    analysis: &'s Analysis<'a>,
    problem: Objective,
) -> Vec<(&'s Case<'a>, &'s Run<'a>, Ratio)> {
    let of_case = |case: &'s Case<'a>| case.ratios(problem).map(move |(row, it)| (case, row, it));
    let all = analysis.cases.iter().flat_map(of_case);
    let mut found =
        Vec::from_iter(all.filter(|(_, row, it)| it.near != 1.0 && row.name.is_heuristic()));
    found.sort_by(|a, b| {
        b.2.badness().total_cmp(&a.2.badness()).then(a.0.vertices().cmp(&b.0.vertices()))
    });
    found
}

pub(super) fn table(analysis: &Analysis) -> Table {
    let mut rows = Vec::new();
    for (problem, noun) in PROBLEMS {
        let ranked = ranked(analysis, problem).into_iter();
        for (algorithm, found) in group(ranked.map(|(case, row, it)| (row.name, (case, it)))) {
            let row = |(case, ratio): &(&Case, Ratio)| {
                vec![algorithm.text.to_owned(), noun.to_owned(), command(case), ratio.to_string()]
            };
            rows.extend(found.iter().take(EACH).map(row));
        }
    }
    Table {
        name: "worst",
        title: "The worst instances",
        caption: "Each is a file, or the command that rebuilds it. Of equal ratios, the smallest instances are shown.",
        header: vec!["algorithm", "part", "instance", "ratio"],
        word_columns: 3,
        rows,
    }
}

fn command(case: &Case) -> String {
    let word = shlex::try_quote(case.instance).unwrap_or_default();
    if case.family.text == "file" {
        word.into_owned()
    } else if case.parameters.spec.is_none() {
        format!("{word}, which is kept as {}", case.rows[0].instance_copy())
    } else {
        format!("treecut generate {word} -o worst.mc")
    }
}
