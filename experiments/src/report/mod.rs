//! Everything that is derived from `runs.csv`: ratios, tables, plots and the report.

mod analysis;
mod case;
mod category;
mod chart;
mod exhibits;
mod findings;
mod influence;
mod latex;
mod overview;
mod pages;
mod plots;
mod ratios;
mod ratios_csv;
mod reference;
mod sample;
mod statistics;
mod table;
mod tables;
mod terminal;
#[cfg(test)]
mod tests;
mod text;
mod worst;

use crate::record::{Claim, Row};
use analysis::Analysis;

/// What a report is made from.
pub(crate) struct Input<'a> {
    /// The suite's name.
    pub title: &'a str,
    pub rows: &'a [Row],
    pub claims: &'a [Claim],
    /// Warnings for the top of the report.
    pub notices: &'a [String],
    /// The keys by which to split the ratios, or none for those that matter.
    pub by: &'a [&'static str],
}

/// The derived part of a result folder.
#[derive(Debug, PartialEq, Eq)]
pub(crate) struct Derived {
    /// Each file's path within the folder, and its content.
    pub files: Vec<(String, String)>,
    /// A short table for the terminal.
    pub table: String,
    /// Signs that a solver or a result file is wrong.
    pub alarms: Vec<String>,
}

/// Every picture that a report may write.
pub(crate) fn plot_paths() -> impl Iterator<Item = String> {
    plots::paths().chain(exhibits::paths())
}

/// Derives the result files. They do not depend on the order of the rows.
pub(crate) fn derive(input: &Input) -> Result<Derived, String> {
    let analysis = Analysis::new(input.rows, input.by);
    let (ratios, figures) =
        rayon::join(|| ratios_csv::write(&analysis), || plots::draw_all(&analysis));
    let figures = figures?;
    let mut files = vec![("ratios.csv".to_owned(), ratios?)];
    let (claims, tables) = (tables::claims(input.claims), tables::tables(&analysis));
    let exhibits = exhibits::exhibits(&analysis);
    files.extend(pages::render(
        input,
        &analysis,
        (claims.as_ref(), &tables),
        (&figures, &exhibits),
    )?);
    files.push(("tables.tex".to_owned(), latex::render(claims.iter().chain(&tables))));
    files.extend(figures.into_iter().map(|figure| (figure.path, figure.svg)));
    files.extend(exhibits.into_iter().flat_map(|it| it.drawings).map(|it| (it.path, it.svg)));
    Ok(Derived { files, table: terminal::table(&analysis), alarms: findings::alarms(&analysis) })
}
