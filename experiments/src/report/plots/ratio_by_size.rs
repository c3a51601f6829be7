//! Mean ratios against the number of vertices.

use std::collections::BTreeSet;

use super::shared::{binned, bound_note, marked};
use super::{Drawing, Plot};
use crate::report::analysis::{Analysis, Name, PROBLEMS, is_heuristic};
use crate::report::chart::panels::{Panel, Panels, Series};
use crate::report::chart::{Palette, Scale};
use crate::report::sample::{Sample, group};
use crate::report::text::shorten;

pub(super) const PLOT: Plot = Plot {
    name: "ratio-by-size",
    title: "Do the ratios change with size?",
    caption: "Mean ratio among instances of similar size. Each panel has its own scale.",
    draw,
};

fn draw(analysis: &Analysis, palette: &Palette) -> Drawing {
    let mut shown = BTreeSet::new();
    let mut panels = Vec::new();
    for (family, cases) in group(analysis.cases.iter().map(|case| (case.family, case))) {
        for (problem, noun) in PROBLEMS {
            let curves = group(cases.iter().flat_map(|case| {
                let ratios = case.ratios(problem).filter(|(row, ..)| is_heuristic(&row.algorithm));
                ratios.filter_map(|(row, kind, ratio)| {
                    let size = case.vertices?.max(1) as f64;
                    Some(((Name::algorithm(&row.algorithm), kind), (size, ratio)))
                })
            }));
            shown.extend(curves.keys().map(|(algorithm, _)| *algorithm));
            let series = curves.iter().map(|((algorithm, kind), points)| {
                let style = marked(palette.style(algorithm.text), *kind);
                Series::Curve(style, binned(points, Sample::mean))
            });
            let sizes = Sample::new(curves.values().flatten().map(|point| point.0));
            let Some(sizes) = sizes else { continue };
            // The line at 1 keeps the axis from magnifying small differences.
            let ends = [0, sizes.count() - 1].map(|index| (sizes.values()[index], 1.0));
            let series = series.chain([Series::Guide("", ends)]);
            let name = format!("{}: {noun}", shorten(family.text, 30));
            panels.push(Panel { name, series: series.collect() });
        }
    }
    let chart = Panels {
        title: PLOT.title,
        subtitle: bound_note(analysis.cut_ratios.iter().chain(&analysis.flow_ratios)),
        x: ("vertices", Scale::Log),
        y: ("mean value ÷ reference", Scale::Linear),
        legend: shown.iter().map(|name| (name.text.to_owned(), palette.style(name.text))).collect(),
        panels,
    };
    chart.draw()
}
