//! A fit from start to end: the choice of scores and of numbers, the stages, and the hints.

mod adaptive;
mod driver;
mod hints;
mod parts;
mod renumber;
mod sizes;

pub use driver::Fitter;
pub use hints::{Alternative, Change, Hints, Reach};
pub(crate) use parts::parts_of;
