//! Modularity local moving, groups that merge, and where searches start.

mod batches;
mod cell_counts;
mod groups;
mod moving;
mod partition;

pub use batches::{at_every_scale, neighbourhoods, Batch};
pub use groups::{Group, Groups, PairQueue};
pub use moving::{Moving, Rule};
pub use partition::{Grouped, Partition};
