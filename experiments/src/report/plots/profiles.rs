//! Performance profiles, after Dolan and Moré: how often an algorithm is within a factor of the best.

use std::collections::BTreeSet;

use super::shared::{SHORTEST, growing_curve, which_time};
use super::{Drawing, Plot, drawing};
use crate::record::{Objective, RunStatus};
use crate::report::analysis::Analysis;
use crate::report::case::{Name, PROBLEMS, Run};
use crate::report::chart::panels::{Panel, Panels, Series};
use crate::report::chart::{Palette, Scale};
use crate::report::reference::quotient;
use crate::report::sample::Sample;

const COUNTING: &str = "Each algorithm is counted where it ran beside another and did not decline. A failed run is never within.";

pub(super) const QUALITY: Plot = Plot {
    name: "quality-profile",
    title: "How often is an answer within a factor of the best?",
    caption: "Performance profile of the values. A curve that is higher and further left is better.",
    draw: |analysis, palette| {
        let cost = |row: &Run| {
            row.solved.map(|value| {
                if row.problem == Objective::Flow { 1.0 / value.as_f64() } else { value.as_f64() }
            })
        };
        draw(
            analysis,
            palette,
            COUNTING.to_owned(),
            ("factor from the best value", Scale::Linear),
            cost,
        )
    },
};

pub(super) const TIME: Plot = Plot {
    name: "time-profile",
    title: "How often is an algorithm within a factor of the fastest?",
    caption: "Performance profile of the time to a checked answer, however good that is. An instance that an algorithm declines does not count for it; a failed run is never within.",
    draw: |analysis, palette| {
        let cost = |row: &Run| row.time.map(|seconds| seconds.max(SHORTEST));
        draw(
            analysis,
            palette,
            which_time(analysis),
            ("factor from the shortest time", Scale::Log),
            cost,
        )
    },
};

fn draw(
    analysis: &Analysis,
    palette: &Palette,
    subtitle: String,
    x: (&'static str, Scale),
    cost: fn(&Run) -> Option<f64>,
) -> Drawing {
    let (mut shown, mut panels) = (BTreeSet::new(), Vec::new());
    for (problem, noun) in PROBLEMS {
        let mut factors = Vec::new();
        for case in &analysis.cases {
            let rows = case
                .rows
                .iter()
                .filter(|row| row.problem == problem && row.status != RunStatus::Unsupported);
            let costs = rows.map(|row| (row.name, cost(row).filter(|_| row.solved.is_some())));
            let best = costs.clone().filter_map(|entry| entry.1).fold(f64::INFINITY, f64::min);
            let factor = |cost: Option<f64>| {
                cost.and_then(|cost| quotient(cost, best)).unwrap_or(f64::INFINITY)
            };
            if costs.clone().count() > 1 {
                factors.extend(costs.map(|(name, cost)| (name, factor(cost))));
            }
        }
        let last = factors
            .iter()
            .map(|entry| entry.1)
            .filter(|factor| factor.is_finite())
            .fold(1.01, f64::max);
        let samples = Sample::by_key(factors);
        shown.extend(samples.iter().map(|&(name, _)| name));
        let curve = |(name, sample): &(Name, Sample)| {
            Series::Curve(
                palette.style(name.text),
                growing_curve((1.0, last), x.1, |factor| {
                    100.0 * sample.up_to(factor) as f64 / sample.count() as f64
                }),
            )
        };
        panels.extend((!samples.is_empty()).then(|| Panel::new(noun, samples.iter().map(curve))));
    }
    let legend =
        shown.iter().map(|name| (name.text.to_owned(), palette.style(name.text))).collect();
    drawing(Panels { subtitle, x, y: ("instances, %", Scale::Linear), legend, panels })
}
