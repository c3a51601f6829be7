//! Proves a minimum-weight vertex cover, which is a multicut in a star, by branch and reduce.
//!
//! It works on the complement of the cover, a heaviest independent set. Local [`rules`] shrink the
//! [`graph`], and what is left falls into [`pieces`]. The [`search`] of a piece branches on a
//! vertex, applies the rules again, and prunes by a [`bound`] from [`cliques`] and their
//! [`conflicts`]. All of that is in integers. Beside the branching, a [`tabu`] search looks for
//! heavier sets.

mod bound;
mod cliques;
mod conflicts;
mod graph;
mod lane;
mod pieces;
mod prover;
mod rules;
mod search;
mod set;
mod tabu;
#[cfg(test)]
mod tests;
mod worker;

pub(crate) use worker::StarWorker;
