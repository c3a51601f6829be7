//! Cut ÷ optimum by family.

use super::shared::{UP_TO_TWO, bound_note, ratio_sections};
use super::{Drawing, Plot};
use crate::report::analysis::Analysis;
use crate::report::chart::{Palette, strips::Strips};

pub(super) const PLOT: Plot = Plot {
    name: "cut-ratio",
    title: "How close is the multicut to the minimum?",
    caption: "Cut weight ÷ optimum. The limit of 2 is proven for primal-dual and minimal on trees.",
    draw,
};

fn draw(analysis: &Analysis, palette: &Palette) -> Drawing {
    let chart = Strips {
        title: PLOT.title,
        subtitle: bound_note(&analysis.cut_ratios),
        axis_label: "cut weight ÷ optimum (1 is best)",
        range: UP_TO_TWO,
        limits: &[(2.0, "primal-dual’s limit: 2")],
        sections: ratio_sections(&analysis.cut_ratios, palette),
    };
    chart.draw()
}
