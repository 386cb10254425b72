//! Running out of memory as an error, where Rust would end the process.
//!
//! Whatever grows with the edges or the results is allocated through the
//! fallible helpers here. The rest is bounded by the number of vertices, and a
//! [`Cushion`] covers it: when such an allocation fails, the allocator frees the
//! cushion and tries again, and the job stops at its next `Control::check()`.

use std::alloc::{GlobalAlloc, Layout};
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering::Relaxed};
use std::sync::Mutex;

use rayon::prelude::*;

use super::scratch::lock;
use super::stop::Run;

/// Never written to, so it takes address space but no physical memory.
static CUSHION: Mutex<Vec<u8>> = Mutex::new(Vec::new());
/// Larger requests are the fallible ones, and would use up the cushion.
static LARGEST_RESCUED: AtomicUsize = AtomicUsize::new(0);
pub(super) static EXHAUSTED: AtomicBool = AtomicBool::new(false);

/// Memory set aside until this is dropped. There is one at a time.
pub struct Cushion(());

impl Cushion {
    /// The most that a thread allocates for each vertex between two checks.
    pub const BYTES_PER_VERTEX: usize = 96;

    pub fn hold(bytes_per_thread: usize, threads: usize) -> Run<Self> {
        let cushion = with_room(bytes_per_thread.saturating_mul(threads))?;
        *lock(&CUSHION) = cushion;
        LARGEST_RESCUED.store(bytes_per_thread / 2, Relaxed);
        Ok(Self(()))
    }
}

impl Drop for Cushion {
    fn drop(&mut self) {
        LARGEST_RESCUED.store(0, Relaxed);
        *lock(&CUSHION) = Vec::new();
        EXHAUSTED.store(false, Relaxed);
    }
}

/// An allocator that falls back on the [`Cushion`].
pub struct Cushioned<A>(pub A);

#[inline(always)]
fn or_from_cushion(size: usize, attempt: impl Fn() -> *mut u8) -> *mut u8 {
    let memory = attempt();
    if !memory.is_null() || size > LARGEST_RESCUED.load(Relaxed) {
        return memory;
    }
    EXHAUSTED.store(true, Relaxed);
    *lock(&CUSHION) = Vec::new();
    attempt()
}

// SAFETY: every call goes to `A` with the caller's arguments. A failed call
// changes nothing, so it may be repeated.
unsafe impl<A: GlobalAlloc> GlobalAlloc for Cushioned<A> {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        or_from_cushion(layout.size(), || self.0.alloc(layout))
    }

    unsafe fn alloc_zeroed(&self, layout: Layout) -> *mut u8 {
        or_from_cushion(layout.size(), || self.0.alloc_zeroed(layout))
    }

    unsafe fn realloc(&self, memory: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        or_from_cushion(size, || self.0.realloc(memory, layout, size))
    }

    unsafe fn dealloc(&self, memory: *mut u8, layout: Layout) {
        self.0.dealloc(memory, layout);
    }
}

/// Whether the system would promise this much just now.
pub fn can_allocate(bytes: usize) -> bool {
    std::hint::black_box(with_room::<u8>(bytes)).is_ok()
}

/// A fallible `Vec::with_capacity`.
pub fn with_room<T>(capacity: usize) -> Run<Vec<T>> {
    let mut values = Vec::new();
    values.try_reserve_exact(capacity)?;
    Ok(values)
}

/// A fallible `vec![value; len]`.
pub fn filled<T: Clone>(value: T, len: usize) -> Run<Vec<T>> {
    let mut values = with_room(len)?;
    values.resize(len, value);
    Ok(values)
}

/// The results of some parallel steps, in order, or the first failure.
pub fn try_collect<T: Send>(steps: impl IndexedParallelIterator<Item = Run<T>>) -> Run<Vec<T>> {
    let mut results = with_room(steps.len())?;
    results.par_extend(steps);
    results.into_iter().collect()
}

/// Fallible growth of a vector.
pub trait Grow<T> {
    fn try_push(&mut self, value: T) -> Run<()>;
    fn try_extend(&mut self, values: impl ExactSizeIterator<Item = T>) -> Run<()>;
}

impl<T> Grow<T> for Vec<T> {
    #[inline]
    fn try_push(&mut self, value: T) -> Run<()> {
        self.try_reserve(1)?;
        self.push(value);
        Ok(())
    }

    #[inline]
    fn try_extend(&mut self, values: impl ExactSizeIterator<Item = T>) -> Run<()> {
        self.try_reserve(values.len())?;
        self.extend(values);
        Ok(())
    }
}
