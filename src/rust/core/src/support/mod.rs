//! What every stage needs, and that knows nothing of graphs.

mod control;
mod hash;
mod memory;
mod prefetch;
mod scratch;
mod stop;

pub use control::Control;
pub(crate) use hash::{mix, MixMap, SetKey};
pub use memory::{can_allocate, with_room, Cushion, Cushioned, Grow};
pub(crate) use memory::{filled, try_collect};
pub(crate) use prefetch::prefetch;
pub(crate) use scratch::{lock, Scratch};
pub use stop::{Run, Stop};
