//! The steps that shrink an instance, and the parts into which it then falls.

pub(crate) mod core;
pub(crate) mod forest;
pub(crate) mod graph;
mod part;

pub(crate) use part::Part;
