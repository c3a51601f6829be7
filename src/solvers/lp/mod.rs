//! Methods for linear programs, and the exact bounds that their floating-point solutions prove.

pub(crate) mod bracket;
pub(crate) mod first_order;
pub(crate) mod packing;
pub(crate) mod simplex;
