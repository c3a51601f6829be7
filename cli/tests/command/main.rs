//! The command as a user meets it, in one binary so that the tests link once.

mod anytime;
mod claims;
mod corpus;
mod corpus_trees;
mod cut_matching;
mod drawing;
mod graph_corpus;
mod graphs;
mod limits;
mod matching;
mod own_files;
mod picture;
mod readme;
mod sandbox;
mod set_cover;
mod solving;
mod sweeps;
mod viewers;
