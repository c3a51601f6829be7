//! Instances solved against time.

use std::collections::BTreeSet;

use super::shared::{SHORTEST, growing_curve, which_time};
use super::{Drawing, Plot, drawing};
use crate::record::RunStatus;
use crate::report::analysis::Analysis;
use crate::report::case::{Name, PROBLEMS};
use crate::report::chart::panels::{Panel, Panels, Series};
use crate::report::chart::{Palette, Scale};
use crate::report::sample::Sample;

pub(super) const PLOT: Plot = Plot {
    name: "solved-by-time",
    title: "How many instances are solved in a given time?",
    caption: "Instances with a checked answer, and those on which the algorithm proved its own answer optimal. The time is for each run alone, and algorithms may have run on different numbers of instances.",
    draw,
};

fn draw(analysis: &Analysis, palette: &Palette) -> Drawing {
    let (mut shown, mut panels) = (BTreeSet::new(), Vec::new());
    for (least, adjective) in
        [(RunStatus::Feasible, "answered"), (RunStatus::Optimal, "proven optimal")]
    {
        for (problem, noun) in PROBLEMS {
            let rows = analysis.rows().filter(|row| row.problem == problem && row.status <= least);
            let times = rows.filter_map(|row| Some((row.name, row.time?.max(SHORTEST))));
            let samples = Sample::by_key(times);
            let Some(ends) = Sample::new(
                samples.iter().flat_map(|(_, sample)| [sample.quantile(0.0), sample.quantile(1.0)]),
            ) else {
                continue;
            };
            let range = (ends.quantile(0.0), ends.quantile(1.0));
            shown.extend(samples.iter().map(|&(name, _)| name));
            let curve = |(name, sample): &(Name, Sample)| {
                Series::Curve(
                    palette.style(name.text),
                    growing_curve(range, Scale::Log, |seconds| sample.up_to(seconds) as f64),
                )
            };
            panels.push(Panel::new(format!("{noun}: {adjective}"), samples.iter().map(curve)));
        }
    }
    let subtitle = which_time(analysis);
    let legend =
        shown.iter().map(|name| (name.text.to_owned(), palette.style(name.text))).collect();
    drawing(Panels {
        subtitle,
        x: ("seconds", Scale::Log),
        y: ("instances", Scale::Whole),
        legend,
        panels,
    })
}
