//! The remainder of a network whose dense groups hold much of its volume.
//!
//! The configuration model expects the remainder's edges to lead into those
//! groups, so any chance clump in it looks significant.

use rayon::prelude::*;

use super::evalue::Whole;
use super::even::{Even, Sizes};
use crate::graph::{Graph, Triangles};
use crate::support::{Control, Run};
use crate::Vertex;

/// Degrees are put in bands, of which this many make a doubling.
const BANDS_PER_DOUBLING: f64 = 4.0;
const N_BANDS: usize = 128;

/// The triangles on an edge, beyond twice what chance gives, from which the
/// low-degree vertices have groups of their own, as co-authors do.
const MAX_TRIANGLES: f64 = 0.5;

/// A set that is significant, refused by the even test, and randomly wired.
pub struct Remainder {
    holds: Vec<bool>,
    /// Its vertices and volume, as a network of its own.
    extent: (usize, u64),
}

impl Remainder {
    /// The most significant such set of all vertices up to some degree. This needs
    /// no community: a group with nearly all the edges is often not found.
    pub fn by_degree(even: &Even, unit: f64, alpha: f64, control: &Control) -> Run<Option<Self>> {
        let (graph, bands) = (even.graph, bands(even));
        let ends = ends_by_higher_band(even, &bands, control)?;
        let mut steps: [(Sizes, u64); N_BANDS] = [([0; 2], 0); N_BANDS];
        for u in graph.vertices().filter(|&u| graph.degree(u) > 0) {
            let (sizes, volume) = &mut steps[usize::from(bands[u as usize])];
            sizes[even.sides.side(u)] += 1;
            *volume += graph.degree(u);
        }

        let (mut sizes, mut volume, mut ends_inside) = ([0; 2], 0, 0);
        let mut best = (alpha.ln(), None);
        for (band, (more, more_volume)) in steps.into_iter().enumerate() {
            if more_volume == 0 {
                continue;
            }
            sizes = [sizes[0] + more[0], sizes[1] + more[1]];
            (volume, ends_inside) = (volume + more_volume, ends_inside + ends[band]);
            let size = (sizes[0] + sizes[1]) as usize;
            let whole = Whole::new(graph, size, volume, ends_inside / 2, unit);
            if whole.ln_e_value < best.0 && even.refuses(sizes, &whole) {
                best = (whole.ln_e_value, Some((band as u8, (size, ends_inside))));
            }
        }
        let Some((last, extent)) = best.1 else {
            return Ok(None);
        };
        let holds = |u: Vertex| graph.degree(u) > 0 && bands[u as usize] <= last;
        Self::if_random(
            graph,
            graph.vertices().map(holds).collect(),
            extent,
            control,
        )
    }

    /// The complement of some groups, if it is such a set. Unlike a set of low
    /// degrees, it keeps the remainder's own hubs.
    pub fn beside(
        even: &Even,
        groups: &[Vertex],
        unit: f64,
        alpha: f64,
        control: &Control,
    ) -> Run<Option<Self>> {
        let graph = even.graph;
        let mut holds: Vec<bool> = graph.degrees().iter().map(|&degree| degree > 0).collect();
        groups.iter().for_each(|&u| holds[u as usize] = false);
        let members = Vec::from_iter(graph.vertices().filter(|&u| holds[u as usize]));
        let volume = graph.volume(&members);
        let ends_inside = graph
            .ends_into(&members, |v| holds[v as usize], control)?
            .count;
        let sizes = even.sizes(members.into_iter());
        let size = (sizes[0] + sizes[1]) as usize;
        let whole = Whole::new(graph, size, volume, ends_inside / 2, unit);
        if whole.ln_e_value > alpha.ln() || !even.refuses(sizes, &whole) {
            return Ok(None);
        }
        Self::if_random(graph, holds, (size, ends_inside), control)
    }

    fn if_random(
        graph: &Graph,
        holds: Vec<bool>,
        extent: (usize, u64),
        control: &Control,
    ) -> Run<Option<Self>> {
        let inside = |u, v| (holds[u as usize] && holds[v as usize]).then_some(|_| true);
        let triangles = Triangles::on(graph, inside, control)?;
        let is_random = triangles.excess() < triangles.expected + MAX_TRIANGLES;
        Ok(is_random.then_some(Self { holds, extent }))
    }

    /// Whether a sorted set lies mostly in the remainder, and that part neither
    /// passes the even test clearly nor is significant with the remainder as the
    /// whole network. So a true group among its members cannot carry it.
    pub fn explains(
        &self,
        even: &Even,
        members: &[Vertex],
        unit: f64,
        alpha: f64,
        control: &Control,
    ) -> Run<bool> {
        let graph = even.graph;
        let wired = members.iter().copied().filter(|&u| graph.degree(u) > 0);
        let (part, others): (Vec<Vertex>, Vec<Vertex>) =
            wired.partition(|&u| self.holds[u as usize]);
        if part.len() <= others.len() {
            return Ok(false);
        }
        let volume = graph
            .ends_into(&part, |v| self.holds[v as usize], control)?
            .count;
        let (size, inside) = (part.len(), graph.ends_inside(&part, control)?.count / 2);
        let within = Whole::within(self.extent, size, volume, inside, unit);
        let whole = Whole::new(graph, size, graph.volume(&part), inside, unit);
        Ok(within.ln_e_value > alpha.ln()
            && !even.passes_clearly(even.sizes(part.into_iter()), &whole))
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
