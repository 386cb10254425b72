//! How a job ends early.

use std::collections::TryReserveError;

/// Why a job stopped before its end.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Stop {
    Cancelled,
    OutOfMemory,
}

/// The result of any step that can be stopped.
pub type Run<T> = Result<T, Stop>;

impl From<TryReserveError> for Stop {
    fn from(_: TryReserveError) -> Self {
        Self::OutOfMemory
    }
}
