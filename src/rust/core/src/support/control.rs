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
    rounds: Progress,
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

    /// The steps done, and the steps known of so far. A job that has rounds counts those.
    pub fn progress(&self) -> (usize, usize) {
        let Progress { done, planned } = match self.rounds.planned.load(Relaxed) {
            0 => &self.progress,
            _ => &self.rounds,
        };
        (done.load(Relaxed), planned.load(Relaxed))
    }

    /// For a job of many fits, each of which plans its own steps.
    pub(crate) fn plan_rounds(&self, rounds: usize) {
        self.rounds.planned.store(rounds, Relaxed);
    }

    pub(crate) fn end_round(&self) {
        self.rounds.done.fetch_add(1, Relaxed);
    }

    pub(crate) fn plan(&self, steps: usize) {
        self.progress.planned.fetch_add(steps, Relaxed);
    }

    pub(crate) fn advance(&self, steps: usize) {
        self.progress.done.fetch_add(steps, Relaxed);
    }
}
