//! The problems that are multicut or flow in disguise, each with its types, reduction and check.

pub mod cut_matching;
pub mod matching;
pub mod multiway_cut;
pub mod set_cover;
pub mod star;
pub mod three_d_matching;
pub mod vertex_cover;
