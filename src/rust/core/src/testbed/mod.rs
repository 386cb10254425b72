//! Networks with known communities, and scores against them.

mod generate;
mod scores;

pub use generate::{Lfr, Model, Planted, Unmet};
pub use scores::{cover_nmi, mean_best_jaccard};
