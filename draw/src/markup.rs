//! The templates. Every value in them is escaped, so none can forget to.

use minijinja::{AutoEscape, Environment, Error, UndefinedBehavior, Value};

use crate::layout::tenths;

const TEMPLATES: [(&str, &str); 7] = [
    ("parts.svg", include_str!("templates/parts.svg")),
    ("graph.svg", include_str!("templates/graph.svg")),
    ("picture.svg", include_str!("templates/picture.svg")),
    ("picture.css", include_str!("templates/picture.css")),
    ("steps.html", include_str!("templates/steps.html")),
    ("steps.css", include_str!("templates/steps.css")),
    ("steps.js", include_str!("templates/steps.js")),
];

/// Fills a template. They are all built in, so a failure is a bug.
pub fn render(template: &str, content: Value) -> String {
    fill(template, content).unwrap_or_else(|error| panic!("{template} is faulty: {error:?}"))
}

fn fill(template: &str, content: Value) -> Result<String, Error> {
    let mut environment = Environment::new();
    environment.set_trim_blocks(true);
    environment.set_lstrip_blocks(true);
    environment.set_keep_trailing_newline(true);
    environment.set_undefined_behavior(UndefinedBehavior::Strict);
    environment.add_filter("length", |value: &Value| value.len());
    environment.add_filter("round", f64::round);
    environment.set_auto_escape_callback(|_| AutoEscape::Html);
    environment.set_formatter(|output, state, value| match f64::try_from(value.clone()) {
        Ok(number) if value.is_number() => Ok(write!(output, "{}", tenths(number))?),
        _ => minijinja::escape_formatter(output, state, value),
    });
    for (name, source) in TEMPLATES {
        environment.add_template(name, source)?;
    }
    environment.get_template(template)?.render(content)
}
