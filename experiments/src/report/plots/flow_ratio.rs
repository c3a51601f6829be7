//! Flow ÷ optimum by family.

use super::shared::{bound_note, ratio_sections};
use super::{Drawing, Plot};
use crate::report::analysis::Analysis;
use crate::report::chart::{Palette, strips::Strips};

pub(super) const PLOT: Plot = Plot {
    name: "flow-ratio",
    title: "How close is the integral flow to the maximum?",
    caption: "Flow ÷ optimum. The limit of 1/2 is proven for primal-dual and minimal on trees.",
    draw,
};

fn draw(analysis: &Analysis, palette: &Palette) -> Drawing {
    let chart = Strips {
        title: PLOT.title,
        subtitle: bound_note(&analysis.flow_ratios),
        axis_label: "flow ÷ optimum (1 is best; the axis descends)",
        range: (1.0, 1.0 - 25.0 / 46.0),
        limits: &[(0.5, "primal-dual’s limit: 1/2")],
        sections: ratio_sections(&analysis.flow_ratios, palette),
    };
    chart.draw()
}
