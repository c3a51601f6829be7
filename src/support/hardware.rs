//! What the code assumes about the machine. None of it changes an answer.

/// The least number of items that is worth handing to another thread.
pub(crate) const GRAIN: usize = 1 << 14;

/// Loops that miss the cache take this many items through each look-up before the next, so that
/// the misses overlap.
pub(crate) const BATCH: usize = 256;

/// How many items early a loop asks for what it will look up, so that it arrives in time.
pub(crate) const AHEAD: usize = 96;

/// The item whose look-ups a loop at `index` should ask for now.
#[inline(always)]
pub(crate) fn ahead<T>(items: &[T], index: usize) -> Option<&T> {
    items.get(index + AHEAD)
}

/// Asks for an item to be brought into the second-level cache, if it exists. That level can wait
/// for about twice as many misses at once as the first, which plain loads go through.
#[inline(always)]
pub(crate) fn prefetch<T>(items: &[T], index: usize) {
    #[cfg(target_arch = "x86_64")]
    // SAFETY: a prefetch reads nothing and never faults, whatever the address. It lets many cache
    // misses overlap where a branch or a dependent look-up would make them wait for each other.
    unsafe {
        use std::arch::x86_64::{_MM_HINT_T1, _mm_prefetch};
        _mm_prefetch::<_MM_HINT_T1>(items.as_ptr().wrapping_add(index).cast());
    }
    #[cfg(not(target_arch = "x86_64"))]
    let _ = (items, index);
}

/// Asks for a batch of items, unless all of `items` is small enough to be in the cache.
#[inline(always)]
pub(crate) fn prefetch_each<T>(items: &[T], indices: impl Iterator<Item = usize>) {
    if items.len() >= GRAIN {
        indices.for_each(|index| prefetch(items, index));
    }
}
