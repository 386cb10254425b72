//! Which sets each vertex is in, and so how much a new set shares with each.

use crate::support::{prefetch, Grow, Run};
use crate::Vertex;

/// An index of sets, numbered in the order added.
pub struct SetIndex {
    /// Each vertex's latest entry in `links`; 0 if it has none.
    latest: Vec<usize>,
    /// A set, and the same vertex's previous entry.
    links: Vec<(usize, usize)>,
    shared: Vec<usize>,
    met: Vec<usize>,
}

impl SetIndex {
    pub fn new(n_vertices: usize) -> Self {
        Self {
            latest: vec![0; n_vertices],
            links: vec![(0, 0)],
            shared: Vec::new(),
            met: Vec::new(),
        }
    }

    pub fn of_sets(n_vertices: usize, sets: &[Vec<Vertex>]) -> Run<Self> {
        let mut index = Self::new(n_vertices);
        sets.iter().try_for_each(|set| index.add(set))?;
        Ok(index)
    }

    pub fn add(&mut self, set: &[Vertex]) -> Run<()> {
        self.links.try_reserve(set.len())?;
        for &v in set {
            let latest = &mut self.latest[v as usize];
            self.links.push((self.shared.len(), *latest));
            *latest = self.links.len() - 1;
        }
        self.shared.try_push(0)
    }

    pub fn covers(&self, v: Vertex) -> bool {
        self.latest[v as usize] != 0
    }

    /// The sets that hold `v`.
    pub fn of(&self, v: Vertex) -> impl Iterator<Item = usize> + '_ {
        follow(&self.links, self.latest[v as usize])
    }

    pub fn holds(&self, k: usize, v: Vertex) -> bool {
        self.of(v).any(|other| other == k)
    }

    pub fn share_a_set(&self, u: Vertex, v: Vertex) -> bool {
        self.of(u).any(|k| self.holds(k, v))
    }

    /// Prepares [`Self::met`] and [`Self::shared`] for `set`.
    pub fn compare(&mut self, set: &[Vertex]) {
        for k in self.met.drain(..) {
            self.shared[k] = 0;
        }
        for (i, &v) in set.iter().enumerate() {
            if let Some(&later) = set.get(i + 16) {
                prefetch(&self.latest, later as usize);
                prefetch(&self.links, self.latest[set[i + 8] as usize]);
            }
            for k in follow(&self.links, self.latest[v as usize]) {
                if self.shared[k] == 0 {
                    self.met.push(k);
                }
                self.shared[k] += 1;
            }
        }
    }

    /// The sets that share a vertex with the one last compared.
    pub fn met(&self) -> &[usize] {
        &self.met
    }

    /// How many vertices set `k` shares with the one last compared.
    pub fn shared(&self, k: usize) -> usize {
        self.shared[k]
    }
}

fn follow(links: &[(usize, usize)], mut at: usize) -> impl Iterator<Item = usize> + '_ {
    std::iter::from_fn(move || {
        let (set, previous) = links[at];
        (std::mem::replace(&mut at, previous) != 0).then_some(set)
    })
}
