//! A row of `claims.csv`.

use serde::{Deserialize, Serialize};
use treecut::Instance;

/// What testing a statement showed.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Verdict {
    /// It is true on every instance.
    Holds,
    /// A remark that the paper does not prove is not borne out.
    Differs,
    /// It is false on some instance, or a solver is broken.
    Fails,
}

impl std::fmt::Display for Verdict {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.pad(&format!("{self:?}").to_lowercase())
    }
}

/// One statement of the paper with its verdict: a row of `claims.csv`.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Claim {
    /// Such as `theorem-1.1`.
    #[serde(rename = "claim")]
    pub name: String,
    /// What the paper says.
    pub statement: String,
    /// How many instances were examined.
    pub instances: usize,
    /// What they showed.
    pub observed: String,
    /// Whether that agrees with the paper.
    pub verdict: Verdict,
    /// The most vertices on which it was tested. Older folders do not say.
    #[serde(default)]
    pub largest: Option<usize>,
    /// An instance on which it fails.
    #[serde(skip)]
    pub counterexample: Option<Instance>,
}
