//! The stages of a fit on one graph: seeds, searches, then selection.

mod extractor;
mod fit;
mod independent;
mod paper;
mod seeds;
mod settings;

pub(crate) use extractor::Extractor;
pub use fit::Fit;
pub use settings::{Evidence, Seeds, Settings};
