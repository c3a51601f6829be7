//! The LP and ILP baselines.

mod backend;
mod branching;
mod choice;
mod compact;
mod driver;
mod exchange;
mod formulation;
mod general;
#[cfg(feature = "highs")]
mod highs;
mod integer;
mod microlp;
pub(crate) mod model;
mod paths;
pub(crate) mod posed;
mod relaxation;
mod rounding;

pub(crate) use integer::ilp;
pub(crate) use relaxation::lp;
