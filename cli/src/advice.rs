//! Puts the readers' errors and notes in the command's terms: flags and subcommands.

use treecut::formats::{Loaded, ReadError, ReadOption, SolutionError, Term};

/// What a user of the command types for one of the library's terms.
pub fn on_command_line(term: &Term) -> String {
    match term {
        Term::Option(option) => flag(*option),
        Term::Setting(option, value) => format!("{} {value}", flag(*option)),
        Term::InstanceReader => "`treecut solve`".into(),
        Term::GraphReader => "`treecut vertex-cover` and `treecut matching`".into(),
        Term::SetSystemReader => "`treecut set-cover`".into(),
        Term::SolutionWriter => "`treecut solve --json`".into(),
        Term::MultiwayCut => "`treecut multiway-cut`".into(),
        other => other.to_string(),
    }
}

fn flag(option: ReadOption) -> String {
    match option {
        // No command reads both graphs and instances, so one flag serves for both formats.
        ReadOption::GraphFormat => "--format".into(),
        _ => format!("--{}", option.field().replace('_', "-")),
    }
}

/// How a file was read.
pub fn notes<T>(loaded: &Loaded<T>) -> Vec<String> {
    loaded.worded_notes(on_command_line)
}

/// What a file left open.
pub fn warnings<T>(loaded: &Loaded<T>) -> Vec<String> {
    loaded.warnings.iter().map(|warning| warning.worded(on_command_line)).collect()
}

/// An error and its causes.
pub fn explain(error: &anyhow::Error) -> String {
    let causes: Vec<String> = error.chain().map(explain_cause).collect();
    causes.join(": ")
}

fn explain_cause(cause: &(dyn std::error::Error + 'static)) -> String {
    let unreadable = match cause.downcast_ref() {
        Some(SolutionError::Unreadable(error)) => Some(error),
        _ => cause.downcast_ref::<ReadError>(),
    };
    match unreadable {
        Some(error) => error.worded(on_command_line),
        None => cause.to_string(),
    }
}
