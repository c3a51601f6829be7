//! Each algorithm's cut ÷ its own flow, by family.

use super::shared::{UP_TO_TWO, sections};
use super::{Drawing, Plot};
use crate::report::analysis::{Analysis, Name, is_heuristic, quotient};
use crate::report::chart::Palette;
use crate::report::chart::strips::{Strip, Strips};
use crate::report::sample::Sample;

pub(super) const PLOT: Plot = Plot {
    name: "cut-over-flow",
    title: "How far apart are an algorithm’s own cut and flow?",
    caption: "Cut weight ÷ flow: the factor that a run certifies by itself. At 1, both are optimal.",
    draw,
};

fn draw(analysis: &Analysis, palette: &Palette) -> Drawing {
    let samples = Sample::by_key(analysis.cases.iter().flat_map(|case| {
        let heuristics = case.cuts_and_flows().filter(|(algorithm, ..)| is_heuristic(algorithm));
        heuristics.filter_map(|(algorithm, cut, flow)| {
            Some((
                (case.family, Name::algorithm(algorithm)),
                quotient(cut.as_f64(), flow.as_f64())?,
            ))
        })
    }));
    let strips = samples.into_iter().map(|((family, Name { text, .. }), sample)| {
        (family, Strip { label: text.to_owned(), style: palette.style(text), sample })
    });
    let chart = Strips {
        title: PLOT.title,
        subtitle: "This ratio needs no reference, so unproven optima do not affect it.".to_owned(),
        axis_label: "cut weight ÷ flow (1 is best)",
        range: UP_TO_TWO,
        limits: &[(2.0, "primal-dual’s limit: 2")],
        sections: sections(strips),
    };
    chart.draw()
}
