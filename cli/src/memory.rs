//! The system's allocator, with huge pages for large blocks, and with a message and exit code 2
//! where Rust would abort.

use std::alloc::{GlobalAlloc, Layout, System};
use std::io::Write;

/// For a program to install as its `#[global_allocator]`.
pub struct Allocator;

// SAFETY: every call goes to `System` unchanged, and its result is returned or the process ends.
unsafe impl GlobalAlloc for Allocator {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        // SAFETY: the caller's promises are those that `System` needs.
        granted(unsafe { System.alloc(layout) }, layout.size())
    }

    unsafe fn alloc_zeroed(&self, layout: Layout) -> *mut u8 {
        // SAFETY: as for `alloc`.
        granted(unsafe { System.alloc_zeroed(layout) }, layout.size())
    }

    unsafe fn realloc(&self, block: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        // SAFETY: as for `alloc`, and the block came from `System`.
        granted(unsafe { System.realloc(block, layout, size) }, size)
    }

    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        // SAFETY: as for `realloc`.
        unsafe { System.dealloc(block, layout) }
    }
}

/// An allocator cannot tell `try_reserve` from `reserve`, so the library marks its own tries.
#[inline]
fn granted(block: *mut u8, size: usize) -> *mut u8 {
    if block.is_null() && !treecut::memory::failure_is_handled() {
        out_of_memory();
    }
    if size >= HUGE_PAGE && !block.is_null() {
        advise_huge_pages(block, size);
    }
    block
}

const HUGE_PAGE: usize = 2 << 20;

/// Large trees are read at random, so small pages cost a fault each and then a miss in the TLB.
#[cfg(target_os = "linux")]
fn advise_huge_pages(block: *mut u8, size: usize) {
    // SAFETY: it only reads a constant of the system.
    let offset = block.addr() % unsafe { libc::sysconf(libc::_SC_PAGESIZE) } as usize;
    // SAFETY: these pages hold the block, and the advice changes no contents. It may be refused.
    unsafe { libc::madvise(block.wrapping_sub(offset).cast(), size + offset, libc::MADV_HUGEPAGE) };
}

#[cfg(not(target_os = "linux"))]
fn advise_huge_pages(_: *mut u8, _: usize) {}

/// Allocates nothing. An unfinished output file has no name yet, and vanishes with the process.
#[cold]
fn out_of_memory() -> ! {
    // The lock is kept, so that a second thread cannot repeat the line.
    let mut stderr = std::io::stderr().lock();
    _ = stderr.write_all(b"error: out of memory; use a smaller input, or allow more memory\n");
    // SAFETY: it has no preconditions. Unlike `exit`, it runs no handlers, which might allocate.
    unsafe { libc::_exit(2) }
}
