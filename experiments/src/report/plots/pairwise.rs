//! Two algorithms on the same instances, one on each axis.

use super::shared::SHORTEST;
use super::{Drawing, Plot};
use crate::record::{Objective, Row};
use crate::report::analysis::Analysis;
use crate::report::case::{Case, Name, PROBLEMS};
use crate::report::chart::panels::{Panel, Panels, Point, Series};
use crate::report::chart::{Palette, Scale};
use crate::report::sample::{Sample, group};
use crate::report::text::shorten;

const MOST_PANELS: usize = 8;

pub(super) const QUALITY: Plot = Plot {
    name: "pairwise-quality",
    title: "Which of two algorithms gives the better answer?",
    caption: "Each point is an instance. Below the diagonal the first algorithm has the smaller value: better for a cut, worse for a flow. A hollow point is the middle of a range.",
    draw: |analysis, palette| {
        let axes = ["second: value ÷ optimum", "first: value ÷ optimum"];
        draw(
            analysis,
            palette,
            QUALITY.title,
            axes.map(|label| (label, Scale::Linear)),
            |case, problem| {
                case.ratios(problem)
                    .filter(|(row, _)| Name::of(row).is_heuristic())
                    .map(|(row, ratio)| (row, ratio.middle()))
                    .collect()
            },
        )
    },
};

pub(super) const TIME: Plot = Plot {
    name: "pairwise-time",
    title: "Which of two algorithms is faster?",
    caption: "Each point is an instance that both answered. Below the diagonal the first algorithm is faster.",
    draw: |analysis, palette| {
        draw(
            analysis,
            palette,
            TIME.title,
            ["second: seconds", "first: seconds"].map(|label| (label, Scale::Log)),
            |case, problem| {
                let times = case.solutions(problem).filter_map(|(row, _)| {
                    Some((row, row.seconds.filter(|seconds| seconds.is_finite())?.max(SHORTEST)))
                });
                times.collect()
            },
        )
    },
};

/// Each with whether its reference is exact.
type Points = Vec<(Point, bool)>;

type Measure = for<'a> fn(&Case<'a>, Objective) -> Vec<(&'a Row, f64)>;

/// With too many pairs of algorithms to show, outside solvers and variants go first, then the most instances.
fn draw(
    analysis: &Analysis,
    palette: &Palette,
    title: &str,
    [x, y]: [(&str, Scale); 2],
    measure: Measure,
) -> Drawing {
    let mut points = Vec::new();
    for (case, (problem, noun)) in
        analysis.cases.iter().flat_map(|case| PROBLEMS.map(|problem| (case, problem)))
    {
        let measured = Vec::from_iter(
            measure(case, problem).into_iter().map(|(row, value)| (Name::of(row), value)),
        );
        let is_exact = x.1 == Scale::Log || case.is_proven(problem);
        for &(first, y) in &measured {
            points.extend(
                measured
                    .iter()
                    .filter(|second| second.0 < first)
                    .map(|&(second, x)| ((first, second, noun), ((x, y), is_exact))),
            );
        }
    }
    let mut pairs = Vec::from_iter(group(points));
    let subtitle = format!(
        "{} of {} comparisons. Points that would cover each other are drawn once.",
        pairs.len().min(MOST_PANELS),
        pairs.len()
    );
    pairs.sort_by_key(|((first, ..), points)| (!first.is_own, !points.len()));
    let panel = |((first, second, noun), points): ((Name, Name, &str), Points)| {
        let all = Sample::new(points.iter().flat_map(|&((x, y), _)| [x, y]))?;
        let diagonal =
            Series::Guide("", [0.0, 1.0].map(|share| (all.quantile(share), all.quantile(share))));
        let name =
            format!("{noun}: {} against {}", shorten(first.text, 12), shorten(second.text, 12));
        let style = palette.style(first.text);
        let scatter = |style, wanted| {
            Series::Scatter(
                style,
                points.iter().filter(|point| point.1 == wanted).map(|point| point.0).collect(),
            )
        };
        Some(Panel {
            name,
            series: vec![scatter(style, true), scatter(style.hollow(), false), diagonal],
        })
    };
    Panels {
        title,
        subtitle,
        x,
        y,
        legend: Vec::new(),
        panels: pairs.into_iter().take(MOST_PANELS).filter_map(panel).collect(),
    }
    .draw()
}
