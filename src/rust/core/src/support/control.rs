//! The line between a running job and whoever waits for it: cancellation goes
//! in, progress comes out.

use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering::Relaxed};

use super::memory::EXHAUSTED;
use super::stop::{Run, Stop};

/// Shared by the workers and the thread that watches them.
#[derive(Debug, Default)]
pub struct Control {
    cancelled: AtomicBool,
    progress: Progress,
}

/// Aligned so that writing it does not evict the flag that all workers read.
#[derive(Debug, Default)]
#[repr(align(128))]
struct Progress {
    done: AtomicUsize,
    planned: AtomicUsize,
}

impl Control {
    /// Asks the job to stop.
    pub fn cancel(&self) {
        self.cancelled.store(true, Relaxed);
    }

    /// Every loop that grows with the graph calls this.
    #[inline]
    pub fn check(&self) -> Run<()> {
        if self.cancelled.load(Relaxed) {
            Err(Stop::Cancelled)
        } else if EXHAUSTED.load(Relaxed) {
            Err(Stop::OutOfMemory)
        } else {
            Ok(())
        }
    }

    /// The steps done, and the steps known of so far.
    pub fn progress(&self) -> (usize, usize) {
        let Progress { done, planned } = &self.progress;
        (done.load(Relaxed), planned.load(Relaxed))
    }

    pub(crate) fn plan(&self, steps: usize) {
        self.progress.planned.fetch_add(steps, Relaxed);
    }

    pub(crate) fn advance(&self, steps: usize) {
        self.progress.done.fetch_add(steps, Relaxed);
    }
}
