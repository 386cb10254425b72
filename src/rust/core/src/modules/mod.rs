//! Significant modules of correlated variables: the paper's loop, with tests of correlations.
//!
//! `table.rs` turns samples into `Columns`, `seeds.rs` starts the modules, `rounds.rs` updates
//! them until they recur, and `fit.rs` is the whole.

mod columns;
mod evidence;
mod fit;
mod mergers;
mod rounds;
mod seeds;
mod table;

pub use columns::Columns;
pub use fit::{of_columns, of_table, stability, Settings};
pub use rounds::{Member, Module};
pub use table::Table;
