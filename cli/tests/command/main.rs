//! The command as a user meets it, in one binary so that the tests link once.

mod corpus;
mod sandbox;
mod set_cover;
mod solving;
mod sweeps;
