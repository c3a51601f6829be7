//! `summary.md` and `report.html`: the same content through two templates.

use minijinja::{Environment, UndefinedBehavior, Value, context};
use serde::Serialize;

use super::exhibits::Exhibit;
use super::plots::Figure;
use super::table::Table;
use super::{Input, plots, text};

const PAGES: [(&str, &str); 2] = [
    ("summary.md", include_str!("templates/summary.md")),
    ("report.html", include_str!("templates/report.html")),
];

/// All that the pages show.
pub(super) struct Contents {
    pub warnings: Vec<String>,
    pub findings: Vec<String>,
    pub has_own_algorithms: bool,
    pub claims: Option<Table>,
    pub comparison: Option<Table>,
    pub overview: Option<Table>,
    pub tables: Vec<Table>,
    pub figures: Vec<Figure>,
    pub exhibits: Vec<Exhibit>,
}

/// It has one of a table, a figure and an exhibit.
#[derive(Default, Serialize)]
struct Section<'a> {
    title: &'a str,
    anchor: String,
    table: Option<&'a Table>,
    figure: Option<&'a Figure>,
    exhibit: Option<&'a Exhibit>,
}

impl Contents {
    /// What the reader came for is first: their own algorithms, or else the paper's claims.
    fn sections<'a>(&'a self) -> Vec<Section<'a>> {
        let titled = |title| Section { title, anchor: text::slug(title), ..Section::default() };
        let of_table = |table: &'a Table| Section { table: Some(table), ..titled(table.title) };
        let shown = self.figures.iter().filter(|figure| figure.is_on_page);
        let mut figures =
            shown.map(|it| Section { figure: Some(it), ..titled(it.title) }).peekable();
        let comparison =
            |is_due: bool| self.comparison.iter().filter(move |_| is_due).map(of_table);

        let mut sections = Vec::from_iter(comparison(self.has_own_algorithms));
        sections.extend(self.claims.iter().map(of_table));
        sections.extend(figures.next_if(|it| it.title == plots::THEOREM));
        sections.extend(self.overview.iter().map(of_table));
        sections.extend(figures);
        sections.extend(
            self.exhibits.iter().map(|it| Section { exhibit: Some(it), ..titled(&it.title) }),
        );
        sections.extend(comparison(!self.has_own_algorithms));
        sections.extend(self.tables.iter().map(of_table));
        sections
    }
}

/// Each page's name and content.
pub(super) fn render(input: &Input, contents: &Contents) -> Result<Vec<(String, String)>, String> {
    let content = context! {
        title => input.title,
        builds => input.builds,
        warnings => contents.warnings,
        findings => contents.findings,
        sections => contents.sections(),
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
