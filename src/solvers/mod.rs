//! The algorithms, and the parts that they share. `docs/architecture.md` says what each folder holds.

pub(crate) mod approximation;
pub(crate) mod baseline;
mod cycles;
mod engine;
pub(crate) mod exact;
pub(crate) mod leaves;
mod lp;
pub(crate) mod matching;
mod proof;
mod reductions;
mod star;
mod tree_cut;
mod tree_flow;
