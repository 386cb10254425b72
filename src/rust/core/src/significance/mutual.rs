//! Arcs that are returned. The directed configuration model takes the two arcs of a pair for
//! independent. If ties are returned, those who receive much then seem to send to those who send
//! much, in any network.

use rayon::prelude::*;

use super::evalue::Whole;
use crate::graph::{Graph, Volume};
use crate::support::{Control, Run};
use crate::Vertex;

/// The two networks in a directed one that have each pair once: its arcs less what is returned
/// of them, and its pairs without direction, each with the larger of its two values.
pub struct Mutual<'a> {
    graph: &'a Graph,
    /// For each role.
    one_way: Vec<u64>,
    total_one_way: u64,
}

impl<'a> Mutual<'a> {
    /// `None` unless the graph is directed and returns some arc.
    pub fn of(graph: &'a Graph, control: &Control) -> Run<Option<Self>> {
        if graph.senders().is_none() {
            return Ok(None);
        }
        let mut one_way = graph.degrees().to_vec();
        let vertices = one_way.par_chunks_mut(2).enumerate().with_min_len(1024);
        vertices.try_for_each(|(i, roles)| {
            let mut returned = 0;
            graph.for_each_tie(i as Vertex, |_, [even, odd]| returned += even.min(odd));
            roles.iter_mut().for_each(|degree| *degree -= returned);
            control.check()
        })?;
        let total_one_way = one_way.iter().sum();
        Ok((total_one_way < graph.total_volume()).then_some(Self {
            graph,
            one_way,
            total_one_way,
        }))
    }

    /// Whether a sorted set is significant in neither of the two networks.
    pub fn explains(
        &self,
        members: &[Vertex],
        unit: f64,
        alpha: f64,
        control: &Control,
    ) -> Run<bool> {
        let graph = self.graph;
        // Whether the set has a vertex in either role, and in its odd one.
        let holds = |j: Vertex| {
            let last = members[..members.partition_point(|&u| u <= 2 * j + 1)].last();
            last.map_or([false; 2], |&u| [u / 2 == j, u == 2 * j + 1])
        };
        let (mut size, mut volume, mut ends, mut one_way) = (0, 0, 0, 0);
        for roles in members.chunk_by(|u, v| u / 2 == v / 2) {
            control.check()?;
            let (i, has_even) = (roles[0] / 2, roles[0] % 2 == 0);
            graph.for_each_tie(i, |j, [even, odd]| {
                let [is_held, is_into] = holds(j);
                one_way += even.saturating_sub(odd) * u64::from(has_even && is_into);
                ends += even.max(odd) * u64::from(is_held);
                volume += even.max(odd);
            });
            size += 1;
        }
        let degree = |u: Vertex| self.one_way[u as usize];
        let sided: Volume =
            graph.by_side(members, members.iter().map(|&u| degree(u)).sum(), degree);
        let n = graph.n_vertices();
        let of_pairs = (n / 2, (graph.total_volume() + self.total_one_way) / 2);
        let tests = [
            Whole::within((n, self.total_one_way), members.len(), sided, one_way, unit),
            Whole::within(of_pairs, size, volume, ends / 2, unit),
        ];
        Ok(tests.iter().all(|whole| whole.ln_e_value > alpha.ln()))
    }
}
