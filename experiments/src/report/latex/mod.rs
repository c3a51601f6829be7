//! The report's tables in LaTeX: all in `tables.tex`, or each as a float.

mod columns;
mod glyphs;

use columns::{Columns, FOR_A_PAGE, FOR_AN_ARTICLE, PADDING};
pub(super) use glyphs::{escape, width};

use super::table::Table;

const PACKAGES: &str = r"% These tables need \usepackage{booktabs,longtable} and \usepackage[T1]{fontenc}.
";

pub(super) const MISSING_GLYPHS: &str = r"% A character that pdflatex has no glyph for is shown by its code. With a font that has them all,
% put \newcommand{\treecutchar}[2]{#1} in your preamble.
\providecommand{\treecutchar}[2]{{[}U+\allowbreak#2{]}}
";

/// A float cannot break, so a longer table becomes several.
const MOST_LINES_IN_A_FLOAT: f64 = 40.0;

pub(super) fn render<'a>(tables: impl Iterator<Item = &'a Table>) -> String {
    tables.fold([PACKAGES, MISSING_GLYPHS].concat(), |text, table| text + &longtable(table))
}

fn column_kinds(columns: &Columns) -> String {
    columns
        .shares()
        .map(|share| format!(r"p{{\dimexpr{share:.4}\linewidth-2\tabcolsep}}"))
        .collect()
}

fn line(table: &Table, columns: &Columns, texts: &[impl AsRef<str>]) -> String {
    let mut cells = Vec::new();
    for (column, text) in texts.iter().enumerate() {
        let side = if column < table.word_columns { "raggedright" } else { "raggedleft" };
        cells.push(format!(r"\{side} {}", glyphs::cell(text.as_ref(), columns.widths[column])));
    }
    cells.join(" & ") + r" \tabularnewline" + "\n"
}

/// The table as one float or more, in one column if it fits and otherwise in both.
pub(super) fn floats(table: &Table) -> String {
    let columns = Columns::fit(table, FOR_AN_ARTICLE);
    let (mut bodies, mut room) = (Vec::<String>::new(), 0.0);
    for row in &table.rows {
        let lines_of = |(cell, room): (&String, &f64)| (width(cell) / room).ceil();
        let lines = row.iter().zip(&columns.widths).map(lines_of).fold(1.0, f64::max);
        if lines > room {
            bodies.push(String::new());
            room = MOST_LINES_IN_A_FLOAT;
        }
        *bodies.last_mut().expect("one was added") += &line(table, &columns, row);
        room -= lines;
    }
    let float = |(body, number): (String, usize)| {
        let (caption, suffix) = match number {
            1 => (table.caption, String::new()),
            _ => ("Continued.", format!("-{number}")),
        };
        format!(
            r"\begin{{{kind}}}[tp]
\centering
\caption{{{caption}}}
\label{{tab:{name}{suffix}}}
\smallskip
\{size}
\setlength{{\tabcolsep}}{{{half_padding}em}}
\begin{{tabular}}{{{kinds}}}
\toprule
{header}\midrule
{body}\bottomrule
\end{{tabular}}
\end{{{kind}}}
",
            kind = if columns.font == FOR_AN_ARTICLE[0] { "table" } else { "table*" },
            caption = escape(&format!("{} {caption}", sentence(table.title))),
            name = table.name,
            size = columns.font.command,
            half_padding = PADDING / 2.0,
            kinds = column_kinds(&columns),
            header = line(table, &columns, &table.header),
        )
    };
    bodies.into_iter().zip(1..).map(float).collect()
}

/// A title with a full stop, unless it is a question.
pub(super) fn sentence(title: &str) -> String {
    if title.ends_with('?') { title.to_owned() } else { format!("{title}.") }
}

fn longtable(table: &Table) -> String {
    let columns = Columns::fit(table, FOR_A_PAGE);
    let (kinds, header) = (column_kinds(&columns), line(table, &columns, &table.header));
    let body = String::from_iter(table.rows.iter().map(|row| line(table, &columns, row)));
    let (title, caption) = (escape(&sentence(table.title)), escape(table.caption));
    format!(
        r"
\begingroup
\{size}
\setlength{{\tabcolsep}}{{{half_padding}em}}
\setlength{{\LTcapwidth}}{{\linewidth}}
\let\treecuttablename\tablename\renewcommand{{\tablename}}{{\normalsize\treecuttablename}}
\begin{{longtable}}{{{kinds}}}
\caption{{{title} {caption}}} \\
\toprule
{header}\midrule
\endfirsthead
\toprule
{header}\midrule
\endhead
{body}\bottomrule
\end{{longtable}}
\endgroup
",
        size = columns.font.command,
        half_padding = PADDING / 2.0,
    )
}
