//! Quantiles, and geometric means with bootstrap intervals.

use rand::{RngCore, SeedableRng};
use rand_chacha::ChaCha8Rng;

use super::analysis::Analysis;
use super::case::{Name, PROBLEMS};
use super::ratios::Ratios;
use super::reference::is_solved;
use super::sample::Sample;
use super::table::Table;
use super::text::{ratio, thousands};
use crate::parallel;

const RESAMPLES: usize = 1000;

/// Larger samples are resampled at this size, and the spread is scaled to theirs.
const LARGEST_RESAMPLE: usize = 1000;

const FIGURES: [&str; 8] =
    ["runs", "5%", "25%", "median", "75%", "95%", "geometric mean", "95% interval"];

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
        title: "Quantiles of the ratios",
        caption: "Against the best known solution. The interval is the geometric mean's, by the \
                  percentile bootstrap over instances, and allows for unproven optima.",
        header: [&["family", "algorithm", "part"][..], &FIGURES].concat(),
        word_columns: 3,
        rows: parallel::map(samples, row),
    }
}

pub(super) fn seconds(analysis: &Analysis) -> Table {
    let solved = analysis.rows().filter(|row| is_solved(row));
    let times = solved.filter_map(|row| Some(((Name::of(row), row.problem), row.seconds?)));
    let samples =
        Sample::by_key(times.filter(|(_, seconds)| *seconds > 0.0 && seconds.is_finite()));
    let rows = parallel::map(&samples, |((algorithm, problem), sample)| {
        [algorithm.text.to_owned(), problem.to_string()]
            .into_iter()
            .chain(figures([sample; 2], |seconds| format!("{seconds:.1e}")))
            .collect()
    });
    Table {
        title: "Quantiles of the seconds",
        caption: "Of the runs that gave an answer. Algorithms may have run on different instances.",
        header: [&["algorithm", "problem"][..], &FIGURES].concat(),
        word_columns: 2,
        rows,
    }
}

/// The interval also covers that of `other`.
fn figures([sample, other]: [&Sample; 2], show: fn(f64) -> String) -> Vec<String> {
    let ([mean, mut low, mut high], quantile) = (geometric_mean(sample), |it| sample.quantile(it));
    if other.values() != sample.values() {
        let [_, other_low, other_high] = geometric_mean(other);
        (low, high) = (low.min(other_low), high.max(other_high));
    }
    let numbers =
        [quantile(0.05), quantile(0.25), sample.median(), quantile(0.75), quantile(0.95), mean]
            .map(show);
    let interval = if sample.count() > 1 {
        format!("{} – {}", show(low), show(high))
    } else {
        String::new()
    };
    [thousands(sample.count())].into_iter().chain(numbers).chain([interval]).collect()
}

/// The mean and the ends of its interval. One value of 0 or ∞ makes them all that.
fn geometric_mean(sample: &Sample) -> [f64; 3] {
    if let Some(&extreme) = sample.values().iter().find(|it| **it <= 0.0 || it.is_infinite()) {
        return [extreme; 3];
    }
    let logs: Vec<f64> = sample.values().iter().map(|value| value.ln()).collect();
    let (n, mut random) = (logs.len(), ChaCha8Rng::from_seed([0; 32]));
    let (mean, size) = (logs.iter().sum::<f64>() / n as f64, n.min(LARGEST_RESAMPLE));
    let mut draw = || logs[((u64::from(random.next_u32()) * n as u64) >> 32) as usize];
    let means = (0..RESAMPLES).map(|_| (0..size).map(|_| draw()).sum::<f64>() / size as f64);
    let (means, scale) =
        (Sample::new(means).expect("there are resamples"), (size as f64 / n as f64).sqrt());
    let end = |share| mean + scale * (means.quantile(share) - mean);
    [mean, end(0.025), end(0.975)].map(f64::exp)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_interval_is_that_of_the_normal_approximation() {
        // The logarithms are ±1, so the mean's standard error is 1 ÷ √n.
        for n in [400, 40_000] {
            let sample =
                Sample::new((0..n).map(|i| if i % 2 == 0 { 1f64 } else { -1.0 }.exp())).unwrap();
            let [mean, low, high] = geometric_mean(&sample).map(|x| x.ln() * f64::from(n).sqrt());
            assert!(
                mean.abs() < 1e-6 && (low + 1.96).abs() < 0.25 && (high - 1.96).abs() < 0.25,
                "{low}, {high}"
            );
        }
    }
}
