//! Steps from ratios to charts that several plots take.

use std::collections::BTreeMap;

use crate::report::analysis::{GRID, Group, Name, is_heuristic};
use crate::report::chart::panels::Point;
use crate::report::chart::strips::{Section, Strip};
use crate::report::chart::{Palette, Scale, Style};
use crate::report::reference::Kind;
use crate::report::sample::{Sample, group};
use crate::report::text::{shorten, thousands};

/// A time of 0 has no place on a logarithmic axis.
pub(super) const SHORTEST: f64 = 1e-7;

/// The axis for ratios that are limited to 2. The limit falls on the edge of a bin.
pub(super) const UP_TO_TWO: (f64, f64) = (1.0, 1.0 + 50.0 / 46.0);

/// Hollow where the reference is only a bound.
pub(super) fn marked(style: Style, kind: Kind) -> Style {
    if kind == Kind::Bound { style.hollow() } else { style }
}

/// One section for each family.
pub(super) fn sections<'a>(strips: impl Iterator<Item = (Name<'a>, Strip)>) -> Vec<Section<'a>> {
    let section = |(family, strips): (Name<'a>, _)| match family.text {
        GRID => Section { name: "grid (not a tree: no limit)", limited: false, strips },
        name => Section { name, limited: true, strips },
    };
    group(strips).into_iter().map(section).collect()
}

/// A strip for each heuristic and kind of reference, by family.
pub(super) fn ratio_sections<'a>(
    samples: &BTreeMap<Group<'a>, Sample>,
    palette: &Palette,
) -> Vec<Section<'a>> {
    let heuristics = samples.iter().filter(|(group, _)| is_heuristic(group.algorithm.text));
    sections(heuristics.map(|(group, sample)| {
        let label = match group.kind {
            Kind::Optimum => group.algorithm.text.to_owned(),
            Kind::Bound => format!("{} ÷ bound", shorten(group.algorithm.text, 15)),
        };
        let style = marked(palette.style(group.algorithm.text), group.kind);
        (group.family, Strip { label, style, sample: sample.clone() })
    }))
}

/// Says how many of the heuristics' ratios are against a bound.
pub(super) fn bound_note<'a>(
    samples: impl IntoIterator<Item = (&'a Group<'a>, &'a Sample)>,
) -> String {
    let (mut bounds, mut all) = (0, 0);
    for (group, sample) in samples.into_iter().filter(|(g, _)| is_heuristic(g.algorithm.text)) {
        all += sample.count();
        bounds += if group.kind == Kind::Bound { sample.count() } else { 0 };
    }
    if bounds == 0 {
        return "Every ratio is against a proven optimum.".to_owned();
    }
    let (bounds, all) = (thousands(bounds), thousands(all));
    format!(
        "Filled: against a proven optimum. Hollow: against only a bound ({bounds} of {all} \
         ratios), so the true ratio may be closer to 1."
    )
}

/// Sums up points in bins of x, three to a decade, so that a curve stays short.
pub(super) fn binned(points: &[Point], summary: fn(&Sample) -> f64) -> Vec<Point> {
    let bins = group(points.iter().map(|&point| ((3.0 * point.0.log10()).round() as i32, point)));
    let centre = |bin: &Vec<Point>| {
        let x = Sample::new(bin.iter().map(|point| point.0))?.median();
        Some((x, summary(&Sample::new(bin.iter().map(|point| point.1))?)))
    };
    bins.values().filter_map(centre).collect()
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
