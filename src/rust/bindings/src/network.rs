//! The graph, held by R as a pointer for the length of one user's call.

use std::borrow::Cow;

use essc_core::graph::{
    build, number_distinct, Arcs, Built, EdgeList, Graph, Magnitudes, Outline, Pairs, Reading,
    Scoring, SparseColumns, Weighting,
};
use essc_core::search::Context;
use essc_core::significance::Null;
use essc_core::support::{can_allocate, Control, Run};
use essc_core::Vertex;
use extendr_api::prelude::*;
use extendr_api::AsTypedSlice;

use crate::from_r::{field, integers, optional, unknown};
use crate::job::{Job, Outcome, Size};
use crate::to_r;

pub struct Network {
    pub graph: Graph,
    /// With strengths.
    pub magnitudes: Option<Magnitudes>,
    /// What sets are tested on, after `rs_adapt()`.
    adapted: Option<Graph>,
}

impl Network {
    pub fn context<'a>(&'a self, null: Null, control: &'a Control) -> Context<'a> {
        Context {
            given: &self.graph,
            ..Context::new(self.adapted.as_ref().unwrap_or(&self.graph), null, control)
        }
    }

    pub fn size(&self) -> Size {
        Size::of(&self.graph)
    }
}

type Handle = ExternalPtr<Option<Network>>;

pub fn network_of(pointer: &Robj) -> &Network {
    let handle = <&Handle>::try_from(pointer).expect("not a graph pointer");
    handle.addr().as_ref().expect("the graph was released")
}

#[extendr]
fn rs_can_allocate(bytes: f64) -> bool {
    can_allocate(bytes as usize)
}

// `source` is what `new_edges()` in R describes, and is read in place. `values`
// are of this `kind`, with one for each entry or one for all.
#[extendr]
fn rs_network(n: i32, source: List, kind: &str, values: &[f64], reading: &str, job: List) -> List {
    Job::reply(&job, |job| {
        let weighting = match kind {
            "none" => Weighting::None,
            "weights" => Weighting::Counts(values),
            "strengths" => Weighting::Strengths(values),
            _ => unknown("kind of values", kind),
        };
        let reading = match reading {
            "undirected" => Some(Reading::Undirected),
            "directed" => Some(Reading::Directed),
            "unknown" => Some(Reading::Unknown),
            "arcs" => None,
            _ => unknown("reading", reading),
        };
        let mut built = from_source(job, n as usize, &source, weighting, reading)?;
        let outline = to_r::outline(&Outline::of(&built)?)?;
        if reading.is_none() {
            job.run_linear(Size::of(&built.graph), 1, |control| built.direct(control))?;
        }
        let Built {
            graph,
            census,
            magnitudes,
            ..
        } = built;
        Ok(list!(
            outline = outline,
            senders = graph
                .senders()
                .map_or(Robj::from(()), |it| Robj::from(it as i32)),
            census = list!(
                loops = census.loops as f64,
                repeats = census.repeats as f64,
                unequal = census.unequal as f64,
                directed = census.directed
            ),
            pointer = Handle::new(Some(Network {
                graph,
                magnitudes,
                adapted: None
            }))
        ))
    })
}

/// With no `reading`, the list is of arcs.
fn read(
    n: usize,
    list: &impl EdgeList,
    weighting: Weighting,
    reading: Option<Reading>,
    control: &Control,
) -> Run<Built> {
    match reading {
        Some(reading) => build(n, list, weighting, reading, control),
        None => build(2 * n, &Arcs(list), weighting, Reading::Undirected, control),
    }
}

fn from_source(
    job: &Job,
    n: usize,
    source: &List,
    weighting: Weighting,
    reading: Option<Reading>,
) -> Outcome<Built> {
    let size = |edges: usize| Size { vertices: n, edges };
    if let Some(ends) = optional(source, "ends") {
        let ends = ends.as_real_slice().expect("not a double vector");
        let (from, to) = ends.split_at(ends.len() / 2);
        let list = Pairs(from.len(), |i: usize| {
            (from[i] as Vertex - 1, to[i] as Vertex - 1)
        });
        job.run_linear(size(list.0), 1, |control| {
            read(n, &list, weighting, reading, control)
        })
    } else if let Some(from) = optional(source, "from") {
        let to: Robj = field(source, "to");
        let (from, to) = (integers(&from), integers(&to));
        let list = Pairs(from.len(), |i: usize| {
            (from[i] as Vertex - 1, to[i] as Vertex - 1)
        });
        job.run_linear(size(list.0), 1, |control| {
            read(n, &list, weighting, reading, control)
        })
    } else {
        let [starts, rows, values] = ["p", "i", "x"].map(|slot| field::<Robj>(source, slot));
        let mut list =
            SparseColumns::new(integers(&starts), integers(&rows), values.as_real_slice());
        job.run_linear(size(rows.len()), 1, |control| {
            let is_halved =
                reading == Some(Reading::Directed) && list.halve_if_symmetric(control)?;
            let reading = if is_halved {
                Some(Reading::Undirected)
            } else {
                reading
            };
            read(n, &list, weighting, reading, control)
        })
    }
}

/// A column of ids, each as a word that stands for it.
#[derive(Clone, Copy)]
enum Ids<'a> {
    Integers(&'a [i32]),
    Doubles(&'a [f64]),
    /// R keeps one copy of each string in each encoding, so its address will do.
    Addresses(&'a [usize]),
}

impl<'a> Ids<'a> {
    fn of(column: &'a Robj) -> Self {
        if let Some(ids) = column.as_integer_slice() {
            Self::Integers(ids)
        } else if let Some(ids) = column.as_real_slice() {
            Self::Doubles(ids)
        } else {
            let strings: &[Rstr] = column.as_typed_slice().expect("not a column of ids");
            // SAFETY: the slice is R's own array of pointers, which are never followed.
            Self::Addresses(unsafe {
                std::slice::from_raw_parts(strings.as_ptr().cast(), strings.len())
            })
        }
    }
}

// For each of two columns: each row's `codes`, and the `firsts` rows with each.
#[extendr]
fn rs_distinct(from: Robj, to: Robj, job: List) -> List {
    Job::reply(&job, |job| {
        let number = |ids: Ids, control: &Control| match ids {
            Ids::Integers(ids) => number_distinct(ids.iter().map(|&id| id as u64), control),
            Ids::Doubles(ids) => number_distinct(ids.iter().map(|id| id.to_bits()), control),
            Ids::Addresses(ids) => number_distinct(ids.iter().map(|&id| id as u64), control),
        };
        let size = Size {
            vertices: 0,
            edges: from.len(),
        };
        let (from, to) = (Ids::of(&from), Ids::of(&to));
        let [from, to] = job
            .run_linear(size, 1, |control| {
                let (from, to) = rayon::join(|| number(from, control), || number(to, control));
                Ok([from?, to?])
            })?
            .map(|numbered| -> Outcome<List> {
                Ok(list!(
                    codes = to_r::positions(numbered.codes.len(), numbered.codes)?,
                    firsts = to_r::positions(numbered.firsts.len(), numbered.firsts)?
                ))
            });
        Ok(list!(from?, to?))
    })
}

// From now on, sets are tested on the strengths as an adaptive fit used them.
#[extendr]
fn rs_adapt(pointer: Robj, is_adjusted: bool, share: f64, job: List) -> List {
    Job::reply(&job, |job| {
        let mut handle = Handle::try_from(pointer).expect("not a graph pointer");
        let network = handle.addr_mut().as_mut().expect("the graph was released");
        let magnitudes = network
            .magnitudes
            .as_ref()
            .expect("not read with strengths");
        network.adapted = job.run_linear(network.size(), 2, |control| {
            let scoring = Scoring { is_adjusted, share };
            Ok(match scoring.apply(&network.graph, magnitudes, control)? {
                Cow::Owned(graph) => Some(graph),
                Cow::Borrowed(_) => None,
            })
        })?;
        Ok(())
    })
}

// Frees the graph now: R's collector does not know how large it is.
#[extendr]
fn rs_release(pointer: Robj) {
    if let Ok(mut handle) = Handle::try_from(pointer) {
        handle.addr_mut().take();
    }
}

// Each joined pair once, as `from`, `to` and its `count` or score.
#[extendr]
fn rs_pairs(pointer: Robj, job: List) -> List {
    Job::reply(&job, |_| {
        let graph = &network_of(&pointer).graph;
        let len = graph.n_pairs();
        let (mut from, mut to) = (to_r::integers(len, [])?, to_r::integers(len, [])?);
        let mut count = to_r::doubles(len, [])?;
        let ends = from.as_integer_slice_mut().zip(to.as_integer_slice_mut());
        let ((us, vs), counts) = ends.zip(count.as_real_slice_mut()).expect("just made");
        let mut at = 0;
        graph.for_each_pair(|u, v, count| {
            (us[at], vs[at], counts[at]) = (u as i32 + 1, v as i32 + 1, count as f64);
            at += 1;
        });
        Ok(list!(from = from, to = to, count = count))
    })
}

// For a partition by `labels` from 1: the cells' `volumes`, and the edge ends `inside` them all.
#[extendr]
fn rs_cell_sums(pointer: Robj, labels: &[i32], job: List) -> List {
    Job::reply(&job, |job| {
        let network = network_of(&pointer);
        let (inside, volumes) = job.run_linear(network.size(), 1, |control| {
            network
                .graph
                .cell_sums(|u| labels[u as usize] as usize - 1, control)
        })?;
        Ok(list!(
            inside = inside as f64,
            volumes = to_r::column(&volumes, |&volume| volume as f64)?
        ))
    })
}

extendr_module! {
    mod network;
    fn rs_can_allocate;
    fn rs_network;
    fn rs_distinct;
    fn rs_adapt;
    fn rs_release;
    fn rs_pairs;
    fn rs_cell_sums;
}
