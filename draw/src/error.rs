//! Why there is no picture.

use treecut::{Cycle, Problem, VertexId, Violation};

/// Why a solution cannot be drawn as asked.
#[derive(Clone, Debug, thiserror::Error)]
#[non_exhaustive]
pub enum DrawError {
    /// The solution is wrong for this instance.
    #[error("the checker refused the solution: {0}")]
    Invalid(Violation),
    /// The solution has none of the parts that were asked for.
    #[error("the solution has no {0}")]
    NothingToDraw(Problem),
    /// The focus is not a vertex of the instance.
    #[error("the instance has no vertex with index {}", .0.index())]
    NoSuchVertex(VertexId),
    /// The steps were asked for, and the graph has a cycle.
    #[error("{0}\n  the steps need a tree; remove one of these edges, or draw SVG")]
    NotATree(Cycle),
    /// The steps were asked for, and the instance is not [plain](treecut::Instance::is_plain).
    #[error(
        "the steps need whole, finite capacities, and pairs with no terms or quota\n  draw SVG"
    )]
    NotPlain,
    /// The steps were asked for, and they do not lead to what the picture shows.
    #[error(
        "the steps are those of a whole run of primal-dual\n  \
         draw both parts of its answer, with the focus on the root that it used"
    )]
    NotPrimalDual,
}
