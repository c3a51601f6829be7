//! Quantiles, and geometric means with confidence intervals.

use super::analysis::Analysis;
use super::case::PROBLEMS;
use super::inference::geometric_mean;
use super::ratios::Ratios;
use super::sample::Sample;
use super::table::Table;
use super::text::{ratio, thousands};
use crate::parallel;

const FIGURES: [&str; 8] =
    ["runs", "5%", "25%", "median", "75%", "95%", "geometric mean", "95% confidence"];

pub(super) fn ratios(analysis: &Analysis) -> Table {
    let mut samples = Vec::new();
    for (problem, noun) in PROBLEMS {
        for (category, members) in &analysis.categories {
            for (algorithm, ratios) in members.ratios(problem).filter(|it| it.0.is_heuristic()) {
                samples.push(([category.to_string(), algorithm.text.into(), noun.into()], ratios));
            }
        }
    }
    let row = |(words, ratios): ([String; 3], &Ratios)| {
        words.into_iter().chain(figures([&ratios.near, &ratios.far], ratio)).collect()
    };
    Table {
        name: "ratio-quantiles",
        title: "Quantiles of the ratios",
        caption: "Against the best known solution. The confidence interval is the geometric mean's, by Student's t \
                  on the logarithms, and allows for unproven optima.",
        header: [&["family", "algorithm", "part"][..], &FIGURES].concat(),
        word_columns: 3,
        rows: parallel::map(samples, row),
    }
}

pub(super) fn seconds(analysis: &Analysis) -> Table {
    let solved = analysis.rows().filter(|row| row.solved.is_some());
    let times = solved.filter_map(|row| Some(((row.name, row.problem), row.time?)));
    let samples =
        Sample::by_key(times.filter(|(_, seconds)| *seconds > 0.0 && seconds.is_finite()));
    let rows = parallel::map(&samples, |((algorithm, problem), sample)| {
        [algorithm.text.to_owned(), problem.to_string()]
            .into_iter()
            .chain(figures([sample; 2], |seconds| format!("{seconds:.1e}")))
            .collect()
    });
    Table {
        name: "time-quantiles",
        title: "Quantiles of the seconds",
        caption: "Of the runs that gave an answer; an outside solver's own, if it states them. Algorithms may have run on different instances.",
        header: [&["algorithm", "problem"][..], &FIGURES].concat(),
        word_columns: 2,
        rows,
    }
}

/// The interval also covers that of `other`.
fn figures([sample, other]: [&Sample; 2], show: fn(f64) -> String) -> Vec<String> {
    let ((mean, interval), (_, others)) =
        (geometric_mean(sample.values()), geometric_mean(other.values()));
    let quantile = |share| sample.quantile(share);
    let numbers =
        [quantile(0.05), quantile(0.25), sample.median(), quantile(0.75), quantile(0.95), mean]
            .map(show);
    let both = |([a, b], [c, d]): ([f64; 2], [f64; 2])| {
        format!("[{}, {}]", show(a.min(c)), show(b.max(d)))
    };
    let interval = interval.zip(others).map(both).unwrap_or_default();
    [thousands(sample.count())].into_iter().chain(numbers).chain([interval]).collect()
}
