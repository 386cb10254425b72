//! The two sides of a two-mode network, found from its edges so that every form
//! of input has them.

use std::collections::VecDeque;

use super::adjacency::Graph;
use crate::support::{Control, Run};
use crate::Vertex;

/// Any forest has two sides, so only the edges beyond a spanning one can be inside a side. This
/// share of them may be. In a network of one mode, over a quarter are.
const MAX_INSIDE: f64 = 0.05;

const UNSEEN: u8 = 2;

/// Each vertex's side, 0 or 1. All are on side 0 unless nearly every edge joins the two.
pub struct Sides<'a>(&'a [u8]);

impl<'a> Sides<'a> {
    pub fn of(graph: &'a Graph, control: &Control) -> Run<Self> {
        let found = match graph.sides.get() {
            Some(_) => Vec::new(),
            None => Self::find(graph, control)?,
        };
        Ok(Self(graph.sides.get_or_init(|| found)))
    }

    fn find(graph: &Graph, control: &Control) -> Run<Vec<u8>> {
        if graph.senders().is_some() {
            return Ok(graph.vertices().map(|u| (u % 2) as u8).collect());
        }
        let mut painter = Painter {
            graph,
            sides: vec![UNSEEN; graph.n_vertices()],
            votes: vec![0; graph.n_vertices()],
            queues: Default::default(),
            n_inside: 0,
        };
        let mut n_beyond = graph.n_pairs();
        // A vertex that was placed by an edge inside its side is mended at the end.
        let most_at_first = (2.0 * MAX_INSIDE * graph.n_pairs() as f64) as u64;
        for first in graph.vertices() {
            if painter.sides[first as usize] == UNSEEN {
                painter.paint(first);
            }
            while let Some(u) = painter.next() {
                control.check()?;
                painter.paint(u);
                n_beyond -= 1;
                if painter.n_inside > most_at_first {
                    return Ok(Vec::new());
                }
            }
        }
        painter.mend(control)?;
        let are_two = painter.n_inside as f64 <= MAX_INSIDE * n_beyond as f64;
        Ok(if are_two { painter.sides } else { Vec::new() })
    }

    pub fn are_two(&self) -> bool {
        !self.0.is_empty()
    }

    #[inline]
    pub fn side(&self, u: Vertex) -> usize {
        self.0.get(u as usize).map_or(0, |&side| side.into())
    }
}

/// Puts each vertex opposite most of its neighbours so far, and the first of a component on
/// side 0. Those on which two neighbours agree go first, so that one odd edge misleads few.
struct Painter<'a> {
    graph: &'a Graph,
    sides: Vec<u8>,
    /// Each vertex's neighbours on side 0, less those on side 1.
    votes: Vec<i32>,
    /// The vertices that have had a lead of one vote, and of two.
    queues: [VecDeque<Vertex>; 2],
    n_inside: u64,
}

impl Painter<'_> {
    fn next(&mut self) -> Option<Vertex> {
        let [weak, strong] = &mut self.queues;
        let mut queued = std::iter::from_fn(|| strong.pop_front().or_else(|| weak.pop_front()));
        queued.find(|&u| self.sides[u as usize] == UNSEEN)
    }

    fn paint(&mut self, u: Vertex) {
        let side = u8::from(self.votes[u as usize] > 0);
        self.sides[u as usize] = side;
        for &v in self.graph.neighbours(u) {
            let votes = &mut self.votes[v as usize];
            let before = votes.unsigned_abs();
            *votes += 1 - 2 * i32::from(side);
            match self.sides[v as usize] {
                UNSEEN if before < 2 && *votes != 0 => self.queues[before as usize].push_back(v),
                other => self.n_inside += u64::from(other == side),
            }
        }
    }

    /// Moves each vertex that has most of its edges inside its side.
    fn mend(&mut self, control: &Control) -> Run<()> {
        for u in self.graph.vertices() {
            control.check()?;
            let sign = 1 - 2 * i32::from(self.sides[u as usize]);
            if let Ok(gain @ 1..) = u64::try_from(sign * self.votes[u as usize]) {
                self.sides[u as usize] ^= 1;
                self.n_inside -= gain;
                for &v in self.graph.neighbours(u) {
                    self.votes[v as usize] -= 2 * sign;
                }
            }
        }
        Ok(())
    }
}
