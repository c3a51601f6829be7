//! Figures and tables for a two-column paper, each in a file of its own.

use std::collections::HashSet;

use super::analysis::Analysis;
use super::chart::Chart;
use super::duels::Tournament;
use super::latex::{self, MISSING_GLYPHS, escape};
use super::plots::{self, Plot};
use super::text::slug;
use super::{overview, tables};
use crate::record::Claim;

/// The first line of each file, by which a later report knows that it may remove it.
pub(crate) const WRITTEN_BY_TREECUT: &str =
    "% Written by treecut, and replaced by its next report. Without this line it is yours.\n";

const NEEDS: &str = r"% It needs \usepackage{booktabs,tikz} and \usepackage[T1]{fontenc}.
";

/// LaTeX holds only a few dozen floats that wait for a page.
const MOST_WAITING: usize = 12;

const LONGEST_SUFFIX: usize = 60;

/// Each file's name and content. The last is `article.tex`, which includes the others.
pub(crate) fn paper_files(
    analysis: &Analysis,
    claims: &[Claim],
    builds: &[String],
) -> Vec<(String, String)> {
    let leading =
        [Tournament::new(analysis).table(), tables::claims(claims), overview::table(analysis)];
    let tables = leading.into_iter().flatten().chain(tables::tables(analysis));
    let mut floats = Vec::from_iter(plots::charted(analysis, figures).into_iter().flatten());
    floats.extend(tables.map(|table| (format!("table-{}", table.name), latex::floats(&table))));
    let article = article(&floats, builds);
    let files = floats.into_iter().map(|(stem, float)| {
        let glyphs = if float.contains(r"\treecutchar") { MISSING_GLYPHS } else { "" };
        (format!("{stem}.tex"), [WRITTEN_BY_TREECUT, NEEDS, glyphs, &float].concat())
    });
    files.chain([("article.tex".to_owned(), article)]).collect()
}

/// The stem of each part's file, and its float.
fn figures(plot: &Plot, chart: &dyn Chart) -> Vec<(String, String)> {
    let mut taken = HashSet::new();
    let float = |((part, picture), number): ((String, String), usize)| {
        let mut name = slug(&format!(
            "{} {}",
            plot.name,
            String::from_iter(part.chars().take(LONGEST_SUFFIX))
        ));
        while !taken.insert(name.clone()) {
            name += &format!("-{number}");
        }
        let part = if part.is_empty() { part } else { format!(" ({part})") };
        let caption =
            escape(&format!("{}{part} {} {}", plot.title, plot.caption, chart.subtitle()));
        let float = format!(
            "\\begin{{figure}}[tbp]\n\\centering\n{picture}\\caption{{{caption}}}\n\\label{{fig:{name}}}\n\\end{{figure}}\n"
        );
        (format!("figure-{name}"), float)
    };
    chart.tikz().into_iter().zip(1..).map(float).collect()
}

fn article(floats: &[(String, String)], builds: &[String]) -> String {
    let (mut body, mut waiting) = (String::new(), 0);
    for (stem, float) in floats {
        body += &format!("\\input{{{stem}}}\n");
        waiting += float.matches(r"\caption").count();
        if waiting >= MOST_WAITING {
            (body, waiting) = (body + "\\clearpage\n", 0);
        }
    }
    let builds = String::from_iter(builds.iter().map(|build| escape(&format!(" Run by {build}."))));
    format!(
        r"{WRITTEN_BY_TREECUT}\documentclass[twocolumn]{{article}}
\usepackage[T1]{{fontenc}}
\usepackage{{booktabs,tikz}}
\IfFileExists{{lmodern.sty}}{{\usepackage{{lmodern}}}}{{}}
\begin{{document}}
{{\raggedright Each figure and table is in a file of its own, and has that file's name in its label.{builds}\par}}
{body}\end{{document}}
"
    )
}
