//! The factor between each integer optimum and the LP optimum, where that is known.

use super::shared::{UP_TO_TWO, range_note, sections};
use super::{Drawing, Plot, drawing};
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
    caption: "Integrality gaps: the minimum cut ÷ the LP optimum, and that ÷ the maximum integral flow.",
    draw,
};

fn draw(analysis: &Analysis, _: &Palette) -> Drawing {
    let sections = sections(analysis.categories.iter().flat_map(|(category, members)| {
        PROBLEMS.into_iter().enumerate().filter_map(move |(index, (problem, noun))| {
            let gaps =
                Vec::from_iter(analysis.cases_of(members).filter_map(|case| gap(case, problem)));
            let label = if problem == Objective::Flow {
                format!("LP ÷ {noun}")
            } else {
                format!("{noun} ÷ LP")
            };
            let style = Style::nth(index);
            Some((category, Strip { label, style, ratios: Ratios::new(&gaps)? }))
        })
    }));
    let chart = Strips {
        subtitle: range_note(&sections),
        axis_label: "gap: the larger optimum ÷ the smaller",
        range: UP_TO_TWO,
        limit: (2.0, "limit on trees: 2"),
        sections,
    };
    drawing(chart)
}

fn gap(case: &Case, problem: Objective) -> Option<Ratio> {
    let lp = case.evidence.fractional?;
    let to_lp = |value: u64| match value as f64 {
        value if (value - lp).abs() <= noise(lp) => Some(1.0),
        value => quotient(value.max(lp), value.min(lp)),
    };
    let (bound, best) = (case.evidence.bound(problem)?, case.evidence.best(problem)?);
    Some(Ratio { near: to_lp(bound)?, far: to_lp(best)? })
}
