//! The checker counts fractions in whole numbers of small units, so that its sums are exact.

/// Amounts of flow and multipliers count in units of 2^-36.
pub(super) const AMOUNT_BITS: u32 = 36;

/// Lengths and distances count in units of 2^-60.
pub(super) const LENGTH_BITS: u32 = 60;
