//! Everything that is derived from `runs.csv`: ratios, tables, plots and the report.

mod analysis;
mod chart;
mod findings;
mod latex;
mod pages;
mod plots;
mod ratios_csv;
mod reference;
mod sample;
mod statistics;
mod tables;
mod terminal;
#[cfg(test)]
mod tests;
mod text;
mod worst;

use crate::record::{Claim, Row};
use analysis::Analysis;
pub(crate) use plots::paths as plot_paths;

/// What a report is made from.
pub(crate) struct Input<'a> {
    /// The suite's name.
    pub title: &'a str,
    pub rows: &'a [Row],
    pub claims: &'a [Claim],
    /// Warnings for the top of the report.
    pub notices: &'a [String],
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

/// Derives the result files. They do not depend on the order of the rows.
pub(crate) fn derive(input: &Input) -> Result<Derived, String> {
    let analysis = Analysis::new(input.rows);
    let (ratios, figures) =
        rayon::join(|| ratios_csv::write(&analysis), || plots::draw_all(&analysis));
    let figures = figures?;
    let mut files = vec![("ratios.csv".to_owned(), ratios?)];
    let (claims, tables) = (tables::claims(input.claims), tables::tables(&analysis));
    files.extend(pages::render(input, &analysis, (claims.as_ref(), &tables), &figures)?);
    files.push(("tables.tex".to_owned(), latex::render(claims.iter().chain(&tables))));
    files.extend(figures.into_iter().map(|figure| (figure.path, figure.svg)));
    Ok(Derived { files, table: terminal::table(&analysis), alarms: findings::alarms(&analysis) })
}
