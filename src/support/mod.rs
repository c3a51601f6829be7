//! Small structures that several solvers use. The checker uses only the hardware hints.

mod bits;
mod groups;
mod hardware;
pub mod memory;
mod named;
mod pool;
mod random;
mod union_find;

pub(crate) use bits::Bits;
pub(crate) use groups::Groups;
pub(crate) use hardware::{AHEAD, BATCH, GRAIN, ahead, both, filled, prefetch, prefetch_each};
pub use named::UnknownName;
pub(crate) use named::named_enum;
pub(crate) use pool::Pool;
pub(crate) use random::Random;
pub(crate) use union_find::UnionFind;

pub(crate) fn greatest_common_divisor(mut a: u64, mut b: u64) -> u64 {
    while b != 0 {
        (a, b) = (b, a % b);
    }
    a
}

/// Stands for "no index" in arrays of `u32`.
pub(crate) const NONE: u32 = u32::MAX;
