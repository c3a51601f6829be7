//! Steps from ratios to charts that several plots take.

use std::collections::BTreeSet;

use crate::report::analysis::Analysis;
use crate::report::case::WITH_CYCLES;
use crate::report::category::Category;
use crate::report::chart::Scale;
use crate::report::chart::panels::Point;
use crate::report::chart::strips::{Section, Strip};
use crate::report::sample::{Sample, group};
use crate::report::text::{shorten, thousands};

/// A time of 0 has no place on a logarithmic axis.
pub(super) const SHORTEST: f64 = 1e-7;

/// The axis for ratios that are limited to 2. The limit falls on the edge of a bin.
pub(super) const UP_TO_TWO: (f64, f64) = (1.0, 1.0 + 50.0 / 46.0);

pub(super) fn section(family: &str, name: String, strips: Vec<Strip>) -> Section {
    match WITH_CYCLES.contains(&family) {
        true => Section { name: format!("{name} (no limit of 2)"), limited: false, strips },
        false => Section { name, limited: true, strips },
    }
}

/// One section for each category.
pub(super) fn sections<'a>(
    strips: impl Iterator<Item = (&'a Category<'a>, Strip)>,
) -> Vec<Section> {
    let named = |(it, strips): (&Category, _)| section(it.family.text, it.to_string(), strips);
    group(strips).into_iter().map(named).collect()
}

/// Says how many of the ratios are only known to lie in a range, and what stands for those.
pub(super) fn range_note(sections: &[Section]) -> String {
    let all = || sections.iter().flat_map(|section| &section.strips).map(|strip| &strip.ratios);
    match all().map(|ratios| ratios.unproven).sum() {
        0 => "Every optimum is proven.".to_owned(),
        unproven => format!(
            "{} of {} ratios lie between a solution and a bound. Bars take the end nearer 1; \
             ≥ and ≤ are proven bounds, not confidence intervals.",
            thousands(unproven),
            thousands(all().map(|ratios| ratios.count()).sum())
        ),
    }
}

/// Says which time is shown for which algorithms.
pub(super) fn which_time(analysis: &Analysis) -> String {
    let (mut stating, mut silent) = (BTreeSet::new(), BTreeSet::new());
    for row in analysis.rows().filter(|row| {
        row.name.is_own && row.solved.is_some() && row.seconds.is_some() && row.built_in().is_none()
    }) {
        if row.own_seconds.is_some() { &mut stating } else { &mut silent }.insert(row.name.text);
    }
    let note = |names: BTreeSet<&str>, time: &str| match names.is_empty() {
        true => String::new(),
        false => format!(" For {}: {time}.", shorten(&Vec::from_iter(names).join(", "), 30)),
    };
    let notes = note(stating, "own_seconds, as stated")
        + &note(silent, "the whole process, with its start");
    format!("Time spent solving.{notes}")
}

/// Items in bins of x, three to a decade, so that a curve stays short. Each has its median x.
pub(super) fn bins<T>(items: impl IntoIterator<Item = (f64, T)>) -> Vec<(f64, Vec<T>)> {
    let bins = group(items.into_iter().map(|it| ((3.0 * it.0.log10()).round() as i32, it)));
    let centred = |(_, bin): (i32, Vec<(f64, T)>)| {
        let (xs, items): (Vec<f64>, Vec<T>) = bin.into_iter().unzip();
        Some((Sample::new(xs)?.median(), items))
    };
    bins.into_iter().filter_map(centred).collect()
}

/// One point for each of the [`bins`].
pub(super) fn binned(points: &[Point], summary: fn(&Sample) -> f64) -> Vec<Point> {
    let point = |(x, ys)| Some((x, summary(&Sample::new(ys)?)));
    bins(points.iter().copied()).into_iter().filter_map(point).collect()
}

/// A function at even steps of an axis, from one end to the other.
pub(super) fn growing_curve(
    (first, last): (f64, f64),
    scale: Scale,
    y: impl Fn(f64) -> f64,
) -> Vec<Point> {
    const STEPS: u8 = 20;
    let x = |step: u8| match (f64::from(step) / f64::from(STEPS), scale) {
        (1.0, _) => last,
        (share, Scale::Log) => first * (last / first).powf(share),
        (share, _) => first + share * (last - first),
    };
    (0..=STEPS).map(x).map(|x| (x, y(x))).collect()
}
