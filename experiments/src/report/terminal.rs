//! The table that ends a run.

use std::collections::BTreeSet;

use super::analysis::{Analysis, Group};
use super::text::{ratio, shorten, thousands};

const HEADER: [&str; 9] =
    ["family", "algorithm", "against", "cuts", "mean", "worst", "flows", "mean", "worst"];
const WORD_COLUMNS: usize = 3;
const MOST_ROWS: usize = 13;

/// The ratios of each family's first algorithm.
pub(super) fn table(analysis: &Analysis) -> String {
    let groups: BTreeSet<_> =
        analysis.cut_ratios.keys().chain(analysis.flow_ratios.keys()).collect();
    let mut leading: Vec<&Group> = Vec::new();
    for group in groups {
        let last = leading.last();
        if last.is_none_or(|last| last.family != group.family || last.algorithm == group.algorithm)
        {
            leading.push(group);
        }
    }
    if leading.is_empty() {
        return "No ratios to show.\n".to_owned();
    }
    let mut lines = vec![Vec::from(HEADER.map(String::from))];
    lines.extend(leading.iter().take(MOST_ROWS).map(|group| cells(analysis, group)));
    let mut text = align(&lines);
    if leading.len() > MOST_ROWS {
        text += &format!("and {} more in summary.md\n", leading.len() - MOST_ROWS);
    }
    text
}

fn cells(analysis: &Analysis, group: &Group) -> Vec<String> {
    let words = [group.family.text, group.algorithm.text, group.kind.name()];
    let mut cells = Vec::from(words.map(|word| shorten(word, 16)));
    for samples in [&analysis.cut_ratios, &analysis.flow_ratios] {
        cells.extend(match samples.get(group) {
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
