//! Which communities and members survive a change of the data.

mod refit;
mod survey;

pub use refit::{of_refits, Recipe};
pub use survey::{Merger, Stability, Survey, Survival};
