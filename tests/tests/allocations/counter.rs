//! An allocator that counts, for each thread, what it hands out.

use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::Cell;

thread_local! {
    static CALLS: Cell<usize> = const { Cell::new(0) };
    static BYTES: Cell<isize> = const { Cell::new(0) };
    static TURNOVER: Cell<usize> = const { Cell::new(0) };
}

/// How many times this thread has allocated.
pub(crate) fn calls() -> usize {
    CALLS.get()
}

/// How many bytes this thread has asked for and not given back.
pub(crate) fn bytes() -> isize {
    BYTES.get()
}

/// How many bytes this thread has ever asked for.
pub(crate) fn turnover() -> usize {
    TURNOVER.get()
}

struct Counting;

#[global_allocator]
static ALLOCATOR: Counting = Counting;

// SAFETY: every request goes to the system's allocator unchanged, and the counters, which are
// constant thread-locals with no destructor, never allocate or unwind.
unsafe impl GlobalAlloc for Counting {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        CALLS.set(CALLS.get().wrapping_add(1));
        BYTES.set(BYTES.get().wrapping_add_unsigned(layout.size()));
        TURNOVER.set(TURNOVER.get().wrapping_add(layout.size()));
        // SAFETY: the caller's promises about `layout` are the ones that `System` needs.
        unsafe { System.alloc(layout) }
    }

    unsafe fn dealloc(&self, pointer: *mut u8, layout: Layout) {
        BYTES.set(BYTES.get().wrapping_sub_unsigned(layout.size()));
        // SAFETY: `pointer` came from `alloc` above, and so from `System`, with this layout.
        unsafe { System.dealloc(pointer, layout) }
    }
}
