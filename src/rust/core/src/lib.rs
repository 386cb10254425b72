//! Extraction of statistically significant communities (ESSC; Wilson, Wang,
//! Mucha, Bhamidi and Nobel, 2014).
//!
//! Data flows one way: [`edges`] -> [`graph`] -> `seeds` -> [`search`] ->
//! `select` -> [`community`], with [`extract`] in charge.
//!
//! | Paper | Here |
//! |---|---|
//! | d(u) | `degree` |
//! | d(u:B) | `count` |
//! | sum of d(u) over B | `volume` |
//! | 2m | `total_volume` |
//! | p(u:B) | [`tail::VertexTest::ln_p`] |
//!
//! Parallel work runs on the caller's rayon pool, and no result depends on the
//! size of that pool.
//!
//! ```
//! use essc_core::control::Control;
//! use essc_core::extract::{Extractor, Schedule, Settings};
//! use essc_core::graph::Graph;
//!
//! // Two cliques of 20 vertices, and 5 isolated vertices.
//! let pairs: Vec<(u32, u32)> = (0..40)
//!     .flat_map(|u| (u / 20 * 20..u).map(move |v| (u, v)))
//!     .collect();
//! let graph = Graph::from_pairs(45, &pairs);
//! let control = Control::default();
//! let mut extractor = Extractor::new(&graph, Schedule::Auto, Settings::default(), &control);
//! let fit = extractor.extract(0.05).unwrap();
//! assert_eq!(fit.communities.len(), 2);
//! assert_eq!(fit.communities[0].members, (0..20).collect::<Vec<u32>>());
//! ```

pub mod assess;
pub mod community;
pub mod control;
pub mod edges;
pub mod evalue;
pub mod extract;
pub mod generate;
pub mod graph;
mod harvest;
mod hash;
mod mass;
mod memberships;
pub mod nearest;
mod paper;
mod prefetch;
pub mod scores;
mod scratch;
pub mod search;
mod seeds;
mod select;
pub mod tail;
mod tally;
mod update;

/// A vertex's position, from 0.
pub type Vertex = u32;
