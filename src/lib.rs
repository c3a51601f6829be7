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

mod anytime;
mod check;
pub mod cut_matching;
mod exact_flow;
pub mod formats;
mod instance;
mod kernel;
mod linear;
pub mod matching;
pub mod memory;
mod minimal;
mod primal_dual;
mod saturate;
pub mod set_cover;
mod solution;
mod solve;
pub mod star;
mod support;
pub mod three_d_matching;
mod tree;
pub mod vertex_cover;

pub use check::{Proven, Violation, check};
pub use instance::{
    Edge, EdgeId, Graph, Instance, InstanceError, MAX_ITEMS, MAX_TOTAL_CAPACITY, PairId, VertexId,
};
pub use primal_dual::{Step, Trace, primal_dual};
pub use solution::{Flow, Fractional, Multicut, Route, Solution, Status};
pub use solve::{
    Algorithm, Backend, Bounded, Cancel, Observer, Options, Problem, Progress, SolveError, Start,
    solve,
};
pub use support::UnknownName;
pub use tree::{Cycle, TreeInstance};

/// Compiles and runs the README's program.
#[cfg(doctest)]
#[doc = include_str!("../README.md")]
struct Readme;
