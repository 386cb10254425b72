//! The two sides of a two-mode network, found from its edges so that every form
//! of input has them.

use super::adjacency::Graph;
use crate::support::{Control, Run};
use crate::Vertex;

/// Each vertex's side, 0 or 1. All are on side 0 unless every edge joins the two.
pub struct Sides(Vec<u8>);

impl Sides {
    /// The first vertex of each component is on side 0.
    pub fn of(graph: &Graph, control: &Control) -> Run<Self> {
        const UNSEEN: u8 = 2;
        let (mut sides, mut queue) = (vec![UNSEEN; graph.n_vertices()], Vec::new());
        for first in graph.vertices() {
            if sides[first as usize] != UNSEEN {
                continue;
            }
            sides[first as usize] = 0;
            queue.clear();
            queue.push(first);
            let mut done = 0;
            while let Some(&u) = queue.get(done) {
                control.check()?;
                done += 1;
                let own = sides[u as usize];
                for &v in graph.neighbours(u) {
                    if sides[v as usize] == own {
                        return Ok(Self(Vec::new()));
                    } else if sides[v as usize] == UNSEEN {
                        sides[v as usize] = 1 - own;
                        queue.push(v);
                    }
                }
            }
        }
        Ok(Self(sides))
    }

    pub fn are_two(&self) -> bool {
        !self.0.is_empty()
    }

    #[inline]
    pub fn side(&self, u: Vertex) -> usize {
        self.0.get(u as usize).map_or(0, |&side| side.into())
    }
}
