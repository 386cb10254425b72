//! Asking for memory before R allocates it: R's own error would jump over Rust's frames.

use essc_core::support::{can_allocate, Run, Stop};

pub const MB: usize = 1 << 20;

/// Fails unless the system would promise this much, and a little more.
pub fn reserve(bytes: usize) -> Run<()> {
    can_allocate(bytes.saturating_add(MB))
        .then_some(())
        .ok_or(Stop::OutOfMemory)
}
