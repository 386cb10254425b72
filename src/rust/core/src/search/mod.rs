//! The update of a set, and the search that repeats it.

mod community;
mod context;
mod dense;
mod judge;
mod memo;
mod outcome;
mod recur;
mod searcher;
mod tally;
mod update;

pub(crate) use community::largest_first;
pub use community::{Basis, Community, Report};
pub use context::Context;
pub(crate) use dense::dense_vertices;
pub use judge::{Judge, Verdict};
pub(crate) use memo::Memo;
pub(crate) use outcome::Outcome;
pub use outcome::{End, Ends};
pub(crate) use recur::until_it_recurs;
pub use searcher::{trace, Trace};
pub(crate) use searcher::{OnCycle, Searcher};
pub(crate) use tally::Tally;
pub(crate) use update::Update;
