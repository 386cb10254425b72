//! Communities inside communities: the tree, its dendrogram, and cuts at any scale.

mod coarsen;
mod cut;
mod dendrogram;
mod homes;
mod joins;
mod leaves;
mod linkage;
mod open;
mod tree;

pub use cut::{Ask, Cut, CutGroup};
pub use dendrogram::{Dendrogram, Join, Tie};
pub use linkage::{fitted_tree, Scales};
pub use tree::Tree;
