//! The LP and ILP baselines.

mod backend;
mod branching;
pub(crate) mod choice;
mod compact;
mod driver;
mod exchange;
pub(crate) mod formulation;
mod general;
#[cfg(feature = "highs")]
mod highs;
mod integer;
mod microlp;
pub(crate) mod model;
mod paths;
mod relaxation;
mod rounding;

pub(crate) use integer::ilp;
pub(crate) use relaxation::lp;
