//! Two algorithms on the same instances, one on each axis.

use super::shared::{SHORTEST, which_time};
use super::{Drawing, Plot, drawing};
use crate::record::Objective;
use crate::report::analysis::Analysis;
use crate::report::case::{Case, Name, PROBLEMS, Run};
use crate::report::chart::panels::{Panel, Panels, Point, Series};
use crate::report::chart::{Palette, Scale};
use crate::report::sample::{Sample, group};
use crate::report::text::shorten;

const MOST_PANELS: usize = 8;

pub(super) const QUALITY: Plot = Plot {
    name: "pairwise-quality",
    title: "Which of two algorithms gives the better answer?",
    caption: "Each point is an instance. Below the diagonal the algorithm on the upright axis has the smaller value: better for a cut, worse for a flow. A hollow point is the middle of a range.",
    draw: |analysis, palette| {
        draw(analysis, palette, ("value ÷ optimum", Scale::Linear), |case, problem| {
            case.ratios(problem)
                .filter(|(row, _)| row.name.is_heuristic())
                .map(|(row, ratio)| (row, ratio.middle()))
                .collect()
        })
    },
};

pub(super) const TIME: Plot = Plot {
    name: "pairwise-time",
    title: "Which of two algorithms is faster?",
    caption: "Each point is an instance that both answered. Below the diagonal the algorithm on the upright axis is faster.",
    draw: |analysis, palette| {
        draw(analysis, palette, ("seconds", Scale::Log), |case, problem| {
            let times =
                case.solutions(problem).filter_map(|(row, _)| Some((row, row.time?.max(SHORTEST))));
            times.collect()
        })
    },
};

/// Each with whether its reference is exact.
type Points = Vec<(Point, bool)>;

type Measure = for<'s, 'a> fn(&'s Case<'a>, Objective) -> Vec<(&'s Run<'a>, f64)>;

/// With too many pairs of algorithms to show, outside solvers and variants go first, then the most instances.
fn draw(
    analysis: &Analysis,
    palette: &Palette,
    axis: (&'static str, Scale),
    measure: Measure,
) -> Drawing {
    let mut points = Vec::new();
    for (case, (problem, noun)) in
        analysis.cases.iter().flat_map(|case| PROBLEMS.map(|problem| (case, problem)))
    {
        let measured = Vec::from_iter(
            measure(case, problem).into_iter().map(|(row, value)| (row.name, value)),
        );
        let is_exact = axis.1 == Scale::Log || case.is_proven(problem);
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
    let note = match axis.1 {
        Scale::Log => which_time(analysis),
        _ => "Points that would cover each other are drawn once.".to_owned(),
    };
    let subtitle =
        format!("{} of {} comparisons. {note}", pairs.len().min(MOST_PANELS), pairs.len());
    pairs.sort_by_key(|((first, ..), points)| (!first.is_own, !points.len()));
    let panel = |((first, second, noun), points): ((Name, Name, &str), Points)| {
        let all = Sample::new(points.iter().flat_map(|&((x, y), _)| [x, y]))?;
        let diagonal =
            Series::Guide("", [0.0, 1.0].map(|share| (all.quantile(share), all.quantile(share))));
        let name =
            format!("{noun}: {} against {}", shorten(first.text, 18), shorten(second.text, 18));
        let style = palette.style(first.text);
        let scatter = |style, wanted| {
            Series::Scatter(
                style,
                points.iter().filter(|point| point.1 == wanted).map(|point| point.0).collect(),
            )
        };
        Some(Panel {
            name,
            subjects: Some([second.text, first.text].map(str::to_owned)),
            series: vec![scatter(style, true), scatter(style.hollow(), false), diagonal],
        })
    };
    drawing(Panels {
        subtitle,
        x: axis,
        y: axis,
        legend: Vec::new(),
        panels: pairs.into_iter().take(MOST_PANELS).filter_map(panel).collect(),
    })
}
