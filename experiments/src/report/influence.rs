//! Finds the keys that make a difference to an algorithm's ratios.
//!
//! It takes the key that explains the most variance, subtracts each of its values' mean from the
//! ratios, and repeats. So a key that only goes along with a weightier one does not count.

use super::case::{Case, Name, PROBLEMS};
use super::sample::group;
use crate::parallel;

/// A key *matters* if it explains this share of the variance that is left, beyond what chance would,
/// and moves the mean by this much.
const LEAST_SHARE: f64 = 0.05;
const LEAST_SPREAD: f64 = 0.02;

/// A key with more values makes too many rows to read.
const MOST_VALUES: usize = 12;

/// For each value of a key, the places of the cases that have it.
type Classes = Vec<Vec<usize>>;

/// Those of the candidates that matter to the cuts or to the flows, the weightiest first.
pub(super) fn keys_that_matter<'a>(
    cases: &[&Case],
    candidates: &[&'a str],
    algorithm: Name,
) -> Vec<&'a str> {
    let classify = |&key: &&'a str| {
        let classes = group(cases.iter().map(|case| case.parameters.value(key)).zip(0..));
        (2..=MOST_VALUES)
            .contains(&classes.len())
            .then(|| (key, Classes::from_iter(classes.into_iter().map(|(_, places)| places))))
    };
    let mut candidates: Vec<_> =
        parallel::map(candidates, classify).into_iter().flatten().collect();
    let mut residuals = PROBLEMS.map(|(problem, _)| {
        Vec::from_iter(cases.iter().map(|case| Some(case.ratio(algorithm, problem)?.middle())))
    });
    let mut keys = Vec::new();
    loop {
        let share = |classes: &Classes| {
            residuals
                .iter()
                .filter_map(|ratios| explained(&sorted_into(classes, ratios)))
                .reduce(f64::max)
        };
        let shares =
            candidates.iter().enumerate().filter_map(|(place, it)| Some((place, share(&it.1)?)));
        let Some((place, _)) = shares.min_by(|a, b| b.1.total_cmp(&a.1)) else { return keys };
        let (key, classes) = candidates.remove(place);
        residuals.iter_mut().for_each(|ratios| subtract_means(&classes, ratios));
        keys.push(key);
    }
}

fn sorted_into(classes: &Classes, ratios: &[Option<f64>]) -> Vec<Vec<f64>> {
    let values =
        |class: &Vec<usize>| Vec::from_iter(class.iter().filter_map(|&place| ratios[place]));
    classes.iter().map(values).filter(|values| !values.is_empty()).collect()
}

fn subtract_means(classes: &Classes, ratios: &mut [Option<f64>]) {
    for class in classes {
        let centre = mean(&Vec::from_iter(class.iter().filter_map(|&place| ratios[place])));
        class.iter().for_each(|&place| ratios[place] = ratios[place].map(|ratio| ratio - centre));
    }
}

fn mean(values: &[f64]) -> f64 {
    values.iter().sum::<f64>() / values.len() as f64
}

/// The effect size ω² of a one-way analysis of variance, if the classes differ enough to matter.
fn explained(classes: &[Vec<f64>]) -> Option<f64> {
    let squares = |values: &[f64]| {
        let centre = mean(values);
        values.iter().map(|value| (value - centre).powi(2)).sum::<f64>()
    };
    let all = classes.concat();
    let freedom = Some(all.len() - classes.len()).filter(|&it| it > 0)?;
    let (total, within) = (squares(&all), classes.iter().map(|it| squares(it)).sum::<f64>());
    let noise = within / freedom as f64;
    let share = (total - within - classes.len().checked_sub(1)? as f64 * noise) / (total + noise);
    let means = || classes.iter().map(|it| mean(it));
    let spread = means().fold(f64::MIN, f64::max) - means().fold(f64::MAX, f64::min);
    (share >= LEAST_SHARE && spread >= LEAST_SPREAD).then_some(share)
}

#[cfg(test)]
mod tests {
    use super::explained;

    #[test]
    fn classes_matter_if_they_differ_by_more_than_chance_and_a_trifle() {
        assert_eq!(explained(&[vec![1.0, 1.0], vec![2.0, 2.0]]), Some(1.0));
        assert_eq!(explained(&[vec![1.0, 1.0], vec![1.01, 1.01]]), None);
        assert_eq!(explained(&[vec![1.0, 1.9], vec![1.1, 2.0]]), None);
        assert_eq!(explained(&[vec![1.0], vec![2.0]]), None);
    }
}
