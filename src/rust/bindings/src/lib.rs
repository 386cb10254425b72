//! R values in and out of `essc-core`. Arguments are checked in R, and the
//! statistics live in the core.
//!
//! A function that can fail takes a `job`, made by `run_rust()` in R, and returns
//! what [`job::Job::reply`] makes.

mod assess;
mod benchmark;
mod convert;
mod extract;
mod job;
mod network;

use extendr_api::prelude::*;

extendr_module! {
    mod essc;
    use assess;
    use benchmark;
    use extract;
    use network;
}
