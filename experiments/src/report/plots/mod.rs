//! The plots. To add one, write a file with a `PLOT` and list it in `PLOTS`.

mod cost_by_quota;
mod cut_over_flow;
mod distributions;
mod gap_by_time;
mod grid_gap;
mod integrality_gaps;
mod pairwise;
mod profiles;
mod ratio_by_size;
mod runtime;
mod shared;
mod solved_by_time;
mod time_per_vertex;

use serde::Serialize;

use super::analysis::Analysis;
use super::chart::{Chart, Palette};
use crate::parallel;

const PLOTS: &[Plot] = &[
    cut_over_flow::PLOT,
    distributions::CUTS,
    distributions::FLOWS,
    distributions::CUTS_BY_KEY,
    distributions::FLOWS_BY_KEY,
    ratio_by_size::PLOT,
    cost_by_quota::PLOT,
    integrality_gaps::PLOT,
    grid_gap::PLOT,
    runtime::PLOT,
    time_per_vertex::PLOT,
    gap_by_time::PLOT,
];

/// These set algorithms against each other. They are always saved, but the pages show them only
/// beside an outside solver or a variant, since among the built-in ones they answer nothing new.
const CONTESTS: &[Plot] =
    &[solved_by_time::PLOT, profiles::QUALITY, profiles::TIME, pairwise::QUALITY, pairwise::TIME];

/// The title of the plot of Theorem 1.1.
pub(super) const THEOREM: &str = cut_over_flow::PLOT.title;

/// A plot's chart, or none if the rows hold no data for it.
type Drawing = Option<Box<dyn Chart>>;

fn drawing(chart: impl Chart + 'static) -> Drawing {
    if chart.is_empty() { None } else { Some(Box::new(chart)) }
}

pub(super) struct Plot {
    /// The file's name, without `.svg`.
    pub name: &'static str,
    pub title: &'static str,
    pub caption: &'static str,
    draw: fn(&Analysis, &Palette) -> Drawing,
}

impl Plot {
    fn path(&self) -> String {
        format!("plots/{}.svg", self.name)
    }
}

/// Every file that a report may draw.
pub(crate) fn paths() -> impl Iterator<Item = String> {
    PLOTS.iter().chain(CONTESTS).map(Plot::path)
}

/// A finished plot.
#[derive(Serialize)]
pub(super) struct Figure {
    pub path: String,
    pub title: &'static str,
    caption: &'static str,
    pub svg: String,
    pub is_on_page: bool,
}

/// What `finish` makes of each plot that has data.
pub(super) fn charted<T: Send>(
    analysis: &Analysis,
    finish: impl Fn(&Plot, &dyn Chart) -> T + Sync,
) -> Vec<T> {
    let palette = Palette(analysis.algorithms.iter().map(|name| name.text).collect());
    let chart = |plot: &Plot| Some(finish(plot, &*(plot.draw)(analysis, &palette)?));
    parallel::map(PLOTS.iter().chain(CONTESTS), chart).into_iter().flatten().collect()
}

/// Draws every plot that has data.
pub(super) fn draw_all(analysis: &Analysis) -> Result<Vec<Figure>, String> {
    let has_contest = analysis.algorithms.iter().any(|name| name.is_own);
    let figure = |plot: &Plot, chart: &dyn Chart| {
        let (path, title, caption) = (plot.path(), plot.title, plot.caption);
        let svg = chart.svg(title).map_err(|error| format!("cannot draw {path}: {error}"))?;
        let is_on_page = has_contest || PLOTS.iter().any(|it| it.name == plot.name);
        Ok(Figure { path, title, caption, svg, is_on_page })
    };
    charted(analysis, figure).into_iter().collect()
}
