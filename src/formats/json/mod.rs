//! Solutions as JSON.

mod figures;
mod parse;
mod read;
pub(crate) mod shape;
mod tidy;
mod write;

pub(super) use parse::parse;
pub(super) use read::edges_between;
pub use read::{SolutionError, read_solution, read_solution_and_ignored_keys};
pub(crate) use tidy::numeric;
pub use write::write_solution;
