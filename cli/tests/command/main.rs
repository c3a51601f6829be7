//! The command as a user meets it, in one binary so that the tests link once.

mod anytime;
mod claims;
mod corpus;
mod cut_matching;
mod matching;
mod sandbox;
mod set_cover;
mod solving;
mod sweeps;
