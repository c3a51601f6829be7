//! The minimum multicut of a tree.

pub(crate) mod branching;
pub(crate) mod local_search;
mod separation;
