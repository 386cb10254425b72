//! Merging the groups that have no gap between them, for networks of near points.
//!
//! The thresholds here were set on simulated single clouds; `inst/replication/points.R`
//! measures how often such a cloud is split.

mod levels;
mod merger;
mod profile;
mod stage;
mod window;

pub use profile::Gap;
pub(crate) use stage::separate;
pub use stage::Border;
