//! The command as a user meets it, in one binary so that the tests link once.

mod corpus;
mod matching;
mod sandbox;
mod solving;
mod sweeps;
