//! The table that ends a run.

use std::collections::BTreeSet;

use super::analysis::Analysis;
use super::case::{Name, PROBLEMS};
use super::text::{ratio, shorten, thousands};
use crate::record::Objective;

const HEADER: [&str; 8] =
    ["family", "algorithm", "cuts", "mean", "worst", "flows", "mean", "worst"];
const WORD_COLUMNS: usize = 2;
const LONGEST_NAME: usize = 32;
const LONGEST_CATEGORY: usize = 80;

/// The ratios of every algorithm in every category. The worst is the worst that is proven.
pub(super) fn table(analysis: &Analysis) -> String {
    let (mut lines, mut has_ratios) = (vec![Vec::from(HEADER.map(String::from))], false);
    for (category, members) in &analysis.categories {
        // An algorithm that has no ratio, since all its runs failed, still gets its line.
        let rows = analysis.cases_of(members).flat_map(|case| &case.rows);
        let mut algorithms = BTreeSet::new();
        algorithms
            .extend(rows.filter(|it| it.problem != Objective::Fractional).map(|it| Name::of(it)));
        for algorithm in algorithms {
            let category = shorten(&category.to_string(), LONGEST_CATEGORY);
            let mut cells = vec![category, shorten(algorithm.text, LONGEST_NAME)];
            for (problem, _) in PROBLEMS {
                let own = members.ratios(problem).find(|(name, _)| *name == algorithm);
                has_ratios |= own.is_some();
                cells.extend(match own {
                    Some((_, all)) => {
                        [thousands(all.count()), all.mean().to_string(), ratio(all.worst().near)]
                    }
                    None => ["0", "-", "-"].map(String::from),
                });
            }
            lines.push(cells);
        }
    }
    if has_ratios { align(&lines) } else { "No ratios to show.\n".to_owned() }
}

fn align(lines: &[Vec<String>]) -> String {
    let width = |column: usize| lines.iter().map(|line| line[column].chars().count()).max();
    let widths = Vec::from_iter((0..HEADER.len()).filter_map(width));
    let pad = |(column, cell): (usize, &String)| {
        let width = widths[column];
        if column < WORD_COLUMNS { format!("{cell:<width$}") } else { format!("{cell:>width$}") }
    };
    let join = |line: &Vec<String>| line.iter().enumerate().map(pad).collect::<Vec<_>>().join("  ");
    lines.iter().map(|line| join(line) + "\n").collect()
}
