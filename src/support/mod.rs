//! Small structures that several solvers use. The checker uses only the hardware hints and the
//! parallel loops.

mod bits;
mod groups;
mod hardware;
pub mod memory;
mod named;
pub(crate) mod parallel;
mod pool;
mod random;
mod union_find;

pub(crate) use bits::Bits;
pub(crate) use groups::Groups;
pub(crate) use hardware::{AHEAD, BATCH, GRAIN, ahead, prefetch, prefetch_each};
pub use named::UnknownName;
pub(crate) use named::named_enum;
pub(crate) use parallel::{both, filled};
pub(crate) use pool::Pool;
pub(crate) use random::Random;
pub(crate) use union_find::UnionFind;

pub(crate) fn greatest_common_divisor(mut a: u64, mut b: u64) -> u64 {
    while b != 0 {
        (a, b) = (b, a % b);
    }
    a
}

/// A stable sort, the least first. All callers share the compiled sort of its keys, which keeps the
/// build short.
pub(crate) fn sort_by_number<T>(items: &mut [T], key: impl Fn(&T) -> u64) {
    items.sort_by_cached_key(key);
}

/// The same by a float.
pub(crate) fn sort_by_float<T>(items: &mut [T], key: impl Fn(&T) -> f64) {
    // With the sign bit flipped, and the others too if it was set, the bits are in the floats' order.
    let in_order = |bits: u64| if bits >> 63 == 0 { bits | 1 << 63 } else { !bits };
    sort_by_number(items, |item| in_order(key(item).to_bits()));
}

/// Stands for "no index" in arrays of `u32`.
pub(crate) const NONE: u32 = u32::MAX;
