//! Local searches for lighter cuts.

mod annealing;
mod cut_search;
mod cycling;
mod draws;
mod explorer;
mod penalties;

pub(crate) use cut_search::CutSearch;
pub(crate) use cycling::ThermalCycling;
pub(crate) use draws::{BLOCK, Draws};
pub(crate) use explorer::Explorer;

/// Stands in for a capacity of 0 in a divisor.
const LEAST_CAPACITY: f32 = 0.1;
