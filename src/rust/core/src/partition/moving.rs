//! Deterministic modularity local moving.

use super::cell_counts::CellCounts;
use super::cells::Partition;
use crate::graph::Graph;
use crate::support::{prefetch, Control, Run};
use crate::Vertex;

/// Set in a unit's state while it waits in the queue. The other bits are its
/// cell, so that one read gives both.
const QUEUED: u32 = 1 << 31;

/// Where there is little structure, units trade places for ever more rounds as
/// the graph grows. Bounds on the mean visits to a unit keep the work linear.
/// Vertices get many, since a faint community can take long to condense.
const VERTEX_VISITS: usize = 50;
const CELL_VISITS: usize = 4;

/// A say in which moves are made. `()` allows all.
pub trait Rule {
    /// Whether `u` may join a cell into which it has `count` edges.
    fn allows(&self, _u: Vertex, _cell: u32, _count: u64) -> bool {
        true
    }

    fn moved(&mut self, _u: Vertex, _from: u32, _to: u32) {}
}

impl Rule for () {}

/// Visits the units from a queue, first by rising volume, ties by position. A
/// unit moves to the neighbouring cell with the best gain in modularity, staying
/// put on a tie, and then queues its neighbours outside that cell. No round
/// starts once the units have had `max_visits` each on average.
#[derive(Clone, Copy)]
pub struct Moving<'a> {
    graph: &'a Graph,
    resolution: f64,
    max_visits: usize,
}

impl<'a> Moving<'a> {
    pub fn of_vertices(graph: &'a Graph, resolution: f64) -> Self {
        Self {
            graph,
            resolution,
            max_visits: VERTEX_VISITS,
        }
    }

    pub fn of_cells(graph: &'a Graph, resolution: f64) -> Self {
        Self {
            graph,
            resolution,
            max_visits: CELL_VISITS,
        }
    }

    /// Starts with every unit alone.
    pub fn run(self, rule: impl Rule, control: &Control) -> Run<Partition> {
        self.run_from(self.graph.vertices().collect(), |_| true, rule, control)
    }

    /// Starts from `labels`, which are below the number of units, and moves only
    /// the free units.
    pub fn run_from(
        self,
        mut labels: Vec<u32>,
        is_free: impl Fn(Vertex) -> bool,
        rule: impl Rule,
        control: &Control,
    ) -> Run<Partition> {
        let graph = self.graph;
        let mut volumes = vec![0.0; labels.len()];
        // A unit that is marked but not in the queue is never woken.
        for (label, &degree) in labels.iter_mut().zip(graph.degrees()) {
            volumes[*label as usize] += degree as f64;
            *label |= QUEUED;
        }
        let mut queue = graph.by_degree(|degree| degree);
        queue.retain(|&u| is_free(u));
        let mut mover = Mover {
            graph,
            resolution: self.resolution,
            rule,
            states: labels,
            volumes,
            leads: graph.degrees().iter().map(|&d| -(d as i64)).collect(),
            links: CellCounts::default(),
            queue,
        };
        let (mut visits, most) = (0, self.max_visits * mover.queue.len());
        while !mover.queue.is_empty() && visits < most {
            visits += mover.round(visits == 0, control)?;
        }
        mover.states.iter_mut().for_each(|state| *state &= !QUEUED);
        Ok(Partition::from_labels(mover.states))
    }
}

struct Mover<'a, R> {
    graph: &'a Graph,
    resolution: f64,
    rule: R,
    states: Vec<u32>,
    /// Of each cell.
    volumes: Vec<f64>,
    /// For each unit, a lower bound on how many more edges it has into its own cell
    /// than into any other. While that outweighs its cell's cost, it stays put
    /// without a look at its edges.
    leads: Vec<i64>,
    links: CellCounts,
    queue: Vec<Vertex>,
}

impl<R: Rule> Mover<'_, R> {
    /// Visits the units now in the queue, and returns their number.
    fn round(&mut self, is_first: bool, control: &Control) -> Run<usize> {
        let round = std::mem::take(&mut self.queue);
        for (i, &u) in round.iter().enumerate() {
            control.check()?;
            self.graph.look_ahead(&round[i..], &self.states);
            if let Some(&next) = round.get(i + 1).filter(|_| self.graph.has_many_vertices()) {
                self.prefetch_volume(next);
                // Only while cells are tiny does every neighbour's have a chance.
                if is_first {
                    let neighbours = self.graph.neighbours(next).iter();
                    neighbours.for_each(|&v| self.prefetch_volume(v));
                }
            }
            self.visit(u);
        }
        Ok(round.len())
    }

    fn prefetch_volume(&self, u: Vertex) {
        prefetch(&self.volumes, (self.states[u as usize] & !QUEUED) as usize);
    }

    fn visit(&mut self, u: Vertex) {
        let (home, degree) = (
            self.states[u as usize] & !QUEUED,
            self.graph.degree(u) as f64,
        );
        self.volumes[home as usize] -= degree;
        let lead = self.leads[u as usize] as f64 * self.graph.total_volume() as f64;
        let target = if lead > self.resolution * degree * self.volumes[home as usize] {
            home
        } else {
            self.best_cell(u, home, degree)
        };
        self.volumes[target as usize] += degree;
        self.states[u as usize] = target;
        if target == home {
            return;
        }
        self.rule.moved(u, home, target);
        // No branch: whether a neighbour needs queueing is too hard to predict.
        let (neighbours, mut end) = (self.graph.neighbours(u), self.queue.len());
        self.queue.extend_from_slice(neighbours);
        let (states, leads, queue) = (
            &mut self.states[..],
            &mut self.leads[..],
            &mut self.queue[..],
        );
        self.graph.for_each_edge(u, |v, count| {
            let state = &mut states[v as usize];
            let cell = *state & !QUEUED;
            let change = 2 * i64::from(cell == target) - i64::from(cell == home) - 1;
            leads[v as usize] += change * count as i64;
            let wakes = (*state < QUEUED) & (cell != target);
            *state |= u32::from(wakes) * QUEUED;
            queue[end] = v;
            end += usize::from(wakes);
        });
        self.queue.truncate(end);
    }

    fn best_cell(&mut self, u: Vertex, home: u32, degree: f64) -> u32 {
        let (states, volumes, links) = (&self.states[..], &self.volumes[..], &mut self.links);
        links.prepare(self.graph.neighbours(u).len(), states.len());
        links.add_row(self.graph, u, move |v| states[v as usize] & !QUEUED);
        let total = self.graph.total_volume() as f64;
        let cost = |cell: u32| self.resolution * degree * volumes[cell as usize];
        // The margin keeps rounding, with huge counts, from moving a unit back
        // and forth for ever.
        let margin = degree * total * 1e-14;
        let mut best = (home, links.count(home) as f64 * total - cost(home) + margin);
        let (mut into_best, mut most, mut second) = (links.count(home), 0, 0);
        links.drain(|cell, count| {
            (most, second) = (most.max(count), second.max(most.min(count)));
            let benefit = count as i64 as f64 * total;
            // Most cells lose even at no cost, which saves reading their volume.
            if benefit > best.1 && benefit - cost(cell) > best.1 && self.rule.allows(u, cell, count)
            {
                (best, into_best) = ((cell, benefit - cost(cell)), count);
            }
        });
        let rival = if into_best == most { second } else { most };
        self.leads[u as usize] = into_best as i64 - rival as i64;
        best.0
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::support::Stop;

    /// Counts the moves, and cancels the job at the tenth.
    impl Rule for (&Control, &mut usize) {
        fn moved(&mut self, _: Vertex, _: u32, _: u32) {
            *self.1 += 1;
            if *self.1 == 10 {
                self.0.cancel();
            }
        }
    }

    #[test]
    fn no_unit_moves_after_a_cancellation() {
        let path: Vec<(Vertex, Vertex)> = (1..100).map(|u| (u - 1, u)).collect();
        let (graph, control, mut moves) = (Graph::from_pairs(100, &path), Control::default(), 0);
        let result = Moving::of_vertices(&graph, 1.0).run((&control, &mut moves), &control);
        assert_eq!((result.err(), moves), (Some(Stop::Cancelled), 10));
    }
}
