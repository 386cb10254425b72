//! The ways to split a network by degree, and the evidence for each.

use rayon::prelude::*;

use super::evalue::Whole;
use super::even::{Even, Sizes};
use crate::graph::Volume;
use crate::support::{Control, Run};
use crate::Vertex;

/// Degrees are put in bands, of which this many make a doubling.
const BANDS_PER_DOUBLING: f64 = 4.0;
const N_BANDS: usize = 128;

/// The vertices that have an edge, up to some band. A set and its complement have nearly the
/// same E-value, so it speaks for the vertices above the band too.
pub struct Split {
    last: u8,
    pub(super) sizes: Sizes,
    pub(super) whole: Whole,
}

pub struct Bands {
    of_vertex: Vec<u8>,
    /// The most significant first.
    splits: Vec<Split>,
}

impl Bands {
    pub fn new(even: &Even, unit: f64, control: &Control) -> Run<Self> {
        let (graph, of_vertex) = (even.graph, bands(even));
        let ends = ends_by_higher_band(even, &of_vertex, control)?;
        // The sizes and the volumes, side by side.
        let mut steps: [[Sizes; 2]; N_BANDS] = [[[0; 2]; 2]; N_BANDS];
        for u in graph.vertices().filter(|&u| graph.degree(u) > 0) {
            let [sizes, volumes] = &mut steps[usize::from(of_vertex[u as usize])];
            sizes[even.sides.side(u)] += 1;
            volumes[even.sides.side(u)] += graph.degree(u);
        }
        let (mut sizes, mut volumes, mut ends_inside, mut splits) = ([0; 2], [0; 2], 0, Vec::new());
        for (last, [more, more_volumes]) in (0..).zip(steps).filter(|step| step.1[0] != [0; 2]) {
            sizes = [0, 1].map(|side| sizes[side] + more[side]);
            volumes = [0, 1].map(|side| volumes[side] + more_volumes[side]);
            ends_inside += ends[usize::from(last)];
            let volume = Volume {
                all: volumes[0] + volumes[1],
                odd: graph.senders().map(|_| volumes[1]),
            };
            let size = (sizes[0] + sizes[1]) as usize;
            let whole = Whole::new(graph, size, volume, ends_inside / 2, unit);
            splits.push(Split { last, sizes, whole });
        }
        splits.sort_by(|a, b| a.whole.ln_e_value.total_cmp(&b.whole.ln_e_value));
        Ok(Self { of_vertex, splits })
    }

    /// The most significant first.
    pub fn significant(&self, alpha: f64) -> impl Iterator<Item = &Split> {
        let splits = self.splits.iter();
        splits.take_while(move |split| split.whole.ln_e_value < alpha.ln())
    }

    pub fn is_above(&self, u: Vertex, split: &Split) -> bool {
        self.of_vertex[u as usize] > split.last
    }
}

/// By each vertex's degree over the mean of its side, which is in the middle band.
fn bands(even: &Even) -> Vec<u8> {
    let graph = even.graph;
    let volume = graph.total_volume() as f64 / if even.sides.are_two() { 2.0 } else { 1.0 };
    let band = |u: Vertex| {
        let over_mean = graph.degree(u) as f64 * even.all[even.sides.side(u)] as f64 / volume;
        let band = (BANDS_PER_DOUBLING * over_mean.log2()).floor() + (N_BANDS / 2) as f64;
        (band as u8).min(N_BANDS as u8 - 1)
    };
    let vertices = graph.vertices().into_par_iter().with_min_len(4096);
    vertices.map(band).collect()
}

fn ends_by_higher_band(even: &Even, bands: &[u8], control: &Control) -> Run<Vec<u64>> {
    let add_row = |mut ends: Vec<u64>, u: Vertex| {
        let own = bands[u as usize];
        let add = |v, count| ends[usize::from(own.max(bands[v as usize]))] += count;
        even.graph.for_each_edge(u, add);
        control.check().map(|()| ends)
    };
    let none = || vec![0; N_BANDS];
    let vertices = even.graph.vertices().into_par_iter().with_min_len(4096);
    vertices.try_fold(none, add_row).try_reduce(none, |a, b| {
        Ok(a.iter().zip(b).map(|(a, b)| a + b).collect())
    })
}
