//! Finds the inequalities that a point of the LP violates.

mod cliques;
mod cycles;
mod graph;

pub(crate) use cliques::CliqueSearch;
pub(crate) use cycles::{Care, CycleSearch};
