//! Mean ratios against the number of vertices.

use std::collections::BTreeSet;

use super::shared::bins;
use super::{Drawing, Plot, drawing};
use crate::report::analysis::Analysis;
use crate::report::case::PROBLEMS;
use crate::report::chart::panels::{Panel, Panels, Series};
use crate::report::chart::{Palette, Scale, Style};
use crate::report::ratios::{Ratio, Ratios};
use crate::report::sample::{Sample, group};

pub(super) const PLOT: Plot = Plot {
    name: "ratio-by-size",
    title: "Do the ratios change with size?",
    caption: "Mean ratio among instances of similar size, which may differ in other keys too. Each \
              panel has its own scale, and one in which nothing changes is left out.",
    draw,
};

/// Means that differ by less than this do not change.
const LEAST_CHANGE: f64 = 0.005;

/// The mean ratio at each size.
type Curve = Vec<(f64, Ratio)>;

fn draw(analysis: &Analysis, palette: &Palette) -> Drawing {
    let (mut shown, mut panels) = (BTreeSet::new(), Vec::new());
    for (category, members) in &analysis.categories {
        for (problem, noun) in PROBLEMS {
            let runs = analysis.cases_of(members).flat_map(|case| {
                let size = case.vertices().map(|vertices| vertices.max(1) as f64);
                case.ratios(problem).filter_map(move |(row, it)| Some((row.name, (size?, it))))
            });
            let runs = group(runs.filter(|(name, _)| name.is_heuristic()));
            let curves = Vec::from_iter(runs.into_iter().map(|(name, runs)| (name, means(runs))));
            if !curves.iter().any(|(_, curve)| changes(curve)) {
                continue;
            }
            shown.extend(curves.iter().map(|(name, _)| *name));
            let sizes = Sample::new(curves.iter().flat_map(|it| &it.1).map(|&(size, _)| size));
            // The line at 1 keeps the axis from magnifying small differences.
            let guide =
                sizes.map(|it| Series::Guide("", [0.0, 1.0].map(|end| (it.quantile(end), 1.0))));
            let series =
                curves.iter().flat_map(|(name, curve)| series(palette.style(name.text), curve));
            panels.push(Panel::new(format!("{noun}, {category}"), series.chain(guide)));
        }
    }
    let chart = Panels {
        subtitle: "Every instance counts. Where optima are unproven, a bar joins the proven bounds on the mean; it is no confidence interval.".into(),
        x: ("vertices", Scale::Log),
        y: ("mean value ÷ optimum", Scale::Linear),
        legend: shown.iter().map(|name| (name.text.to_owned(), palette.style(name.text))).collect(),
        panels,
    };
    drawing(chart)
}

fn means(runs: Vec<(f64, Ratio)>) -> Curve {
    let mean = |(size, ratios): (f64, Vec<Ratio>)| Some((size, Ratios::new(&ratios)?.mean()));
    bins(runs).into_iter().filter_map(mean).collect()
}

fn changes(curve: &Curve) -> bool {
    curve.iter().any(|(_, mean)| (mean.near - curve[0].1.near).abs() >= LEAST_CHANGE)
}

fn series(style: Style, curve: &Curve) -> [Series; 2] {
    let ranges = curve.iter().filter(|(_, mean)| !mean.is_exact() && mean.far.is_finite());
    [
        Series::Curve(style, curve.iter().map(|&(size, mean)| (size, mean.middle())).collect()),
        Series::Ranges(
            style,
            ranges.flat_map(|&(size, it)| [(size, it.near), (size, it.far)]).collect(),
        ),
    ]
}
