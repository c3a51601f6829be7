//! Allocations that may fail, for programs whose allocator otherwise ends them when one does.

use std::cell::Cell;

thread_local! {
    static HANDLED: Cell<bool> = const { Cell::new(false) };
}

/// Whether this thread is making an allocation whose failure treecut turns into an error.
///
/// A global allocator that exits when memory runs out should return null instead while this holds.
/// It allocates nothing.
pub fn failure_is_handled() -> bool {
    HANDLED.get()
}

/// Whether this many more bytes could be allocated now.
///
/// ```
/// assert!(treecut::memory::has_room(1000) && !treecut::memory::has_room(u64::MAX));
/// ```
pub fn has_room(bytes: u64) -> bool {
    // The optimiser would drop an allocation that nothing uses, and report success.
    reserve(std::hint::black_box(&mut Vec::new()), bytes)
}

/// Makes room for `additional` bytes, if there is any.
pub(crate) fn reserve(bytes: &mut Vec<u8>, additional: u64) -> bool {
    HANDLED.set(true);
    let reserved = usize::try_from(additional).is_ok_and(|n| bytes.try_reserve_exact(n).is_ok());
    HANDLED.set(false);
    reserved
}
