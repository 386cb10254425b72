//! The graph, held by R as a pointer for the length of one user's call.

use essc_core::edges::{self, Reading};
use essc_core::graph::Graph;
use essc_core::Vertex;
use extendr_api::prelude::*;

use crate::job::{reserve, Job};

/// Rough peak use of a whole fit, in R and Rust together.
const BYTES_PER_VERTEX: f64 = 250.0;
const BYTES_PER_EDGE: f64 = 64.0;

type Handle = ExternalPtr<Option<Graph>>;

pub fn graph_of(pointer: &Robj) -> &Graph {
    let handle = <&Handle>::try_from(pointer).expect("not a graph pointer");
    handle.addr().as_ref().expect("the graph was released")
}

// Fails if a network of this size cannot fit in memory.
#[extendr]
fn rs_reserve(n_vertices: f64, n_edges: f64, job: List) -> List {
    Job::reply(&job, |_| {
        reserve(n_vertices * BYTES_PER_VERTEX + n_edges * BYTES_PER_EDGE).map(Robj::from)
    })
}

// `ends` has all first ends, then all second ends. `counts` is NULL for a simple
// graph, and otherwise one count for each edge or one for all.
#[extendr]
fn rs_network(n: i32, ends: Robj, counts: Robj, reading: &str, job: List) -> List {
    Job::reply(&job, |job| {
        let (n, m) = (n as usize, ends.len() / 2);
        // igraph gives doubles, and a copy of them would be the peak of memory.
        let (doubles, integers) = (ends.as_real_slice(), ends.as_integer_slice());
        let integers = integers.unwrap_or_default();
        let end = |i: usize| doubles.map_or_else(|| integers[i], |d| d[i] as i32) as Vertex - 1;
        let pair = |i: usize| (end(i), end(m + i));
        let counts = counts.as_real_slice();
        let reading = match reading {
            "undirected" => Reading::Undirected,
            "directed" => Reading::Directed,
            _ => Reading::Unknown,
        };
        let (fingerprint, graph, census) = job.run_linear(n + m, |control| {
            let (graph, census) = match counts {
                None => edges::simple(n, m, pair, reading, control)?,
                Some(counts) => {
                    let count = |i: usize| counts[i.min(counts.len() - 1)] as u64;
                    edges::counted(n, m, pair, count, reading, control)?
                }
            };
            Ok((graph.fingerprint(), graph, census))
        })?;
        Ok(list!(
            degree = graph.degrees().iter().map(|&d| d as f64).collect_robj(),
            n_edges = (graph.total_volume() / 2) as f64,
            fingerprint = format!("{fingerprint:016x}"),
            census = list!(
                loops = census.loops as f64,
                repeats = census.repeats as f64,
                unequal = census.unequal as f64,
                directed = census.directed
            ),
            pointer = Handle::new(Some(graph))
        )
        .into())
    })
}

// Frees the graph now: R's collector does not know how large it is.
#[extendr]
fn rs_release(pointer: Robj) {
    if let Ok(mut handle) = Handle::try_from(pointer) {
        handle.addr_mut().take();
    }
}

// Each joined pair once, as `from`, `to` and `count`.
#[extendr]
fn rs_pairs(pointer: Robj, job: List) -> List {
    Job::reply(&job, |_| {
        let (mut from, mut to, mut counts) = (Vec::new(), Vec::new(), Vec::new());
        graph_of(&pointer).for_each_pair(|u, v, count| {
            from.push(u as i32 + 1);
            to.push(v as i32 + 1);
            counts.push(count as f64);
        });
        Ok(list!(from = from, to = to, count = counts).into())
    })
}

extendr_module! {
    mod network;
    fn rs_reserve;
    fn rs_network;
    fn rs_release;
    fn rs_pairs;
}
