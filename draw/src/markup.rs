//! The templates. Every value in them is escaped, so none can forget to.

use anyhow::{Result, anyhow};
use minijinja::{AutoEscape, Environment, UndefinedBehavior, Value};

use crate::layout::tenths;

const TEMPLATES: [(&str, &str); 7] = [
    ("parts.svg", include_str!("templates/parts.svg")),
    ("network.svg", include_str!("templates/network.svg")),
    ("picture.svg", include_str!("templates/picture.svg")),
    ("picture.css", include_str!("templates/picture.css")),
    ("steps.html", include_str!("templates/steps.html")),
    ("steps.css", include_str!("templates/steps.css")),
    ("steps.js", include_str!("templates/steps.js")),
];

pub fn render(template: &str, content: Value) -> Result<String> {
    let mut environment = Environment::new();
    environment.set_trim_blocks(true);
    environment.set_lstrip_blocks(true);
    environment.set_keep_trailing_newline(true);
    environment.set_undefined_behavior(UndefinedBehavior::Strict);
    environment.set_auto_escape_callback(|_| AutoEscape::Html);
    environment.set_formatter(|output, state, value| match f64::try_from(value.clone()) {
        Ok(number) if value.is_number() => Ok(write!(output, "{}", tenths(number))?),
        _ => minijinja::escape_formatter(output, state, value),
    });
    for (name, source) in TEMPLATES {
        environment.add_template(name, source)?;
    }
    let page = environment.get_template(template)?.render(content);
    // The cause of a failure in an included template is at the end of the chain.
    page.map_err(|error| anyhow!("{:#}", anyhow::Error::from(error)))
}
