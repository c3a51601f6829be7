//! The gap of Proposition 6.1 against k.

use super::shared::marked;
use super::{Drawing, Plot};
use crate::record::Objective::{Flow, Multicut};
use crate::report::analysis::{Analysis, Case, GRID, quotient};
use crate::report::chart::panels::{Panel, Panels, Series};
use crate::report::chart::{Palette, Scale, Style};
use crate::report::reference::Kind;
use crate::report::sample::group;

pub(super) const PLOT: Plot = Plot {
    name: "grid-gap",
    title: "How does the gap grow on grids?",
    caption: "Proposition 6.1: beyond trees, the gap to the integral flow is at least k/2.",
    draw,
};

/// The numerator of a gap, or a bound on it from below.
type Numerator = fn(&Case) -> Option<(f64, Kind)>;

const GAPS: [(&str, Numerator); 2] = [
    ("LP optimum ÷ maximum integral flow", |case| {
        Some((case.evidence.fractional?, Kind::Optimum))
    }),
    ("minimum multicut ÷ maximum integral flow", |case| {
        case.evidence.reference(Multicut).map(|cut| (cut.value as f64, cut.kind))
    }),
];

fn draw(analysis: &Analysis, _: &Palette) -> Drawing {
    let grids = analysis.cases.iter().filter(|case| case.family.text == GRID);
    let gaps = group(grids.flat_map(|case| {
        GAPS.iter().enumerate().filter_map(|(index, (_, numerator))| {
            let ((top, kind), flow) = (numerator(case)?, case.evidence.reference(Flow)?);
            let point = (case.pairs? as f64, quotient(top, flow.value as f64)?);
            Some(((index, kind.max(flow.kind)), point))
        })
    }));
    let ks = || gaps.values().flatten().map(|point| point.0);
    let Some((low, high)) = ks().reduce(f64::min).zip(ks().reduce(f64::max)) else {
        return Ok(None);
    };
    let unproven = gaps.iter().filter(|((_, kind), _)| *kind == Kind::Bound);
    let subtitle = format!(
        "Filled: from proven optima. Hollow: from bounds, so the true gap may be larger ({} of {} \
         points).",
        unproven.map(|(_, points)| points.len()).sum::<usize>(),
        ks().count(),
    );
    let mut series: Vec<_> = (gaps.into_iter())
        .map(|((index, kind), points)| Series::Scatter(marked(style(index), kind), points))
        .collect();
    series.push(Series::Guide("k/2", [low - 0.5, high + 0.5].map(|k| (k, k / 2.0))));
    let chart = Panels {
        title: PLOT.title,
        subtitle,
        x: ("k, the number of pairs", Scale::Whole),
        y: ("gap", Scale::Linear),
        legend: (0..)
            .zip(GAPS)
            .map(|(index, (label, _))| (label.to_owned(), style(index)))
            .collect(),
        panels: vec![Panel { name: String::new(), series }],
    };
    chart.draw()
}

/// The two gaps often coincide, so the one beneath is drawn larger.
fn style(index: usize) -> Style {
    if index == 0 { Style::nth(0) } else { Style::nth(index).large() }
}
