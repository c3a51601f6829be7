//! Minimum multicut and maximum integral flow in trees, after Garg, Vazirani and Yannakakis,
//! *Primal-Dual Approximation Algorithms for Integral Flow and Multicut in Trees* (1997).
//!
//! Build an [`Instance`] or read one with [`formats`], then call [`solve`]. Every answer has
//! passed [`check`], which is there for your own algorithms too.
//!
//! ```
//! use treecut::{Instance, Options, solve};
//!
//! // Three leaves, every two of them a pair.
//! let star = Instance::new(4, [(0, 1, 1), (0, 2, 1), (0, 3, 1)], [(1, 2), (1, 3), (2, 3)])?;
//! let solution = solve(&star, &Options::default())?;
//! let (cut, flow) = (solution.multicut().unwrap(), solution.flow().unwrap());
//! assert!(cut.weight() <= 2 * flow.value());
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod check;
pub mod formats;
mod model;
mod problems;
mod solve;
mod solvers;
mod support;
mod tree;

pub use check::{Proven, check};
pub use model::{
    Algorithm, Amount, Backend, Bounded, Cancel, Cycle, Edge, EdgeId, Flow, FlowEvidence,
    Fractional, Graph, Group, Instance, InstanceError, MAX_ITEMS, MAX_TOTAL_CAPACITY, Multicut,
    Observer, OddEdgeSet, OddSet, OddSetCover, Options, Output, PairId, PairOrder, PairTerm,
    Problem, Progress, RootRule, Route, Setting, Solution, SolveError, Start, Status, VertexId,
    Violation, WorkerStatistics,
};
pub use problems::{
    cut_matching, matching, multiway_cut, set_cover, star, three_d_matching, vertex_cover,
};
pub use solve::solve;
pub use solvers::approximation::primal_dual::{Step, Trace, primal_dual};
pub use support::{UnknownName, memory};
pub use tree::TreeInstance;

/// Compiles and runs the README's program.
#[cfg(doctest)]
#[doc = include_str!("../README.md")]
struct Readme;
