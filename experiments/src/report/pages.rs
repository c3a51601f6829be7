//! `summary.md` and `report.html`: the same content through two templates.

use minijinja::{Environment, UndefinedBehavior, Value, context};

use super::analysis::Analysis;
use super::exhibits::Exhibit;
use super::plots::Figure;
use super::table::Table;
use super::{Input, findings, text};

const PAGES: [(&str, &str); 2] = [
    ("summary.md", include_str!("templates/summary.md")),
    ("report.html", include_str!("templates/report.html")),
];

/// Each page's name and content.
pub(super) fn render(
    input: &Input,
    analysis: &Analysis,
    (claims, tables): (Option<&Table>, &[Table]),
    (figures, exhibits): (&[Figure], &[Exhibit]),
) -> Result<Vec<(String, String)>, String> {
    let content = context! {
        title => input.title,
        warnings => [findings::alarms(analysis), input.notices.to_vec()].concat(),
        findings => findings::findings(analysis),
        overview => super::overview::table(analysis),
        claims,
        tables,
        figures => Vec::from_iter(figures.iter().filter(|figure| figure.is_on_page)),
        exhibits,
    };
    let environment = environment();
    let page = |(name, template): (&str, &str)| {
        let page = environment.render_named_str(name, template, &content);
        Ok((name.to_owned(), page.map_err(|error| format!("cannot write {name}: {error}"))?))
    };
    PAGES.into_iter().map(page).collect()
}

/// Every value is escaped for its page, so a template cannot forget to.
fn environment() -> Environment<'static> {
    let mut environment = Environment::new();
    environment.set_trim_blocks(true);
    environment.set_keep_trailing_newline(true);
    environment.set_undefined_behavior(UndefinedBehavior::Strict);
    environment.add_filter("length", |value: &Value| value.len());
    environment.set_formatter(|output, state, value| {
        if state.name().ends_with(".md") && !value.is_safe() {
            Ok(output.write_str(&text::markdown(&value.to_string()))?)
        } else {
            minijinja::escape_formatter(output, state, value)
        }
    });
    environment
}
