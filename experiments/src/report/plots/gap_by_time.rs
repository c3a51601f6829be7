//! How the proven gap of a search closes.

use super::{Drawing, Plot, drawing};
use crate::record::Gaps;
use crate::report::analysis::Analysis;
use crate::report::case::{Name, PROBLEMS, Run};
use crate::report::chart::panels::{Panel, Panels, Point, Series};
use crate::report::chart::{Palette, Scale, Style};
use crate::report::sample::{Sample, group};
use crate::report::text::{counted, shorten};

pub(super) const PLOT: Plot = Plot {
    name: "gap-by-time",
    title: "How fast do exact and anytime close the gap?",
    caption: "Mean gap between value and proven bound.",
    draw,
};

fn draw(analysis: &Analysis, _: &Palette) -> Drawing {
    let rows =
        analysis.cases.iter().flat_map(|case| case.rows.iter().map(|row| (case.family, row)));
    let families = group(rows.filter(|(_, row)| !row.gaps.0.is_empty()));
    let panel = |(family, rows): &(Name, Vec<&Run>)| {
        let last = rows.iter().filter_map(|row| row.seconds).fold(1e-3, f64::max);
        let series = PROBLEMS.iter().enumerate().map(|(index, (problem, _))| {
            let runs: Vec<&Gaps> =
                rows.iter().filter(|row| row.problem == *problem).map(|row| &row.gaps).collect();
            Series::Curve(Style::nth(index), curve(&runs, last))
        });
        Panel::new(shorten(family.text, 30), series)
    };
    let legend = PROBLEMS
        .iter()
        .enumerate()
        .map(|(index, (_, noun))| ((*noun).to_owned(), Style::nth(index)));
    let chart = Panels {
        subtitle: format!(
            "Means over {}. Before its first answer a run counts with that answer's gap.",
            counted(families.iter().map(|(_, rows)| rows.len()).sum(), "row")
        ),
        x: ("seconds of solving", Scale::Log),
        y: ("gap, %", Scale::Linear),
        legend: legend.collect(),
        panels: families.iter().map(panel).collect(),
    };
    drawing(chart)
}

/// One point for each halving of the time.
fn curve(runs: &[&Gaps], last: f64) -> Vec<Point> {
    let at = |gaps: &Gaps, time: f64| {
        gaps.0.iter().rfind(|point| point.0 <= 1.05 * time).unwrap_or(&gaps.0[0]).1
    };
    let times =
        (0..20).rev().map(|halvings| last / f64::from(1 << halvings)).filter(|&time| time >= 4e-4);
    times
        .filter_map(|time| {
            Some((time, 100.0 * Sample::new(runs.iter().map(|gaps| at(gaps, time)))?.mean()))
        })
        .collect()
}
