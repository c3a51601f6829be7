//! The command as a user meets it, in one binary so that the tests link once.

mod anytime;
mod claims;
mod corpus;
mod corpus_trees;
mod cut_matching;
mod drawing;
mod fixtures;
mod graph_corpus;
mod graphs;
mod hunting;
mod limits;
mod links;
mod manual;
mod matching;
mod outside_solvers;
mod own_files;
mod page;
mod picture;
mod released;
mod resuming;
mod sandbox;
mod set_cover;
mod shards;
mod solving;
mod sweeps;
mod viewers;
