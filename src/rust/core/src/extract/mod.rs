//! The whole extraction: seeds, searches, then selection.

mod extractor;
mod fit;
mod independent;
mod paper;
mod settings;

pub use extractor::Extractor;
pub use fit::Fit;
pub use settings::{Evidence, Schedule, Seeds, Settings};
