//! The integer optima ÷ the LP optimum, by family.

use super::shared::{marked, sections};
use super::{Drawing, Plot};
use crate::record::Objective;
use crate::report::analysis::{Analysis, Case, PROBLEMS, quotient};
use crate::report::chart::strips::{Strip, Strips};
use crate::report::chart::{Palette, Style};
use crate::report::reference::{Kind, noise};
use crate::report::sample::Sample;
use crate::report::text::thousands;

pub(super) const PLOT: Plot = Plot {
    name: "integrality-gaps",
    title: "How far are the integer optima from the LP?",
    caption: "Integrality gaps: flows lie at or below 1 and cuts at or above it, on trees within a \
              factor of 2.",
    draw,
};

fn draw(analysis: &Analysis, _: &Palette) -> Drawing {
    let samples = Sample::by_key(analysis.cases.iter().flat_map(|case| {
        PROBLEMS.into_iter().enumerate().filter_map(|(index, (problem, noun))| {
            let kind = if case.is_proven(problem) { Kind::Optimum } else { Kind::Bound };
            Some(((case.family, index, noun, kind), gap(case, problem)?))
        })
    }));
    let unproven = samples.iter().filter(|((.., kind), _)| *kind == Kind::Bound);
    let subtitle = format!(
        "Filled: proven optima. Hollow: the best solution found, which only bounds the gap ({} of {}).",
        thousands(unproven.map(|(_, sample)| sample.count()).sum()),
        thousands(samples.values().map(Sample::count).sum()),
    );
    let strips = samples.into_iter().map(|((family, index, noun, kind), sample)| {
        let label = match kind {
            Kind::Optimum => format!("{noun} optimum ÷ LP"),
            Kind::Bound => format!("best {noun} found ÷ LP"),
        };
        (family, Strip { label, style: marked(Style::nth(index), kind), sample })
    });
    let chart = Strips {
        title: PLOT.title,
        subtitle,
        axis_label: "integer optimum ÷ LP optimum",
        // Thirty bins to a unit put 1/2, 1 and 2 on the edges of bins.
        range: (13.0 / 30.0, 63.0 / 30.0),
        limits: &[(0.5, "limit: 1/2"), (2.0, "limit: 2")],
        sections: sections(strips),
    };
    chart.draw()
}

fn gap(case: &Case, problem: Objective) -> Option<f64> {
    let (best, lp) = (case.evidence.best(problem)? as f64, case.evidence.fractional?);
    if (best - lp).abs() <= noise(lp) { Some(1.0) } else { quotient(best, lp) }
}
