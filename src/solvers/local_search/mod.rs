//! Local searches for lighter cuts and larger flows.

pub(crate) mod annealing;
pub(crate) mod cut_search;
pub(crate) mod explorer;
pub(crate) mod flow_search;
mod penalties;
pub(crate) mod recombine;
