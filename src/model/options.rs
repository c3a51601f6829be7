//! What to solve, with which algorithm, and within which limits.

use std::time::Duration;

use super::{Algorithm, Cancel, Observer, Problem, Solution, SolveError, VertexId};
use crate::support::named_enum;

named_enum! {
    /// The solver behind `lp` and `ilp`.
    #[derive(Default)]
    Backend, "back end" {
        /// Pure Rust, and in every build.
        #[default]
        Microlp = "microlp",
        /// Much stronger, and in builds with the Cargo feature `highs`.
        Highs = "highs",
    }
}

/// What `Cargo.toml` requires. The crate does not tell its version, so the patch number is unknown.
const MICROLP_VERSION: &str = "0.9";

impl Backend {
    /// Its version, if this build has it. That of microlp has no patch number.
    pub fn version(self) -> Option<String> {
        match self {
            Self::Microlp => Some(MICROLP_VERSION.to_owned()),
            #[cfg(feature = "highs")]
            // SAFETY: these calls take nothing and return constants. The safe crate lacks them.
            Self::Highs => Some(unsafe {
                use highs_sys::{Highs_versionMajor, Highs_versionMinor, Highs_versionPatch};
                format!(
                    "{}.{}.{}",
                    Highs_versionMajor(),
                    Highs_versionMinor(),
                    Highs_versionPatch()
                )
            }),
            #[cfg(not(feature = "highs"))]
            Self::Highs => None,
        }
    }

    /// Makes sure that this build has the back end.
    ///
    /// # Errors
    /// [`SolveError::Backend`], with the remedy, if it has not.
    pub fn ensure_available(self) -> Result<(), SolveError> {
        if self == Self::Highs && !cfg!(feature = "highs") {
            let remedy = "this build has no HiGHS\n  build it with the Cargo feature `highs`, or use the back end microlp";
            return Err(SolveError::Backend(remedy.into()));
        }
        Ok(())
    }
}

named_enum! {
    /// What `ilp` begins with.
    #[derive(Default)]
    Start, "start" {
        /// A heuristic solution and the LP bounds, so that it always has an answer.
        #[default]
        Warm = "warm",
        /// Nothing: the back end alone, as a peer to compare with.
        Cold = "cold",
    }
}

named_enum! {
    /// How the root is chosen, within the tree that has [`Options::root`].
    #[derive(Default)]
    RootRule, "root rule" {
        /// That vertex itself.
        #[default]
        Given = "given",
        /// The middle of a longest path, which makes the tree as shallow as it can be.
        Centre = "centre",
        /// An end of a longest path, which makes it as deep as it can be.
        Leaf = "leaf",
        /// Any vertex, drawn by the seed.
        Random = "random",
    }
}

named_enum! {
    /// The order in which the paper's algorithm routes the pairs that meet at one vertex.
    #[derive(Default)]
    PairOrder, "pair order" {
        /// As the instance lists them.
        #[default]
        Input = "input",
        /// The last one first.
        Reversed = "reversed",
        /// Those whose paths have the fewest edges first.
        Shortest = "shortest",
        /// Those whose paths have the most edges first.
        Longest = "longest",
        /// Shuffled by the seed.
        Random = "random",
    }
}

/// The settings of [`solve`](crate::solve). The default is `primal-dual` on both problems.
///
/// An algorithm ignores the settings that it does not [heed](Algorithm::heeds).
///
/// ```
/// use treecut::{Algorithm, Options};
///
/// let mut options = Options::new(Algorithm::Ilp);
/// options.time_limit = Some(std::time::Duration::from_secs(10));
/// ```
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Options {
    /// The algorithm.
    pub algorithm: Algorithm,
    /// The parts wanted.
    pub problem: Problem,
    /// Where the paper's algorithm roots the tree.
    pub root: VertexId,
    /// A rule that chooses another root for it.
    pub root_rule: RootRule,
    /// The order of its pairs.
    pub pair_order: PairOrder,
    /// When to return the best answer so far. The near-linear algorithms always finish.
    /// With no limit of time or work, `anytime` takes 10 seconds.
    pub time_limit: Option<Duration>,
    /// The solver behind `lp` and `ilp`.
    pub backend: Backend,
    /// What `ilp` begins with. An `initial` solution makes the start warm.
    pub start: Start,
    /// A solution to start from. The answer's cut and flow are no worse than those that it has.
    pub initial: Option<Solution>,
    /// The seed of any random choices.
    pub seed: u64,
    /// A search stops once each wanted part's [`gap`](crate::Bounded::gap) is at most this.
    pub gap: f64,
    /// A search stops after this many units of work, each about a millisecond on two cores. One seed
    /// then gives one answer, on any number of threads, unless a time limit comes first.
    pub work_limit: Option<u64>,
    /// Hears how a search is doing.
    pub observer: Option<Observer>,
    /// Stops the solver early, as a time limit would.
    pub cancel: Cancel,
    /// Whether `exact` and `anytime` also give a [proof](Solution::proof) of the multicut's bound.
    pub proof: bool,
    /// Whether `exact` and `anytime` also give [statistics](Solution::statistics) on their workers.
    pub statistics: bool,
}

impl Options {
    /// The defaults, with this algorithm.
    pub fn new(algorithm: Algorithm) -> Self {
        Self { algorithm, ..Self::default() }
    }
}
