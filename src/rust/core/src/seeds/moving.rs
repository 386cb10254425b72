//! Deterministic modularity local moving.

use super::links::Links;
use super::partition::Partition;
use crate::control::{Control, Run};
use crate::graph::Graph;
use crate::prefetch::{look_ahead, prefetch};
use crate::Vertex;

/// Set in a unit's state while it waits in the queue. The other bits are its
/// cell, so that one read gives both.
const QUEUED: u32 = 1 << 31;

/// Visits the units from a queue, first by rising volume, ties by position. A
/// unit moves to the neighbouring cell with the best gain in modularity, staying
/// put on a tie, and then queues its neighbours outside that cell. No round
/// starts once the units have had `max_visits` each on average.
pub fn local_moving(
    graph: &Graph,
    resolution: f64,
    max_visits: usize,
    control: &Control,
) -> Run<Partition> {
    let mut mover = Mover {
        graph,
        resolution,
        states: graph.vertices().map(|u| u | QUEUED).collect(),
        volumes: graph.degrees().iter().map(|&d| d as f64).collect(),
        links: Links::default(),
        queue: graph.by_degree(|degree| degree),
    };
    let mut visits = 0;
    while !mover.queue.is_empty() && visits < max_visits * graph.n_vertices() {
        let round = std::mem::take(&mut mover.queue);
        for (i, &u) in round.iter().enumerate() {
            control.check()?;
            look_ahead(graph, &round[i..], &mover.states);
            if let Some(&next) = round.get(i + 1) {
                mover.prefetch_volume(next);
                // Only while cells are tiny does every neighbour's have a chance.
                if visits == 0 {
                    graph
                        .neighbours(next)
                        .iter()
                        .for_each(|&v| mover.prefetch_volume(v));
                }
            }
            mover.visit(u);
        }
        visits += round.len();
    }
    mover.states.iter_mut().for_each(|state| *state &= !QUEUED);
    Ok(Partition::from_labels(mover.states))
}

struct Mover<'a> {
    graph: &'a Graph,
    resolution: f64,
    states: Vec<u32>,
    /// Of each cell.
    volumes: Vec<f64>,
    links: Links,
    queue: Vec<Vertex>,
}

impl Mover<'_> {
    fn prefetch_volume(&self, u: Vertex) {
        prefetch(&self.volumes, (self.states[u as usize] & !QUEUED) as usize);
    }

    fn visit(&mut self, u: Vertex) {
        let (home, degree) = (
            self.states[u as usize] & !QUEUED,
            self.graph.degree(u) as f64,
        );
        self.volumes[home as usize] -= degree;
        let target = self.best_cell(u, home, degree);
        self.volumes[target as usize] += degree;
        self.states[u as usize] = target;
        if target == home {
            return;
        }
        // No branch: whether a neighbour needs queueing is too hard to predict.
        let (neighbours, mut end) = (self.graph.neighbours(u), self.queue.len());
        self.queue.extend_from_slice(neighbours);
        for &v in neighbours {
            let state = &mut self.states[v as usize];
            let wakes = (*state < QUEUED) & (*state != target);
            *state |= u32::from(wakes) * QUEUED;
            self.queue[end] = v;
            end += usize::from(wakes);
        }
        self.queue.truncate(end);
    }

    fn best_cell(&mut self, u: Vertex, home: u32, degree: f64) -> u32 {
        let (states, volumes, links) = (&self.states, &self.volumes, &mut self.links);
        links.prepare(self.graph.neighbours(u).len(), states.len());
        links.add_row(self.graph, u, |v| states[v as usize] & !QUEUED);
        let total = self.graph.total_volume() as f64;
        let cost = |cell: u32| self.resolution * degree * volumes[cell as usize];
        // The margin keeps rounding, with huge counts, from moving a unit back
        // and forth for ever.
        let margin = degree * total * 1e-14;
        let mut best = (home, links.count(home) as f64 * total - cost(home) + margin);
        links.drain(|cell, count| {
            let benefit = count as f64 * total;
            // Most cells lose even at no cost, which saves reading their volume.
            if benefit > best.1 && benefit - cost(cell) > best.1 {
                best = (cell, benefit - cost(cell));
            }
        });
        best.0
    }
}
