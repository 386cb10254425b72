//! Partitions into cells: modularity local moving, and groups that merge.

mod cell_counts;
mod cells;
mod groups;
mod moving;

pub use cells::{Grouped, Partition};
pub use groups::{Group, Groups, PairQueue};
pub use moving::{Moving, Rule};
