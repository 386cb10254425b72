//! From many results to the communities that are reported.

mod cores;
mod homes;
mod index;
mod likely;
mod merge;
mod nearest;
mod select;
mod trim;
mod veto;

pub(crate) use homes::cell_labels;
pub use homes::Homes;
pub(crate) use index::SetIndex;
pub(crate) use likely::place_likely;
pub use nearest::attach_background;
pub(crate) use select::Cover;
pub(crate) use trim::trim;
