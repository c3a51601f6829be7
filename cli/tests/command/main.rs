//! The command as a user meets it, in one binary so that the tests link once.

mod claims;
mod corpus;
mod corpus_trees;
mod cut_matching;
mod matching;
mod own_files;
mod sandbox;
mod set_cover;
mod solving;
mod sweeps;
