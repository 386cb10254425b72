//! The benchmark of Lancichinetti, Fortunato and Radicchi (2008), with the
//! overlap of Lancichinetti and Fortunato (2009).

use std::collections::HashSet;

use rand::seq::SliceRandom;
use rand::Rng;

use super::planted::{Planted, Unmet, DEGREE_TOLERANCE};
use super::power_law::{round_keeping_sum, PowerLaw};
use super::seating::{seat, Design, Membership};
use super::wiring::{stubs, wire};
use crate::support::{Control, Grow, Stop};
use crate::Vertex;

/// How far the share of edges between communities may be from `mixing`.
const MIXING_TOLERANCE: f64 = 0.02;

#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Lfr {
    pub n: usize,
    pub mean_degree: f64,
    pub max_degree: f64,
    pub degree_exponent: f64,
    /// The share of each vertex's edges that leave its communities: mu.
    pub mixing: f64,
    /// The least and greatest size of a community.
    pub sizes: [usize; 2],
    pub size_exponent: f64,
    /// The number of vertices in two communities.
    pub n_overlapping: usize,
}

impl Lfr {
    /// A small network can miss the tolerances by bad luck, so it gets more tries.
    pub(super) fn sample(&self, rng: &mut impl Rng, control: &Control) -> Result<Planted, Unmet> {
        let retries = (1e6 / (self.n as f64 * self.mean_degree)).min(30.0) as usize;
        for _ in 0..retries {
            if let done @ (Ok(_) | Err(Unmet::Stopped(_))) = self.attempt(rng, control) {
                return done;
            }
        }
        self.attempt(rng, control)
    }

    fn attempt(&self, rng: &mut impl Rng, control: &Control) -> Result<Planted, Unmet> {
        let law = PowerLaw::with_mean(self.mean_degree, self.max_degree, self.degree_exponent);
        let mut degrees = law.spread(self.n, rng);
        degrees.shuffle(rng);
        let inside = round_keeping_sum(degrees.iter().map(|&d| d as f64 * (1.0 - self.mixing)));
        let mut outside: Vec<usize> = degrees.iter().zip(&inside).map(|(d, i)| d - i).collect();
        let design = Design {
            n: self.n,
            sizes: self.sizes,
            size_exponent: self.size_exponent,
        };
        let (mut communities, homes) = seat(self.memberships(&inside), design, rng, control)?;

        let mut planted = Planted::default();
        let mut between_overlapping = HashSet::new();
        let mut lost_inside = 0;
        for members in &mut communities {
            self.make_even(members, &mut outside, rng);
            let stubs = stubs(members.iter().map(|m| (m.vertex, m.degree)))?;
            let wanted = stubs.len() / 2;
            // Only two overlapping vertices can meet in a second community.
            let overlaps = |v: Vertex| (v as usize) < self.n_overlapping;
            let is_new = |u, v| !overlaps(v) || !between_overlapping.contains(&(u, v));
            let edges = wire(stubs, is_new, rng, control)?;
            lost_inside += wanted - edges.len();
            between_overlapping
                .try_reserve(edges.len())
                .map_err(Stop::from)?;
            between_overlapping.extend(edges.iter().copied().filter(|edge| overlaps(edge.1)));
            planted.edges.try_extend(edges.into_iter())?;
            planted
                .truth
                .push(members.iter().map(|m| m.vertex).collect());
        }

        let stubs = stubs((0..).zip(outside))?;
        let wanted = stubs.len() / 2;
        let are_apart = |u: Vertex, v: Vertex| {
            !homes[u as usize]
                .iter()
                .any(|home| homes[v as usize].contains(home))
        };
        let between = wire(stubs, are_apart, rng, control)?;
        let n_between = between.len();
        planted.edges.try_extend(between.into_iter())?;

        let n_edges = planted.edges.len() as f64;
        let degree_error = 2.0 * n_edges / (self.n as f64 * self.mean_degree) - 1.0;
        let mixing_error = n_between as f64 / n_edges - self.mixing;
        if degree_error.abs() <= DEGREE_TOLERANCE && mixing_error.abs() <= MIXING_TOLERANCE {
            Ok(planted)
        } else if lost_inside >= wanted - n_between {
            Err(Unmet::Inside)
        } else {
            Err(Unmet::Between)
        }
    }

    /// The first vertices overlap, and split their inside edges evenly.
    fn memberships(&self, inside: &[usize]) -> Vec<Membership> {
        let mut memberships = Vec::with_capacity(self.n + self.n_overlapping);
        for (vertex, &degree) in (0..).zip(inside) {
            let mut join = |degree| memberships.push(Membership { vertex, degree });
            if (vertex as usize) < self.n_overlapping {
                join(degree / 2);
                join(degree - degree / 2);
            } else {
                join(degree);
            }
        }
        memberships
    }

    /// Stubs pair up only if there is an even number. Turns one stub inward or
    /// outward, with equal chance so that the mixing is kept.
    fn make_even(&self, members: &mut [Membership], outside: &mut [usize], rng: &mut impl Rng) {
        if self.mixing == 0.0 || members.iter().map(|m| m.degree).sum::<usize>() % 2 == 0 {
            return;
        }
        let has_room =
            |m: &Membership| outside[m.vertex as usize] > 0 && m.degree + 1 < members.len();
        if let Some(i) = members.iter().rposition(has_room).filter(|_| rng.random()) {
            members[i].degree += 1;
            outside[members[i].vertex as usize] -= 1;
        } else if let Some(member) = members.iter_mut().find(|m| m.degree > 0) {
            member.degree -= 1;
            outside[member.vertex as usize] += 1;
        }
    }
}
