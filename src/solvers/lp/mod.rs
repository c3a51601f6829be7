//! Methods for linear programs, and the exact bounds that their floating-point solutions prove.

pub(crate) mod bracket;
pub(crate) mod first_order;
pub(crate) mod integer;
pub(crate) mod packing;
pub(crate) mod profitable;
pub(crate) mod simplex;

use crate::model::Bounded;

/// What branching has decided about an edge.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Fate {
    Open,
    Cut,
    Kept,
}

/// An LP's two sides in whole numbers, as a board states them. Neither may exceed `scale`.
fn in_whole_numbers(lower: f64, upper: f64, scale: f64) -> Bounded {
    /// Floats tell the two sides apart to about one part in this many.
    const PRECISION: f64 = 1e13;
    let [bound, value] = [lower.min(upper), upper].map(|side| (side / scale * PRECISION) as u64);
    Bounded { value, bound }
}
