//! The table that opens the report: where each family's lead is good, and where it is bad.

use super::analysis::Analysis;
use super::case::{Name, PROBLEMS};
use super::category::{Category, setting};
use super::ratios::Ratio;
use super::table::Table;
use super::text::thousands;
use crate::record::Objective;

/// A setting counts as best or worst only with so many instances, or one in so many of its family's.
const ENOUGH: usize = 20;
const FEWEST_OF_ALL: usize = 10;

pub(super) fn table(analysis: &Analysis) -> Option<Table> {
    let mut rows = Vec::new();
    for (problem, noun) in PROBLEMS {
        for (&family, split) in &analysis.splits {
            let (Some(lead), pools) = (split.lead, analysis.of_lead(family, &[], problem)) else {
                continue;
            };
            for (pool, ratios) in &pools {
                let [best, worst] = match pool.is_easy || !pool.values.is_empty() {
                    false => extremes(analysis, family, problem),
                    true => Default::default(),
                };
                let words = [noun.to_owned(), pool.to_string(), lead.text.to_owned(), best, worst];
                rows.push(
                    [&words[..], &[thousands(ratios.count()), ratios.mean().to_string()]].concat(),
                );
            }
        }
    }
    (!rows.is_empty()).then(|| Table {
        name: "overview",
        title: "Where is the algorithm good, and where bad?",
        caption: "Mean value ÷ optimum; 1 is best. Best and worst are the single settings with the \
                  most extreme means. Where optima are unproven, ≥ and ≤ give proven bounds on the mean.",
        header: vec!["part", "family", "algorithm", "best with", "worst with", "instances", "mean"],
        word_columns: 5,
        rows,
    })
}

/// The best and the worst value of any key that matters, with their means.
fn extremes(analysis: &Analysis, family: Name, problem: Objective) -> [String; 2] {
    let by_key = |&key| analysis.of_lead(family, &[key], problem);
    let all = analysis.cases.iter().filter(|case| case.family == family).count();
    let classes = analysis.splits[&family].weighty.iter().flat_map(by_key);
    let classes = classes.filter(|(class, ratios)| {
        !class.is_easy && ratios.count() >= ENOUGH.min(all / FEWEST_OF_ALL)
    });
    let mut means = Vec::from_iter(classes.map(|(category, ratios)| (category, ratios.mean())));
    means.sort_by(|a, b| (a.1.middle() - 1.0).abs().total_cmp(&(b.1.middle() - 1.0).abs()));
    let describe = |(category, mean): &(Category, Ratio)| {
        let (key, value) = category.values.last()?;
        Some(format!("{} ({mean})", setting(key, value)))
    };
    [means.first(), means.last()].map(|end| end.and_then(describe).unwrap_or_default())
}
