//! A network in a random order of its vertices, and without a random share of its pairs.

use rand::seq::SliceRandom;
use rand::SeedableRng;
use rand_pcg::Pcg64;

use super::adjacency::{key_of_pair, pick, Graph};
use super::magnitudes::Magnitudes;
use crate::support::{filled, mix, Control, Run};
use crate::Vertex;

#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Redraw {
    pub seed: u64,
    /// The chance that a joined pair is left out, with all its edges.
    pub drop: f64,
}

pub struct Redrawn {
    /// Its pairs have the counts or scores that they had.
    pub graph: Graph,
    pub magnitudes: Option<Magnitudes>,
    /// The vertex that each of this graph's stands for.
    pub order: Vec<Vertex>,
    /// The other way round.
    pub places: Vec<Vertex>,
}

impl Redraw {
    pub fn order(self, n_vertices: usize) -> Vec<Vertex> {
        let mut order = Vec::from_iter(0..n_vertices as Vertex);
        order.shuffle(&mut Pcg64::seed_from_u64(self.seed));
        order
    }

    /// By a hash, so that both ends of a pair agree.
    #[inline]
    pub fn keeps(self, u: Vertex, v: Vertex) -> bool {
        let draw = mix(key_of_pair(u.min(v), u.max(v)) ^ mix(self.seed));
        draw >= (self.drop * u64::MAX as f64) as u64
    }

    pub fn apply(
        self,
        graph: &Graph,
        magnitudes: Option<&Magnitudes>,
        control: &Control,
    ) -> Run<Redrawn> {
        // A directed network's vertex moves with both its roles, and a pair goes with both its arcs.
        let shift = Vertex::from(graph.senders().is_some());
        let order = self.order(graph.n_vertices() >> shift).into_iter();
        let order = Vec::from_iter(order.flat_map(|i| i << shift..(i + 1) << shift));
        let (mut places, mut offsets) = (vec![0; order.len()], vec![0; order.len() + 1]);
        let mut is_kept = filled(false, 2 * graph.n_pairs())?;
        for (place, &u) in order.iter().enumerate() {
            control.check()?;
            let mut end = offsets[place];
            for (flag, &v) in is_kept[graph.row(u)].iter_mut().zip(graph.neighbours(u)) {
                *flag = self.keeps(u >> shift, v >> shift);
                end += usize::from(*flag);
            }
            (places[u as usize], offsets[place + 1]) = (place as Vertex, end);
        }
        // Each vertex in turn enters its neighbours' rows, so those come out sorted.
        let (len, mut next) = (offsets[order.len()], offsets.clone());
        let has_values = !graph.is_simple() || magnitudes.is_some();
        let mut targets = filled(0, len)?;
        let mut sources = filled(0, if has_values { len } else { 0 })?;
        for (place, &u) in (0..).zip(&order) {
            control.check()?;
            let edges = graph.row(u).zip(graph.neighbours(u));
            for (at, &v) in edges.filter(|edge| is_kept[edge.0]) {
                let next = &mut next[places[v as usize] as usize];
                targets[*next] = place;
                if has_values {
                    sources[*next] = at;
                }
                *next += 1;
            }
        }
        let carry = |it: &Magnitudes| pick(&it.0, &sources).map(Magnitudes);
        Ok(Redrawn {
            graph: graph.alike(offsets, targets, graph.values_at(&sources)?),
            magnitudes: magnitudes.map(carry).transpose()?,
            order,
            places,
        })
    }
}
