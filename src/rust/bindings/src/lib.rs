//! R values in and out of `essc-core`. Arguments are checked in R, and the
//! statistics live in the core.
//!
//! A function that can fail takes a `job`, made by `run_rust()` in R, and returns
//! what [`job::Job::reply`] makes.

mod assess;
mod benchmark;
mod extract;
mod from_r;
mod heaps;
mod job;
mod layers;
mod modules;
mod network;
mod posterior;
mod room;
mod scales;
mod stability;
mod to_r;

use std::alloc::System;

use essc_core::support::Cushioned;
use extendr_api::prelude::*;

#[global_allocator]
static ALLOCATOR: Cushioned<System> = Cushioned(System);

extendr_module! {
    mod essc;
    use assess;
    use benchmark;
    use extract;
    use layers;
    use modules;
    use network;
    use posterior;
    use scales;
    use stability;
}
