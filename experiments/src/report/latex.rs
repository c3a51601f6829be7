//! `tables.tex`: the report's tables, for a paper.

use super::tables::Table;
use super::text::printable;

pub(super) fn render<'a>(tables: impl Iterator<Item = &'a Table>) -> String {
    let head =
        "% These tables need \\usepackage{booktabs,longtable} and \\usepackage[T1]{fontenc}.\n";
    tables.fold(head.to_owned(), |text, table| text + &longtable(table))
}

fn longtable(table: &Table) -> String {
    let is_long = |column: usize| table.rows.iter().any(|row| row[column].chars().count() > 30);
    let long_columns = (0..table.word_columns).filter(|&column| is_long(column)).count();
    let kind = |column: usize| match column {
        _ if column >= table.word_columns => "r".to_owned(),
        _ if is_long(column) => format!("p{{{:.2}\\linewidth}}", 0.55 / long_columns as f64),
        _ => "l".to_owned(),
    };
    let line = |cells: &mut dyn Iterator<Item = &str>| {
        Vec::from_iter(cells.map(escape)).join(" & ") + " \\\\\n"
    };
    let body: String =
        table.rows.iter().map(|row| line(&mut row.iter().map(String::as_str))).collect();
    format!(
        "\n\\begin{{longtable}}{{{}}}\n\\caption{{{}. {}}} \\\\\n\\toprule\n{}\\midrule\n\\endhead\n{body}\\bottomrule\n\\end{{longtable}}\n",
        String::from_iter((0..table.header.len()).map(kind)),
        escape(table.title),
        escape(table.caption),
        line(&mut table.header.iter().copied()),
    )
}

/// Text that LaTeX sets as it is, also at the start of a row.
fn escape(text: &str) -> String {
    let mut escaped = String::new();
    for character in printable(text).chars() {
        match character {
            '#' | '$' | '%' | '&' | '_' | '{' | '}' => escaped.extend(['\\', character]),
            '[' | ']' | '*' => escaped.extend(['{', character, '}']),
            '-' if escaped.ends_with('-') => escaped.push_str("{}-"),
            _ => match COMMANDS.iter().find(|command| command.0 == character) {
                Some((_, command)) => escaped.push_str(command),
                None => escaped.push(character),
            },
        }
    }
    escaped
}

const COMMANDS: [(char, &str); 16] = [
    ('\\', "\\textbackslash{}"),
    ('~', "\\textasciitilde{}"),
    ('^', "\\textasciicircum{}"),
    ('<', "\\textless{}"),
    ('>', "\\textgreater{}"),
    ('|', "\\textbar{}"),
    ('"', "\\textquotedbl{}"),
    ('\'', "\\textquotesingle{}"),
    ('`', "\\textasciigrave{}"),
    ('÷', "$\\div$"),
    ('·', "$\\cdot$"),
    ('≤', "$\\le$"),
    ('−', "$-$"),
    ('α', "$\\alpha$"),
    ('β', "$\\beta$"),
    ('…', "\\dots{}"),
];

#[cfg(test)]
mod tests {
    #[test]
    fn text_stays_text() {
        assert_eq!(
            super::escape("[a_b] 5% \\input{x}\n--"),
            "{[}a\\_b{]} 5\\% \\textbackslash{}input\\{x\\} -{}-"
        );
    }
}
