//! The table of families. A new one is a file here and a line below.

pub(crate) mod grid;
mod random_network;
mod random_tree;
mod three_d_matching;
mod tight;
mod tree;
mod vertex_cover;

use crate::family::Family;

const ALL: &[&Family] = &[
    &random_tree::FAMILY,
    &vertex_cover::FAMILY,
    &three_d_matching::FAMILY,
    &grid::FAMILY,
    &random_network::FAMILY,
    &tight::FAMILY,
    &tree::FAMILY,
];

impl Family {
    /// Every family.
    pub fn all() -> &'static [&'static Self] {
        ALL
    }
}
