//! The multicut and the flow of a graph with cycles.

pub(crate) mod branching;
pub(crate) mod local_search;
