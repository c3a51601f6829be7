//! The plots. To add one, write a file with a `PLOT` and list it in `PLOTS`.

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
use super::chart::Palette;
use crate::parallel;

const PLOTS: &[Plot] = &[
    distributions::CUTS,
    distributions::FLOWS,
    distributions::CUTS_BY_KEY,
    distributions::FLOWS_BY_KEY,
    ratio_by_size::PLOT,
    integrality_gaps::PLOT,
    grid_gap::PLOT,
    runtime::PLOT,
    time_per_vertex::PLOT,
    gap_by_time::PLOT,
];

/// These set algorithms against each other. They are always saved, but the pages show them only
/// beside an outside solver or a variant, since among the built-in ones they answer nothing new.
const CONTESTS: &[Plot] = &[
    cut_over_flow::PLOT,
    solved_by_time::PLOT,
    profiles::QUALITY,
    profiles::TIME,
    pairwise::QUALITY,
    pairwise::TIME,
];

/// A plot's SVG, or none if the rows hold no data for it.
type Drawing = Result<Option<String>, String>;

struct Plot {
    /// The file's name, without `.svg`.
    name: &'static str,
    title: &'static str,
    caption: &'static str,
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
    title: &'static str,
    caption: &'static str,
    pub svg: String,
    pub is_on_page: bool,
}

/// Draws every plot that has data.
pub(super) fn draw_all(analysis: &Analysis) -> Result<Vec<Figure>, String> {
    let algorithms = analysis.algorithms();
    let palette = Palette(algorithms.iter().map(|name| name.text).collect());
    let has_contest = algorithms.iter().any(|name| name.is_own);
    let figure = |plot: &Plot, is_on_page| {
        let path = plot.path();
        let drawing = (plot.draw)(analysis, &palette);
        let svg = drawing.map_err(|error| format!("cannot draw {path}: {error}"))?;
        Ok(svg.map(|svg| Figure {
            path,
            title: plot.title,
            caption: plot.caption,
            svg,
            is_on_page,
        }))
    };
    let plots = PLOTS.iter().map(|plot| (plot, true));
    let contests = CONTESTS.iter().map(|plot| (plot, has_contest));
    let figures = parallel::map(plots.chain(contests), |(plot, is_shown)| figure(plot, is_shown));
    figures.into_iter().filter_map(Result::transpose).collect()
}
