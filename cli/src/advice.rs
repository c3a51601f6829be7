//! Puts the readers' errors and notes in the command's terms: flags and subcommands.

use treecut::formats::{ReadError, ReadOption, SolutionError, Term};

use crate::invocation;

/// What a user of the command types for one of the library's terms.
pub fn on_command_line(term: &Term) -> String {
    match term {
        Term::Option(option) => flag(*option),
        Term::Setting(option, value) => format!("{} {}", flag(*option), shell_word(value)),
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

/// The word as one types it in a shell.
fn shell_word(word: &str) -> String {
    let is_plain = |c: char| c.is_alphanumeric() || ",.-_/:=+@%".contains(c);
    match !word.is_empty() && word.chars().all(is_plain) {
        true => word.into(),
        false => format!("'{}'", word.replace('\'', r"'\''")),
    }
}

/// The command that is running, with these flags in place of any that it has of those in `without`.
pub fn command_with(flags: &str, without: &[&str]) -> String {
    let mut words = invocation::command_line().map(|word| word.to_string_lossy().into_owned());
    let mut command = Vec::new();
    // After `--`, no word is a flag.
    while let Some(word) = words.next() {
        let has_its_value = |flag: &&str| match flag.starts_with("--") {
            true => word.starts_with(&format!("{flag}=")),
            false => word.starts_with(*flag),
        };
        match word.as_str() {
            "--" => {
                let rest = Vec::from_iter(words.map(|word| shell_word(&word)));
                return format!("{} {flags} -- {}", command.join(" "), rest.join(" "));
            }
            flag if without.contains(&flag) => _ = words.next(),
            _ if without.iter().any(has_its_value) => {}
            _ => command.push(shell_word(&word)),
        }
    }
    format!("{} {flags}", command.join(" "))
}

/// The command that is running, but with `exact`, and with a limit for what it cannot prove.
pub fn command_for_exact() -> String {
    const FIRST_LIMIT: &str = " --time-limit 60";
    let is_limit =
        |word: &str| ["--time-limit", "--work-limit"].iter().any(|it| word.starts_with(it));
    let has_limit = invocation::command_line().any(|word| is_limit(&word.to_string_lossy()));
    let flags = format!("--algorithm exact{}", if has_limit { "" } else { FIRST_LIMIT });
    command_with(&flags, &["-a", "--algorithm"])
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
