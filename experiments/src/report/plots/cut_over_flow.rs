//! Each algorithm's cut ÷ its own flow.

use super::shared::{UP_TO_TWO, sections};
use super::{Drawing, Plot, drawing};
use crate::report::analysis::Analysis;
use crate::report::case::Name;
use crate::report::chart::Palette;
use crate::report::chart::strips::{Strip, Strips};
use crate::report::ratios::{Ratio, Ratios};
use crate::report::reference::quotient;

pub(super) const PLOT: Plot = Plot {
    name: "cut-over-flow",
    title: "How far apart are an algorithm’s own cut and flow?",
    caption: "Cut weight ÷ flow: the factor that a run certifies by itself. At 1, both are optimal. By Theorem 1.1 it is at most 2 for primal-dual on trees.",
    draw,
};

fn draw(analysis: &Analysis, palette: &Palette) -> Drawing {
    let strips = analysis.categories.iter().flat_map(|(category, members)| {
        let runs = analysis.cases_of(members).flat_map(|case| case.cuts_and_flows());
        let quotients = runs.filter_map(|(row, cut, flow)| {
            Some((row.name, Ratio::exactly(quotient(cut.as_f64(), flow.as_f64())?)))
        });
        let heuristics = Ratios::by_key(quotients.filter(|(name, _)| name.is_heuristic()));
        heuristics.into_iter().map(move |(Name { text, .. }, ratios)| {
            (category, Strip { label: text.to_owned(), style: palette.style(text), ratios })
        })
    });
    let chart = Strips {
        subtitle: "This ratio needs no reference, so unproven optima do not affect it.".to_owned(),
        axis_label: "cut weight ÷ flow (1 is best)",
        range: UP_TO_TWO,
        limit: (2.0, "primal-dual’s limit: 2"),
        sections: sections(strips),
    };
    drawing(chart)
}
