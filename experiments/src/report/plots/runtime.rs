//! Solve time against the number of vertices.

use std::collections::BTreeMap;

use super::shared::{SHORTEST, binned, which_time};
use super::{Drawing, Plot, drawing};
use crate::record::{Objective, RunStatus, solves_apart};
use crate::report::analysis::Analysis;
use crate::report::case::Run;
use crate::report::chart::panels::{Panel, Panels, Series};
use crate::report::chart::{Palette, Scale, Style};
use crate::report::sample::{Sample, group};
use crate::report::text::{counted, shorten};

pub(super) const PLOT: Plot = Plot {
    name: "runtime",
    title: "How long does each algorithm take?",
    caption: "Median time among instances of similar size, on logarithmic axes.",
    draw,
};

fn draw(analysis: &Analysis, palette: &Palette) -> Drawing {
    let runs = group(analysis.cases.iter().flat_map(|case| {
        case.rows.iter().filter_map(|row| {
            let point = (case.vertices()?.max(1) as f64, seconds(row)?);
            // The others give both rows the same time.
            let apart = row.built_in().is_some_and(solves_apart).then_some(row.problem);
            Some(((case.family, row.name, apart), (point, row.was_stopped())))
        })
    }));
    let (mut legend, mut families) = (BTreeMap::new(), BTreeMap::<_, Vec<_>>::new());
    let mut stopped_runs = 0;
    for ((family, algorithm, apart), runs) in runs {
        let (name, style) = (shorten(algorithm.text, 30), palette.style(algorithm.text));
        let (label, style) = match apart {
            None => (name, style),
            Some(Objective::Flow) => (format!("{name}, flow"), style.hollow()),
            Some(_) => (format!("{name}, cut"), style),
        };
        legend.insert((algorithm, apart), (label, style));
        let all: Vec<_> = runs.iter().map(|run| run.0).collect();
        let stopped: Vec<_> = runs.iter().filter(|run| run.1).map(|run| run.0).collect();
        stopped_runs += stopped.len();
        families.entry(family).or_default().extend([
            Series::Scatter(style.cross(), stopped),
            Series::Curve(style, binned(&all, Sample::median)),
        ]);
    }
    let mut legend: Vec<_> = legend.into_values().collect();
    let mut subtitle = which_time(analysis);
    if stopped_runs > 0 {
        legend.push((
            format!("{} stopped by a limit", counted(stopped_runs, "run")),
            Style::NEUTRAL.cross(),
        ));
        subtitle += " Near a cross the true median may be higher.";
    }
    let panels = families.into_iter().map(|(family, series)| Panel::new(family.text, series));
    let (x, y) = (("vertices", Scale::Log), ("seconds", Scale::Log));
    drawing(Panels { subtitle, x, y, legend, panels: panels.collect() })
}

fn seconds(row: &Run) -> Option<f64> {
    let seconds = match row.status {
        RunStatus::Timeout => row.seconds.or(row.time_limit),
        _ => row.time.filter(|_| row.solved.is_some()),
    };
    seconds.filter(|seconds| seconds.is_finite()).map(|seconds| seconds.max(SHORTEST))
}
