//! The crates' errors as the package's exceptions, with their advice in Python's terms.

use pyo3::import_exception;
use pyo3::prelude::*;
use treecut::formats::{self, ReadOption, SolutionError, Term};
use treecut::{InstanceError, SolveError, Violation};
use treecut_experiments::ErrorKind;

import_exception!(pytreecut._errors, InputError);
import_exception!(pytreecut._errors, InputTypeError);
import_exception!(pytreecut._errors, InvalidSolutionError);
import_exception!(pytreecut._errors, NodeNotFoundError);
import_exception!(pytreecut._errors, NoSolutionError);
import_exception!(pytreecut._errors, NotATreeError);
import_exception!(pytreecut._errors, ReadError);
import_exception!(pytreecut._errors, SuiteError);
import_exception!(pytreecut._errors, TreecutError);
import_exception!(pytreecut._errors, UnsupportedError);

/// A message shows no more characters of an object than this.
const LONGEST_SHOWN: usize = 80;

/// An object as a message shows it.
pub fn shown(object: &Bound<'_, PyAny>) -> String {
    let Ok(text) = object.repr() else { return "an object with no repr".into() };
    let text = text.to_string_lossy();
    match text.char_indices().nth(LONGEST_SHOWN) {
        Some((end, _)) => format!("{}…", &text[..end]),
        None => text.into_owned(),
    }
}

/// What a Python user writes for one of the library's terms.
pub fn in_python(term: &Term) -> String {
    match term {
        Term::Option(option) => format!("`{}`", keyword(*option)),
        Term::Setting(option, value) => {
            format!("{}={}", keyword(*option), literal(*option, value))
        }
        Term::InstanceReader => "`read` and `solve`".into(),
        Term::GraphReader => "`vertex_cover` and `matching`".into(),
        Term::SetSystemReader => "`set_cover`".into(),
        Term::SolutionWriter => "`Solution.to_json`".into(),
        Term::MultiwayCut => "`multiway_cut`".into(),
        other => other.to_string(),
    }
}

fn keyword(option: ReadOption) -> &'static str {
    if option == ReadOption::GraphFormat { "format" } else { option.field() }
}

fn literal(option: ReadOption, value: &str) -> String {
    use ReadOption::{Capacity, Columns, Header, PairColumns, PairHeader, Weight};
    let word = |word: &str| match word.parse::<f64>().is_ok_and(f64::is_finite) {
        true => word.to_owned(),
        false => format!("{word:?}"),
    };
    match (option, value) {
        (Capacity | Weight, "none") => "None".into(),
        (Header | PairHeader, "yes") => "True".into(),
        (Header | PairHeader, "no") => "False".into(),
        (Columns | PairColumns, _) => {
            format!("({})", Vec::from_iter(value.split(',').map(word)).join(", "))
        }
        _ => word(value),
    }
}

pub fn bad_input(error: impl ToString) -> PyErr {
    InputError::new_err(error.to_string())
}

pub fn unreadable(error: formats::ReadError) -> PyErr {
    ReadError::new_err((error.worded(in_python), error.line()))
}

pub fn no_instance(error: InstanceError) -> PyErr {
    match error {
        InstanceError::NoVertices => bad_input("the graph is empty; it needs at least one node"),
        InstanceError::CapacityOverflow => {
            bad_input(format!("{error}\n  use a larger unit, such as scale=1e-6"))
        }
        InstanceError::BadTerm { term, number, amount, fault } => {
            bad_input(format!("pairs[{}] has the {term} {amount}, but {fault}", number - 1))
        }
        InstanceError::MixedTerms { .. } => UnsupportedError::new_err(error.to_string()),
        _ => bad_input(error),
    }
}

/// Pairs are counted from 0 here, and from 1 in the library's own words.
pub fn refused(violation: Violation) -> PyErr {
    InvalidSolutionError::new_err(match violation {
        Violation::PairConnected { number, pair } => {
            format!("pairs[{}] ({pair}) is still connected after the cut", number - 1)
        }
        Violation::BadRoute { number, pair, fault } => {
            format!("a route of pairs[{}] ({pair}) {fault}", number - 1)
        }
        Violation::OverLimit { number, pair, amount, limit } => {
            format!("pairs[{}] ({pair}) sends {amount}, more than its limit of {limit}", number - 1)
        }
        other => other.to_string(),
    })
}

pub fn no_solution_in_file(error: SolutionError) -> PyErr {
    match error {
        SolutionError::Unreadable(error) => unreadable(error),
        SolutionError::Invalid(violation) => refused(violation),
        other => bad_input(other),
    }
}

/// It carries the indices of the cycle's vertices. The caller, which has the nodes, words it.
pub fn not_a_tree(cycle: &treecut::Cycle) -> PyErr {
    let vertices = Vec::from_iter(cycle.vertices().iter().map(|vertex| vertex.index()));
    NotATreeError::new_err((cycle.to_string(), vertices))
}

pub fn unsolved(error: SolveError) -> PyErr {
    match error {
        SolveError::NotATree { cycle, .. } => not_a_tree(&cycle),
        SolveError::Unsupported(_) | SolveError::Backend(_) => {
            UnsupportedError::new_err(error.to_string())
        }
        SolveError::Timeout => NoSolutionError::new_err(
            "no solution was found in time\n  raise `time_limit`, or use start=\"warm\"",
        ),
        SolveError::Instance(error) => no_instance(error),
        SolveError::BadInitial(violation) => refused(violation),
        _ => bug(error),
    }
}

pub fn bug(cause: impl std::fmt::Display) -> PyErr {
    TreecutError::new_err(format!("{cause}\n  this is a bug in treecut"))
}

pub fn stopped_sweep(error: treecut_experiments::Error) -> PyErr {
    let advice = match error.kind() {
        ErrorKind::SettingsChanged => {
            "pass redo_changed=True to run those rows again, or choose another `out`"
        }
        ErrorKind::NoWorker => "use fewer `jobs`",
        _ => return SuiteError::new_err(error.to_string()),
    };
    SuiteError::new_err(format!("{}\n  {advice}", error.message()))
}
