//! Everything that is derived from `runs.csv`: ratios, tables, plots and the report.

mod analysis;
mod case;
mod category;
mod chart;
mod duels;
mod exhibits;
mod findings;
mod inference;
mod influence;
mod latex;
mod overview;
mod pages;
mod paper;
mod plots;
mod ratios;
mod ratios_csv;
mod reference;
mod sample;
mod selection;
mod statistics;
mod table;
mod tables;
mod terminal;
#[cfg(test)]
mod tests;
mod text;
mod worst;

pub(crate) use analysis::Analysis;
pub use duels::Duel;
use duels::Tournament;
pub(crate) use duels::duels_with_table;
use pages::Contents;
pub(crate) use paper::{WRITTEN_BY_TREECUT, paper_files};
pub(crate) use selection::Selection;

use crate::record::Claim;

/// What a report has besides its rows.
#[derive(Default)]
pub(crate) struct Input<'a> {
    /// The suite's name.
    pub title: &'a str,
    pub claims: &'a [Claim],
    /// Warnings for the top of the report.
    pub notices: &'a [String],
    /// The builds that recorded the rows.
    pub builds: &'a [String],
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
pub(crate) fn derive(analysis: &Analysis, input: &Input) -> Result<Derived, String> {
    let tournament = Tournament::new(analysis);
    let of_rows =
        || (tables::tables(analysis), overview::table(analysis), terminal::table(analysis));
    let in_words = || (findings::findings(analysis, &tournament), findings::alarms(analysis));
    let ((ratios, figures), ((tables, overview, terminal), (mut sentences, alarms))) = rayon::join(
        || rayon::join(|| ratios_csv::write(analysis), || plots::draw_all(analysis)),
        || rayon::join(of_rows, in_words),
    );
    let verdicts = findings::verdicts(input.claims);
    sentences.extend(verdicts.clone());
    let contents = Contents {
        warnings: [&alarms, input.notices].concat(),
        findings: sentences,
        has_own_algorithms: analysis.algorithms.iter().any(|name| name.is_own),
        claims: tables::claims(input.claims),
        comparison: tournament.table(),
        overview,
        tables,
        figures: figures?,
        exhibits: exhibits::exhibits(analysis),
    };
    let mut files = vec![("ratios.csv".to_owned(), ratios)];
    files.extend(pages::render(input, &contents)?);
    let Contents { claims, comparison, tables, figures, exhibits, .. } = contents;
    files.push((
        "tables.tex".to_owned(),
        latex::render(claims.iter().chain(&comparison).chain(&tables)),
    ));
    files.extend(figures.into_iter().map(|figure| (figure.path, figure.svg)));
    files.extend(exhibits.into_iter().flat_map(|it| it.drawings).map(|it| (it.path, it.svg)));
    let table = verdicts.map(|it| it + "\n\n").unwrap_or_default() + &terminal;
    Ok(Derived { files, table, alarms })
}
