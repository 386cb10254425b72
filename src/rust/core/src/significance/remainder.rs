//! The remainder of a network whose dense groups hold much of its volume.
//!
//! The configuration model expects the remainder's edges to lead into those
//! groups, so any chance clump in it looks significant.

use super::bands::Bands;
use super::evalue::Whole;
use super::even::Even;
use crate::graph::{Graph, Triangles};
use crate::support::{Control, Run};
use crate::Vertex;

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
    pub fn by_degree(
        even: &Even,
        bands: &Bands,
        alpha: f64,
        control: &Control,
    ) -> Run<Option<Self>> {
        let mut splits = bands.significant(alpha);
        let Some(split) = splits.find(|split| even.refuses(split.sizes, &split.whole)) else {
            return Ok(None);
        };
        let graph = even.graph;
        let holds = |u: Vertex| graph.degree(u) > 0 && !bands.is_above(u, split);
        let extent = (
            (split.sizes[0] + split.sizes[1]) as usize,
            2 * split.whole.inside,
        );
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
        let volume = graph.sided_volume(&members);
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
        let ends_within = |u: Vertex| {
            let mut ends = 0;
            graph.for_each_edge(u, |v, count| {
                ends += count * u64::from(self.holds[v as usize])
            });
            ends
        };
        let all = graph.ends_into(&part, |v| self.holds[v as usize], control)?;
        let volume = graph.by_side(&part, all.count, ends_within);
        let (size, inside) = (part.len(), graph.ends_inside(&part, control)?.count / 2);
        let within = Whole::within(self.extent, size, volume, inside, unit);
        let whole = Whole::new(graph, size, graph.sided_volume(&part), inside, unit);
        Ok(within.ln_e_value > alpha.ln()
            && !even.passes_clearly(even.sizes(part.into_iter()), &whole))
    }
}
