//! Edmonds' blossom algorithm for maximum matching, and b-matching on top of it.

pub(crate) mod capacitated;
mod forest;
mod greedy;
mod matcher;
mod nesting;

pub(crate) use matcher::{Ends, Matcher, Part};
