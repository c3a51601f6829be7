//! The integer optima ÷ the LP optimum, where that is known.

use super::shared::{range_note, sections};
use super::{Drawing, Plot};
use crate::record::Objective;
use crate::report::analysis::Analysis;
use crate::report::case::{Case, PROBLEMS};
use crate::report::chart::strips::{Strip, Strips};
use crate::report::chart::{Palette, Style};
use crate::report::ratios::{Ratio, Ratios};
use crate::report::reference::{noise, quotient};

pub(super) const PLOT: Plot = Plot {
    name: "integrality-gaps",
    title: "How far are the integer optima from the LP?",
    caption: "Integrality gaps: flows lie at or below 1 and cuts at or above it, on trees within a \
              factor of 2.",
    draw,
};

fn draw(analysis: &Analysis, _: &Palette) -> Drawing {
    let sections = sections(analysis.categories.iter().flat_map(|(category, members)| {
        PROBLEMS.into_iter().enumerate().filter_map(move |(index, (problem, noun))| {
            let gaps =
                Vec::from_iter(analysis.cases_of(members).filter_map(|case| gap(case, problem)));
            let (label, style) = (format!("{noun} optimum ÷ LP"), Style::nth(index));
            Some((category, Strip { label, style, ratios: Ratios::new(&gaps)? }))
        })
    }));
    let chart = Strips {
        title: PLOT.title,
        subtitle: range_note(&sections),
        axis_label: "integer optimum ÷ LP optimum",
        // Thirty bins to a unit put 1/2, 1 and 2 on the edges of bins.
        range: (13.0 / 30.0, 63.0 / 30.0),
        limits: &[(0.5, "limit: 1/2"), (2.0, "limit: 2")],
        sections,
    };
    chart.draw()
}

fn gap(case: &Case, problem: Objective) -> Option<Ratio> {
    let lp = case.evidence.fractional?;
    let to_lp = |value: u64| match value as f64 {
        value if (value - lp).abs() <= noise(lp) => Some(1.0),
        value => quotient(value, lp),
    };
    let (bound, best) = (case.evidence.bound(problem)?, case.evidence.best(problem)?);
    Some(Ratio { near: to_lp(bound)?, far: to_lp(best)? })
}
