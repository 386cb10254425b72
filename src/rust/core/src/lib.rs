//! Extraction of statistically significant communities (ESSC; Wilson, Wang,
//! Mucha, Bhamidi and Nobel, 2014).
//!
//! Each module uses only those before it: [`support`], [`graph`], [`significance`],
//! [`search`], `partition`, [`cover`], [`separate`], [`extract`], [`advice`], [`fitter`],
//! [`scales`], [`layers`], [`posterior`], [`stability`], [`modules`], [`assess`], [`overview`],
//! [`predict`], [`testbed`]. Start reading at [`fitter::Fitter::fit`].
//!
//! | Paper | Here |
//! |---|---|
//! | d(u) | `degree` |
//! | d(u:B) | `count` |
//! | sum of d(u) over B | `volume` |
//! | 2m | `total_volume` |
//! | p(u:B) | [`significance::Tests::ln_p`] |
//!
//! Parallel work runs on the caller's rayon pool, and no result depends on the
//! size of that pool.
//!
//! ```
//! use essc_core::significance::Null;
//! use essc_core::extract::Settings;
//! use essc_core::fitter::Fitter;
//! use essc_core::graph::Graph;
//! use essc_core::search::Context;
//! use essc_core::support::Control;
//!
//! // Two cliques of 20 vertices, and 5 isolated vertices.
//! let pairs: Vec<(u32, u32)> = (0..40)
//!     .flat_map(|u| (u / 20 * 20..u).map(move |v| (u, v)))
//!     .collect();
//! let (graph, control) = (Graph::from_pairs(45, &pairs), Control::default());
//! let context = Context::new(&graph, Null::Binomial, &control);
//! let fit = Fitter::new(&context).fit(Settings::default()).unwrap();
//! assert_eq!(fit.communities.len(), 2);
//! assert_eq!(fit.communities[0].members, (0..20).collect::<Vec<u32>>());
//! ```

pub mod advice;
pub mod assess;
pub mod cover;
pub mod extract;
pub mod fitter;
pub mod graph;
pub mod layers;
pub mod modules;
pub mod overview;
mod partition;
pub mod posterior;
pub mod predict;
pub mod scales;
pub mod search;
pub mod separate;
pub mod significance;
pub mod stability;
pub mod support;
pub mod testbed;

/// A vertex's position, from 0.
pub type Vertex = u32;
