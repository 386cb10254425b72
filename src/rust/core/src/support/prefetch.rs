//! Asks for memory before it is needed.
//!
//! Past about a million edges, most of the time goes to waiting for memory.

/// A hint only: any index is allowed, and other processors ignore it.
#[inline(always)]
pub fn prefetch<T>(values: &[T], index: usize) {
    let address = values.as_ptr().wrapping_add(index);
    #[cfg(target_arch = "x86_64")]
    // SAFETY: a prefetch never faults, whatever the address, and every x86-64
    // processor has the instruction. Safe reads in its place stall, and a fit
    // of ten million edges then takes about 1.6 times as long.
    unsafe {
        use std::arch::x86_64::{_mm_prefetch, _MM_HINT_T0};
        _mm_prefetch::<_MM_HINT_T0>(address.cast());
    }
    #[cfg(not(target_arch = "x86_64"))]
    let _ = address;
}
