//! Why there is no instance.

use treecut::InstanceError;
use treecut::formats::{ReadError, ReadOption, Term};

/// Why a spec names no instance.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{0}")]
pub struct SpecError(pub(crate) String);

impl From<InstanceError> for SpecError {
    fn from(error: InstanceError) -> Self {
        Self(format!("{error}\n  choose smaller values"))
    }
}

impl From<ReadError> for SpecError {
    fn from(error: ReadError) -> Self {
        Self(error.worded(in_a_spec))
    }
}

/// What a spec calls one of the readers' terms.
pub fn in_a_spec(term: &Term) -> String {
    let key = |option: &ReadOption| match option {
        ReadOption::GraphFormat => "format",
        _ => option.field(),
    };
    let key = |option| key(option).replace('_', "-");
    match term {
        Term::Option(option) => format!("the key `{}`", key(option)),
        Term::Setting(option, value) => {
            format!("{}={}", key(option), value.replace('%', "%25").replace(',', "%2C"))
        }
        Term::InstanceReader => "the family `tree`".into(),
        Term::GraphReader => "the family `vertex-cover`".into(),
        Term::SetSystemReader => "`treecut set-cover`".into(),
        Term::MultiwayCut => "`treecut multiway-cut`".into(),
        other => other.to_string(),
    }
}
