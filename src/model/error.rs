//! Why a solver gives no answer.

use super::{Algorithm, Cycle, InstanceError, Violation};

/// Why there is no solution.
#[derive(Clone, Debug, thiserror::Error)]
#[non_exhaustive]
pub enum SolveError {
    /// A tree algorithm was given a graph with a cycle.
    #[error("{cycle}\n  {algorithm} needs a tree; remove one of these edges")]
    #[non_exhaustive]
    NotATree {
        /// The algorithm that refused.
        algorithm: Algorithm,
        /// The reason.
        cycle: Cycle,
    },
    /// The algorithm does not apply to this instance.
    #[error("{0}")]
    Unsupported(String),
    /// The time limit or a cancellation came before any solution, which only a cold start allows.
    #[error("no solution was found within the time limit\n  allow more time, or use a warm start")]
    Timeout,
    /// The back end is missing or failed.
    #[error("{0}")]
    Backend(String),
    /// The input makes no instance.
    #[error(transparent)]
    Instance(#[from] InstanceError),
    /// The checker refused [`Options::initial`](crate::Options::initial).
    #[error("the solution to start from is not valid: {0}")]
    BadInitial(Violation),
    /// The checker refused the answer. This is a bug in treecut.
    #[error("the checker refused the solution: {0}")]
    Invalid(#[from] Violation),
}
