//! `tables.tex`: the report's tables, for a paper.

mod columns;
mod glyphs;

use columns::{Columns, PADDING};

use super::table::Table;

const HEAD: &str = r"% These tables need \usepackage{booktabs,longtable} and \usepackage[T1]{fontenc}.
% A character that pdflatex has no glyph for is shown by its code. With a font that has them all,
% put \newcommand{\treecutchar}[2]{#1} in your preamble.
\providecommand{\treecutchar}[2]{{[}U+#2{]}}
";

pub(super) fn render<'a>(tables: impl Iterator<Item = &'a Table>) -> String {
    tables.fold(HEAD.to_owned(), |text, table| text + &longtable(table))
}

fn longtable(table: &Table) -> String {
    let columns = Columns::fit(table);
    let kind = |share: f64| format!(r"p{{\dimexpr{share:.4}\linewidth-2\tabcolsep}}");
    let kinds = String::from_iter(columns.shares().map(kind));
    let line = |texts: Vec<&str>| {
        let mut cells = Vec::new();
        for (column, text) in texts.into_iter().enumerate() {
            let side = if column < table.word_columns { "raggedright" } else { "raggedleft" };
            cells.push(format!(r"\{side} {}", glyphs::cell(text, columns.widths[column])));
        }
        cells.join(" & ") + r" \tabularnewline" + "\n"
    };
    let header = line(table.header.clone());
    let body = String::from_iter(
        table.rows.iter().map(|row| line(row.iter().map(String::as_str).collect())),
    );
    let (title, caption) = (glyphs::escape(table.title), glyphs::escape(table.caption));
    format!(
        r"
\begingroup
\{size}
\setlength{{\tabcolsep}}{{{half_padding}em}}
\setlength{{\LTcapwidth}}{{\linewidth}}
\let\treecuttablename\tablename\renewcommand{{\tablename}}{{\normalsize\treecuttablename}}
\begin{{longtable}}{{{kinds}}}
\caption{{{title}. {caption}}} \\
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
