//! What a sample says about the instances that it was drawn from.

use std::f64::consts::{FRAC_PI_2, SQRT_2};

/// The normal distribution has 95% of its mass within so many standard deviations.
const NORMAL_95: f64 = 1.959_963_984_540_054;

/// Past so many degrees of freedom, the first correction to that is exact to five digits.
const MANY_DEGREES: usize = 1000;

/// As in SciPy, the signed-rank test is exact up to these sizes, with and without equal ranks.
const EXACT_WITH_TIES: usize = 13;
const EXACT_WITHOUT_TIES: usize = 50;

/// The mean of at least one value, and its 95% confidence interval if there are two. One value of 0
/// or ∞ makes them all that.
pub(super) fn geometric_mean(values: &[f64]) -> (f64, Option<[f64; 2]>) {
    let (count, has_spread) = (values.len() as f64, values.len() > 1);
    if let Some(&extreme) = values.iter().find(|it| **it <= 0.0 || it.is_infinite()) {
        return (extreme, has_spread.then_some([extreme; 2]));
    }
    let logs = Vec::from_iter(values.iter().map(|value| value.ln()));
    let mean = logs.iter().sum::<f64>() / count;
    let interval = has_spread.then(|| {
        let variance = logs.iter().map(|log| (log - mean).powi(2)).sum::<f64>() / (count - 1.0);
        let margin = student_95(values.len() - 1) * (variance / count).sqrt();
        [mean - margin, mean + margin].map(f64::exp)
    });
    (mean.exp(), interval)
}

/// The t for which Student's distribution has 95% of its mass between −t and t.
fn student_95(degrees: usize) -> f64 {
    if degrees > MANY_DEGREES {
        return NORMAL_95 + (NORMAL_95.powi(3) + NORMAL_95) / (4 * degrees) as f64;
    }
    // With t = √degrees · tan(angle), the density is proportional to cos(angle)^(degrees − 1).
    let mass = |angle: f64| {
        let (sine, cosine) = angle.sin_cos();
        let mut integral = if degrees % 2 == 1 { angle } else { sine };
        for power in (2 + (degrees + 1) % 2..degrees).step_by(2) {
            let by_parts = cosine.powi(power as i32 - 1) * sine + (power - 1) as f64 * integral;
            integral = by_parts / power as f64;
        }
        integral
    };
    let (wanted, mut low, mut high) = (0.95 * mass(FRAC_PI_2), 0.0, FRAC_PI_2);
    for _ in 0..f64::MANTISSA_DIGITS {
        let middle = f64::midpoint(low, high);
        (low, high) = if mass(middle) < wanted { (middle, high) } else { (low, middle) };
    }
    (degrees as f64).sqrt() * low.tan()
}

/// The two-sided p of Wilcoxon's signed-rank test. Each difference is given by a number that grows
/// with its size, and by whether it is positive.
pub(super) fn signed_rank_p(mut differences: Vec<(f64, bool)>) -> f64 {
    differences.sort_unstable_by(|a, b| a.0.total_cmp(&b.0));
    // Equal differences share their mean rank, so ranks are doubled to stay whole.
    let (mut ranks, mut has_ties) = (Vec::new(), false);
    for equal in differences.chunk_by(|a, b| a.0 == b.0) {
        has_ties |= equal.len() > 1;
        ranks.extend(std::iter::repeat_n(2 * ranks.len() + equal.len() + 1, equal.len()));
    }
    let total: usize = ranks.iter().sum();
    let positive: usize = ranks.iter().zip(&differences).filter(|it| it.1.1).map(|it| it.0).sum();
    let lesser = positive.min(total - positive);
    if ranks.len() > if has_ties { EXACT_WITH_TIES } else { EXACT_WITHOUT_TIES } {
        let deviation = ranks.iter().map(|&rank| (rank as f64).powi(2)).sum::<f64>().sqrt() / 2.0;
        return libm::erfc((total as f64 / 2.0 - lesser as f64) / deviation / SQRT_2);
    }
    // By sum, the chance that fair coins choose ranks with that sum.
    let mut chances = vec![0.0; lesser + 1];
    chances[0] = 1.0;
    for rank in ranks {
        for sum in (0..=lesser).rev() {
            chances[sum] =
                (chances[sum] + sum.checked_sub(rank).map_or(0.0, |it| chances[it])) / 2.0;
        }
    }
    f64::min(1.0, 2.0 * chances.iter().sum::<f64>())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_quantiles_are_those_of_the_tables() {
        for (degrees, t) in
            [(1, 12.7062), (2, 4.3027), (3, 3.1824), (10, 2.2281), (1000, 1.9623), (2000, 1.9612)]
        {
            assert!((student_95(degrees) - t).abs() < 1e-4, "{degrees}");
        }
    }

    #[test]
    fn five_wins_of_five_happen_by_chance_once_in_sixteen() {
        assert_eq!(
            signed_rank_p((1..=5).map(|size| (f64::from(size), true)).collect()),
            1.0 / 16.0
        );
        assert_eq!(signed_rank_p(vec![(2.0, true), (2.0, false)]), 1.0);
        assert_eq!(signed_rank_p(Vec::new()), 1.0);
    }
}
