//! Makes sure that new threads will have a heap when the address space is capped.
//!
//! glibc maps a heap for each new thread. A thread for which that fails maps a
//! page for every allocation, cannot use what others free, the cushion included,
//! and ends the process if it finds no page for its thread-local data.

use essc_core::support::{Run, Stop};

/// Bytes for a thread's stack and its first allocations.
const START: usize = 4 << 20;

#[cfg(all(target_os = "linux", target_env = "gnu"))]
pub fn prepare_for(threads: usize) -> Run<()> {
    use libc::{
        mallopt, mmap, munmap, MAP_ANONYMOUS, MAP_FAILED, MAP_PRIVATE, M_ARENA_MAX, PROT_NONE,
    };

    /// To align a heap of 64 MB, glibc maps twice that.
    const HEAP: usize = 128 << 20;

    // An allocation would not tell: it can come from the free part of R's heap.
    let can_map = |len: usize| {
        let anywhere = std::ptr::null_mut();
        // SAFETY: the mapping is new, never touched, and removed at once.
        unsafe {
            let at = mmap(anywhere, len, PROT_NONE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
            at != MAP_FAILED && munmap(at, len) == 0
        }
    };
    if can_map(threads.saturating_mul(HEAP + START)) {
        return Ok(());
    }
    // SAFETY: this only tells later threads to share the heaps that exist.
    unsafe { mallopt(M_ARENA_MAX, 1) };
    can_map(threads * START)
        .then_some(())
        .ok_or(Stop::OutOfMemory)
}

#[cfg(not(all(target_os = "linux", target_env = "gnu")))]
pub fn prepare_for(threads: usize) -> Run<()> {
    essc_core::support::can_allocate(threads * START)
        .then_some(())
        .ok_or(Stop::OutOfMemory)
}
