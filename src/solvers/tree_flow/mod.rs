//! The maximum integral flow of a tree.

pub(crate) mod branching;
pub(crate) mod exchanges;
