//! The table that ends a run.

use std::collections::{BTreeMap, BTreeSet};

use super::analysis::{Analysis, Group, Name};
use super::reference::Kind;
use super::text::{ratio, shorten, thousands};
use crate::record::Objective;

const HEADER: [&str; 9] =
    ["family", "algorithm", "against", "cuts", "mean", "worst", "flows", "mean", "worst"];
const WORD_COLUMNS: usize = 3;
const LONGEST_NAME: usize = 32;

/// The ratios of every algorithm in every family.
pub(super) fn table(analysis: &Analysis) -> String {
    let groups: BTreeSet<&Group> =
        analysis.cut_ratios.keys().chain(analysis.flow_ratios.keys()).collect();
    if groups.is_empty() {
        return "No ratios to show.\n".to_owned();
    }
    // An algorithm that has no ratio, since all its runs failed, still gets its line.
    let mut kinds = BTreeMap::<(Name, Name), Vec<Kind>>::new();
    for row in analysis.rows().filter(|row| row.problem != Objective::Fractional) {
        kinds.entry((Name::family(&row.family), Name::algorithm(&row.algorithm))).or_default();
    }
    for group in groups {
        kinds.entry((group.family, group.algorithm)).or_default().push(group.kind);
    }
    let mut lines = vec![Vec::from(HEADER.map(String::from))];
    for ((family, algorithm), kinds) in kinds {
        if kinds.is_empty() {
            lines.push(cells(analysis, family, algorithm, None));
        }
        lines.extend(kinds.into_iter().map(|kind| cells(analysis, family, algorithm, Some(kind))));
    }
    align(&lines)
}

fn cells(analysis: &Analysis, family: Name, algorithm: Name, kind: Option<Kind>) -> Vec<String> {
    let words = [family.text, algorithm.text, kind.map_or("-", Kind::name)];
    let mut cells = Vec::from(words.map(|word| shorten(word, LONGEST_NAME)));
    for samples in [&analysis.cut_ratios, &analysis.flow_ratios] {
        cells.extend(match kind.and_then(|kind| samples.get(&Group { family, algorithm, kind })) {
            Some(all) => [thousands(all.count()), ratio(all.mean()), ratio(all.worst())],
            None => ["0", "-", "-"].map(String::from),
        });
    }
    cells
}

fn align(lines: &[Vec<String>]) -> String {
    let pad = |(column, cell): (usize, &String)| {
        let width = lines.iter().map(|line| line[column].chars().count()).max().unwrap_or(0);
        if column < WORD_COLUMNS { format!("{cell:<width$}") } else { format!("{cell:>width$}") }
    };
    let join = |line: &Vec<String>| line.iter().enumerate().map(pad).collect::<Vec<_>>().join("  ");
    lines.iter().map(|line| join(line) + "\n").collect()
}
