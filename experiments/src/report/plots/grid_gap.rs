//! The gap of Proposition 6.1 against k.

use super::{Drawing, Plot, drawing};
use crate::record::Objective::{Flow, Multicut};
use crate::report::analysis::Analysis;
use crate::report::case::{Case, GRID};
use crate::report::chart::panels::{Panel, Panels, Series};
use crate::report::chart::{Palette, Scale, Style};
use crate::report::reference::quotient;
use crate::report::sample::group;

pub(super) const PLOT: Plot = Plot {
    name: "grid-gap",
    title: "How does the gap grow on grids?",
    caption: "Proposition 6.1: beyond trees, the gap to the integral flow is at least k/2.",
    draw,
};

/// The numerator of a gap, or the best that was found for it, and whether it is proven.
type Numerator = fn(&Case) -> Option<(f64, bool)>;

const GAPS: [(&str, Numerator); 2] = [
    ("LP optimum ÷ maximum integral flow", |case| Some((case.evidence.fractional?, true))),
    ("minimum multicut ÷ maximum integral flow", |case| {
        Some((case.evidence.best(Multicut)? as f64, case.is_proven(Multicut)))
    }),
];

fn draw(analysis: &Analysis, _: &Palette) -> Drawing {
    let grids = analysis.cases.iter().filter(|case| case.family.text == GRID);
    let gaps = group(grids.flat_map(|case| {
        GAPS.iter().enumerate().filter_map(|(index, (_, numerator))| {
            let ((top, is_proven), flow) = (numerator(case)?, case.evidence.best(Flow)?);
            let point = (case.parameters.pairs? as f64, quotient(top, flow as f64)?);
            Some(((index, is_proven && case.is_proven(Flow)), point))
        })
    }));
    let ks = || gaps.iter().flat_map(|(_, points)| points).map(|point| point.0);
    let (low, high) = ks().reduce(f64::min).zip(ks().reduce(f64::max))?;
    let unproven = gaps.iter().filter(|((_, is_proven), _)| !is_proven);
    let subtitle = format!(
        "Filled: from proven optima. Hollow: from the best solutions found, so the true gap may be smaller ({} of {} \
         points).",
        unproven.map(|(_, points)| points.len()).sum::<usize>(),
        ks().count(),
    );
    let mut series: Vec<_> = (gaps.into_iter())
        .map(|((index, is_proven), points)| {
            Series::Scatter(if is_proven { style(index) } else { style(index).hollow() }, points)
        })
        .collect();
    series.push(Series::Guide("k/2", [low - 0.5, high + 0.5].map(|k| (k, k / 2.0))));
    let chart = Panels {
        subtitle,
        x: ("k, the number of pairs", Scale::Whole),
        y: ("gap", Scale::Linear),
        legend: (0..)
            .zip(GAPS)
            .map(|(index, (label, _))| (label.to_owned(), style(index)))
            .collect(),
        panels: vec![Panel::new("", series)],
    };
    drawing(chart)
}

/// The two gaps often coincide, so the one beneath is drawn larger.
fn style(index: usize) -> Style {
    if index == 0 { Style::nth(0) } else { Style::nth(index).large() }
}
