//! Local searches for lighter cuts and larger flows, in a [`Core`](crate::solvers::reductions::core::Core).

mod annealing;
mod cut_search;
mod explorer;
mod penalties;
mod recombine;

pub(crate) use cut_search::CutSearch;
pub(crate) use explorer::Explorer;
pub(crate) use recombine::Cut;

/// Stands in for a capacity of 0 in a divisor.
const LEAST_CAPACITY: f32 = 0.1;
