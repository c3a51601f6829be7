//! One folder for each algorithm, and for each part that several share.

pub(crate) mod anytime;
pub(crate) mod blossoms;
mod bracket;
mod branching;
mod core;
mod cover_branching;
pub(crate) mod exact_flow;
mod flow_branching;
pub(crate) mod linear;
mod local_search;
pub(crate) mod minimal;
mod network;
mod network_branching;
mod network_search;
pub(crate) mod primal_dual;
mod proof;
mod reductions;
pub(crate) mod region_growing;
mod relaxation;
pub(crate) mod saturate;
mod separation;
mod simplex;
