//! Asks for memory before it is needed.
//!
//! Past about a million edges, most of the time goes to waiting for memory.
//! Walking a list of vertices, the loops therefore ask several steps ahead for
//! each link of the chain: a row's bounds, the row, then its neighbours' data.

use crate::graph::Graph;
use crate::Vertex;

/// Below this many vertices the data stays in the cache, and asking only costs.
const MIN_VERTICES: usize = 30_000;

/// A hint only: any index is allowed, and other processors ignore it.
#[inline(always)]
pub fn prefetch<T>(values: &[T], index: usize) {
    let address = values.as_ptr().wrapping_add(index);
    #[cfg(target_arch = "x86_64")]
    // SAFETY: a prefetch never faults, whatever the address, and every x86-64
    // processor has the instruction. Safe reads in its place stall, and a fit
    // of ten million edges then takes about 1.6 times as long.
    unsafe {
        use std::arch::x86_64::{_mm_prefetch, _MM_HINT_T0};
        _mm_prefetch::<_MM_HINT_T0>(address.cast());
    }
    #[cfg(not(target_arch = "x86_64"))]
    let _ = address;
}

/// Prefetches for a walk over the rows of `upcoming`, which reads each
/// neighbour's element of `by_vertex`.
#[inline(always)]
pub fn look_ahead<T>(graph: &Graph, upcoming: &[Vertex], by_vertex: &[T]) {
    if graph.n_vertices() < MIN_VERTICES {
        return;
    }
    if let Some(&u) = upcoming.get(10) {
        graph.prefetch_vertex(u);
        prefetch(by_vertex, u as usize);
    }
    if let Some(&u) = upcoming.get(6) {
        graph.prefetch_row(u);
    }
    if let Some(&u) = upcoming.get(3) {
        for &v in graph.neighbours(u) {
            prefetch(by_vertex, v as usize);
        }
    }
}
