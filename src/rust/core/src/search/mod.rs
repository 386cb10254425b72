//! The update of a set, and the search that repeats it.

mod community;
mod context;
mod judge;
mod memo;
mod outcome;
mod searcher;
mod tally;
mod update;

pub use community::{Basis, Community, Report};
pub use context::Context;
pub use judge::{Judge, Verdict};
pub(crate) use memo::Memo;
pub(crate) use outcome::Outcome;
pub use outcome::{End, Ends};
pub use searcher::{trace, Trace};
pub(crate) use searcher::{OnCycle, Searcher};
pub(crate) use tally::Tally;
pub(crate) use update::Update;
