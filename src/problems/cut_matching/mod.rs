//! Cross-free-cut matching and b-matching, which are integral flow in trees (Propositions 4.3
//! and 4.4).
//!
//! Given a graph and a family of cuts of which no two cross, take as many edges as possible, with
//! at most b of them in each cut.

mod check;
mod laminar;
mod system;

pub use system::{CutSystem, CutSystemError};

use crate::model::{Flow, Options, Output, PairId, Problem, Route, SolveError, Status};
use crate::solve::{algorithms_that, solve};

/// How often each edge is taken, with an upper bound on the most that can be.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct CutMatching {
    multiplicities: Vec<u64>,
    upper_bound: Option<u64>,
    notes: Vec<String>,
}

impl CutMatching {
    /// Each edge's multiplicity, in the order of the input.
    pub fn multiplicities(&self) -> &[u64] {
        &self.multiplicities
    }

    /// The sum of the multiplicities.
    pub fn size(&self) -> u64 {
        self.multiplicities.iter().sum()
    }

    /// No matching is larger than this.
    pub fn upper_bound(&self) -> Option<u64> {
        self.upper_bound
    }

    /// Optimal if the size meets the bound.
    pub fn status(&self) -> Status {
        Status::optimal_if(self.upper_bound == Some(self.size()))
    }

    /// What the user should know about this answer, such as a back end's failure.
    pub fn notes(&self) -> &[String] {
        &self.notes
    }

    /// The same as a flow, in the tree that [`CutSystem::of_tree`] was given.
    pub fn to_flow(&self) -> Flow {
        let amounts = self.multiplicities.iter().enumerate();
        Flow::new(amounts.map(|(edge, &amount)| Route::new(PairId::new(edge), amount)))
    }
}

/// Finds a matching with a flow algorithm, and checks it against the cuts themselves.
///
/// [`Algorithm::Matching`](crate::Algorithm::Matching) is exact where every b is 1.
///
/// ```
/// use treecut::cut_matching::{self, CutSystem};
/// use treecut::{Algorithm, Options};
///
/// // A square, in which one edge may leave {0, 1} and one may touch vertex 2.
/// let edges = [(0, 1, None), (1, 2, None), (2, 3, None), (3, 0, None)];
/// let system = CutSystem::new(4, edges, [(vec![0, 1], 1), (vec![2], 1)])?;
/// let matching = cut_matching::find(&system, &Options::new(Algorithm::Matching))?;
/// assert_eq!(matching.multiplicities(), [1, 0, 1, 1]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
/// [`SolveError::Unsupported`] if the algorithm gives no flow, and the errors of [`solve`].
pub fn find(system: &CutSystem, options: &Options) -> Result<CutMatching, SolveError> {
    let algorithm = options.algorithm;
    let no_matching = || {
        let others = algorithms_that(|other| other.gives(Output::Flow));
        SolveError::Unsupported(format!("{algorithm} gives no matching\n  use {others}"))
    };
    if !algorithm.gives(Output::Flow) {
        return Err(no_matching());
    }
    let options = Options { problem: Problem::Flow, root: Default::default(), ..options.clone() };
    let solution = solve(system.tree(), &options)?;
    let flow = solution.flow.ok_or_else(no_matching)?;
    let mut multiplicities = vec![0; system.edges.len()];
    flow.routes.iter().for_each(|route| multiplicities[route.pair.index()] += route.amount);
    check::check(system, &multiplicities)?;
    Ok(CutMatching { multiplicities, upper_bound: flow.upper_bound, notes: solution.notes })
}
