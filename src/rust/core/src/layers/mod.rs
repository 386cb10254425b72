//! Communities over time, or over kinds of tie.
//!
//! A *phase* is a set of layers that share their communities. The phases are those with
//! the largest gain less cost, where the gain is the evidence in each layer alone, and the
//! cost is that of saying which vertex is in which community.

mod events;
mod follow;
mod kinds;
mod layer;
mod layered;
mod moves;
mod path;
mod phase;
mod presence;
mod runs;
mod showing;
mod stack;
mod stacked;

pub use events::{Change, Event};
pub use layer::{Layer, Use};
pub use layered::{Layered, PhaseFit};
pub use showing::Showing;
pub use stack::Stack;
pub use stacked::Edge;
