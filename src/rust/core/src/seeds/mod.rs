//! Modularity local moving, and where searches start.

mod batches;
mod cell_counts;
mod moving;
mod partition;

pub use batches::{at_every_scale, neighbourhoods, Batch};
pub use moving::{Moving, Rule};
pub use partition::{Grouped, Partition};
