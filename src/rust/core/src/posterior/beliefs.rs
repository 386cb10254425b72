//! What is believed of each vertex, and what it tells its neighbours.

use crate::graph::Graph;
use crate::support::{filled, prefetch, with_room, Control, Grow, Run};
use crate::Vertex;

/// The most communities that a vertex is in, and that it chooses among.
pub const MAX_HELD: usize = 3;
pub const N_CHOICES: usize = 4;

/// A vertex is a member of the communities for which its probability is above this.
pub const MEMBER: f32 = 0.5;

/// A smaller set is a single edge.
pub const MIN_SIZE: usize = 3;

/// A number for each of a vertex's choices.
pub type ByChoice = [f32; N_CHOICES];

/// The expected share of a vertex's edge ends in each of some communities.
#[derive(Debug, Default, Clone, Copy, PartialEq)]
pub struct Shares {
    pub communities: [u32; N_CHOICES],
    pub shares: ByChoice,
    pub len: u8,
    /// Whether leaving out one edge would change them. If not, they are its message to all.
    pub is_in_doubt: bool,
}

impl Shares {
    #[inline]
    pub fn iter(&self) -> impl Iterator<Item = (u32, f64)> + '_ {
        (0..usize::from(self.len)).map(|i| (self.communities[i], f64::from(self.shares[i])))
    }

    #[inline]
    pub fn of(&self, community: u32) -> f64 {
        self.iter()
            .find(|it| it.0 == community)
            .map_or(0.0, |it| it.1)
    }
}

/// A vertex's probabilities.
#[derive(Debug, Default, Clone, Copy, PartialEq)]
pub struct Chances {
    /// Of being in each of the communities of its [`Shares`].
    pub member: ByChoice,
    /// Of being in 0, 1, 2 and 3 communities.
    pub count: [f32; MAX_HELD + 1],
}

pub struct Beliefs<'a> {
    pub graph: &'a Graph,
    pub shares: Vec<Shares>,
    pub chances: Vec<Chances>,
    /// Parallel to the rows: the shares of a vertex in doubt, without that edge.
    pub messages: Vec<ByChoice>,
    /// Parallel to the rows: the same edge's place from its other end. There are under 2^32.
    back: Vec<u32>,
}

impl<'a> Beliefs<'a> {
    pub fn new(graph: &'a Graph, control: &Control) -> Run<Self> {
        let (n, n_ends) = (graph.n_vertices(), 2 * graph.n_pairs());
        let (mut back, mut next) = (with_room(n_ends)?, with_room::<u32>(n)?);
        next.extend(graph.vertices().map(|u| graph.row(u).start as u32));
        // Rows are sorted, so each meets its neighbours in their order.
        for u in graph.vertices() {
            control.check()?;
            for &v in graph.neighbours(u) {
                back.push(next[v as usize]);
                next[v as usize] += 1;
            }
        }
        Ok(Self {
            graph,
            shares: filled(Shares::default(), n)?,
            chances: filled(Chances::default(), n)?,
            messages: filled(ByChoice::default(), n_ends)?,
            back,
        })
    }

    /// Every vertex is sure of its `sets`. One that is in too many keeps the last.
    pub fn reset(&mut self, sets: &[Vec<Vertex>], control: &Control) -> Run<()> {
        self.shares.fill(Shares::default());
        for (k, set) in sets.iter().enumerate().rev() {
            control.check()?;
            for &u in set.iter().filter(|&&u| self.graph.degree(u) > 0) {
                let own = &mut self.shares[u as usize];
                if usize::from(own.len) < MAX_HELD {
                    own.communities[usize::from(own.len)] = k as u32;
                    own.len += 1;
                }
            }
        }
        for (own, chances) in self.shares.iter_mut().zip(&mut self.chances) {
            let len = usize::from(own.len);
            own.shares[..len].fill(1.0 / len as f32);
            *chances = Chances::default();
            chances.member[..len].fill(1.0);
            chances.count[len] = 1.0;
        }
        Ok(())
    }

    /// Prefetches what the first few of `upcoming` will hear.
    #[inline]
    pub fn look_ahead(&self, upcoming: &[Vertex]) {
        let graph = self.graph;
        if !graph.has_many_vertices() {
            return;
        }
        graph.look_ahead(upcoming, &self.shares);
        if let Some(&u) = upcoming.get(5) {
            prefetch(&self.back, graph.row(u).start);
        }
        if let Some(&u) = upcoming.get(1) {
            for (&v, &at) in graph.neighbours(u).iter().zip(&self.back[graph.row(u)]) {
                if self.shares[v as usize].is_in_doubt {
                    prefetch(&self.messages, at as usize);
                }
            }
        }
    }

    /// What `u` tells its neighbour at this place in the rows.
    #[inline]
    pub fn sent(&self, u: Vertex, at: usize) -> Shares {
        let mut own = self.shares[u as usize];
        if own.is_in_doubt {
            own.shares = self.messages[at];
        }
        own
    }

    /// What the neighbour `v` at this place in the rows says in return.
    #[inline]
    pub fn heard(&self, v: Vertex, at: usize) -> Shares {
        let mut theirs = self.shares[v as usize];
        if theirs.is_in_doubt {
            theirs.shares = self.messages[self.back[at] as usize];
        }
        theirs
    }

    /// A vertex's communities, with its probability for each.
    pub fn of(&self, u: Vertex) -> impl Iterator<Item = (u32, f32)> + '_ {
        let communities = self.shares[u as usize].iter().map(|it| it.0);
        communities.zip(self.chances[u as usize].member)
    }

    /// For each community, the sorted vertices whose probability is above `least`.
    pub fn above(&self, least: f32, n_communities: usize) -> Run<Vec<Vec<Vertex>>> {
        let mut sets = filled(Vec::new(), n_communities)?;
        for u in self.graph.vertices() {
            for (k, _) in self.of(u).filter(|it| it.1 > least) {
                sets[k as usize].try_push(u)?;
            }
        }
        Ok(sets)
    }
}
